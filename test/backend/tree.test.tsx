import { Children } from 'react'
import { expect, test, vi } from 'vitest'
import { wholeText } from '../../src/bridge/client.ts'
import type { Params } from '../../src/bridge/requests.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { recoverOrigins } from '../../src/sources/service.ts'
import { connect } from './connect.ts'
import { render } from './render.ts'

const Shop = ({ children }: any) => <main>{children}</main>
const Shelf = ({ children }: any) => <ul>{children}</ul>
const Item = ({ price }: any) => <li>{price}</li>

const shop = () =>
  connect(
    render(
      <Shop>
        <Shelf id="fruit">
          <Item key="apple" price={2} />
          <Item key="pear" price={5} />
        </Shelf>
        <Shelf id="tools">
          <Item key="saw" price={20} />
        </Shelf>
      </Shop>,
    ).container,
  )

const list = (keys: number[]) => (
  <Shop>
    {keys.map((key) => (
      <Item key={key} />
    ))}
  </Shop>
)
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index)

test('a malformed query is reported, and the last good result stays', async () => {
  const panel = shop()
  await panel.view({ query: 'Item[price>3]' })
  await panel.view({ query: 'Item[price>' })

  expect(await panel.outline()).toBe('Shop .Shelf#fruit ..Item#pear .Shelf#tools ..Item#saw')
  expect(await panel.status()).toMatchObject({
    matches: 2,
    query: 'Item[price>3]',
    queryError: { position: 11 },
  })
  expect((await panel.row('Item#saw')).tested).toEqual([{ name: 'price', preview: '20' }])
})

test('the arrow keys walk, open and close the tree', async () => {
  const panel = shop()
  const after = async (...moves: Params<'move'>['to'][]) => {
    for (const to of moves) await panel.request('move', { to, mode: 'only' })
    return (await panel.selected()).join()
  }

  expect(await after(1)).toBe('Shop')
  expect(await after('in', 'in', 'in')).toBe('Item#apple')
  expect(await after('out', 'out')).toBe('Shelf#fruit')
  expect(await panel.outline()).toBe('Shop .Shelf#fruit+ .Shelf#tools ..Item#saw')
  expect(await after(1)).toBe('Shelf#tools')
  expect(await after(50)).toBe('Item#saw')
  expect(await after('first', -1)).toBe('Shop')
  expect(await after('last')).toBe('Item#saw')
})

test('stepping through matches wraps round, and opens what is folded', async () => {
  const panel = shop()
  await panel.view({ query: 'Item' })
  await panel.request('foldToDepth', { depth: 0 })
  const positions = []
  for (const to of ['previousMatch', 'nextMatch', 'nextMatch', 'previousMatch'] as const) {
    await panel.request('move', { to, mode: 'only' })
    positions.push((await panel.status()).matchPosition)
  }
  expect(positions).toEqual([3, 1, 2, 1])
  expect(await panel.selected()).toEqual(['Item#apple'])
})

test('selection by range, by toggle and of all', async () => {
  const panel = shop()
  await panel.select('Shelf#tools')
  await panel.request('select', { handle: (await panel.row('Item#apple')).handle, mode: 'range' })
  expect(await panel.selected()).toEqual(['Item#apple', 'Item#pear', 'Shelf#tools'])

  await panel.request('select', { handle: (await panel.row('Item#pear')).handle, mode: 'toggle' })
  await panel.request('move', { to: 'last', mode: 'keep' })
  expect(await panel.selected()).toEqual(['Item#apple', 'Shelf#tools'])

  await panel.view({ query: 'Shelf' })
  await panel.request('selectAll', {})
  expect(await panel.selected()).toEqual(['Shelf#fruit', 'Shelf#tools'])
})

test('type-ahead goes to the next name that begins so', async () => {
  const panel = shop()
  const after = async (prefix: string) => (
    await panel.request('typeAhead', { prefix }),
    (await panel.selected()).join()
  )
  expect([
    await after('i'),
    await after('i'),
    await after('it'),
    await after('s'),
    await after('sho'),
  ]).toEqual(['Item#apple', 'Item#pear', 'Item#pear', 'Shelf#tools', 'Shop'])
})

test('a root limits the view and the search, and keeps true depths', async () => {
  const panel = shop()
  await panel.request('setRoot', { handle: (await panel.row('Shelf#fruit')).handle })
  await panel.view({ query: 'Item' })

  expect(await panel.outline()).toBe('Shelf#fruit .Item#apple .Item#pear')
  expect((await panel.row('Item#pear')).depth).toBe(2)
  expect(await panel.status()).toMatchObject({ matches: 2, root: { name: 'Shelf' } })
})

test('the same nodes stay in sight and selected while rows come and go above them', async () => {
  const { container, rerender } = render(list(range(0, 100)))
  const panel = connect(container)
  await panel.select('Item#50')
  const topAfter = async (position: { top: number; drift: number }) => {
    const { rows, start, drift } = await panel.request('rows', { ...position, visible: 10 })
    const row = rows[position.top + drift - position.drift - start]
    return row.id ?? row.indexKey
  }
  const position = { top: 50, drift: (await panel.request('rows', { top: 0, visible: 10, drift: 0 })).drift }
  expect(await topAfter(position)).toBe('49')

  // The panel has not yet scrolled by the first answer when it asks again.
  rerender(list(range(-30, 100)))
  expect(await topAfter(position)).toBe('49')
  rerender(list(range(20, 100)))
  expect(await topAfter(position)).toBe('49')
  rerender(list([...range(20, 45), ...range(50, 100)]))
  expect(await topAfter(position)).toBe('44')
  expect(await panel.selected()).toEqual(['Item#50'])
})

test('a search scrolls to its first match, unless the selected node is one', async () => {
  const Deep = ({ left }: any) =>
    left > 0 ? <Deep left={left - 1} /> : range(0, 50).map((key) => <Item key={key} />)
  const panel = connect(
    render(
      <Shop>
        <Deep left={50} />
      </Shop>,
    ).container,
  )
  async function idsInSight(selected: string) {
    await panel.view({})
    await panel.select(selected)
    await panel.view({ query: 'Item' })
    const { rows } = await panel.request('rows', { top: 0, visible: 10, drift: 0 })
    return rows.map(({ id, indexKey }) => id ?? indexKey)
  }

  expect(await idsInSight('Shop')).toContain('0')
  expect(await idsInSight('Item#40')).toContain('40')
})

test('on a large tree the first rows come before the count, which follows unasked', async () => {
  const panel = connect(render(list(range(0, 1500))).container)
  const ask = () => panel.request('rows', { top: 0, visible: 20, drift: 0 })
  const told = new Promise<void>((resolve) => panel.client.on('rows', resolve))

  const first = await ask()
  await told
  const second = await ask()

  expect([first.total, second.total]).toEqual([1000, 1501])
  expect(first.rows).toEqual(second.rows.map((row) => ({ ...row, siblings: Math.min(row.siblings, 999) })))
})

test('a search with many matches is counted after its first rows, and acted on in full meanwhile', async () => {
  const panel = connect(render(list(range(0, 1500))).container)
  await panel.view({ query: 'Item' })
  expect(await panel.status()).toMatchObject({ matches: 999, isCounting: true })
  await new Promise<void>((resolve) => panel.client.on('status', resolve))
  expect(await panel.status()).toMatchObject({ matches: 1500, isCounting: false })

  await panel.view({ query: 'li' })
  expect((await panel.status()).isCounting).toBe(true)
  await panel.request('addRule', { effect: 'hide', subject: { of: 'matches' } })
  await panel.request('move', { to: 'previousMatch', mode: 'only' })
  expect(await panel.rules()).toEqual(['hide li (1500)'])
  expect((await panel.status()).matchPosition).toBe(1500)
})

test('a commit out of sight tells the panel nothing, and many in sight tell it once', async () => {
  const rows = range(0, 200).map((key) => <Item key={key} />)
  const stable = { first: <Item key="first" />, last: <Item key="last" /> }
  const { container, rerender } = render(<>{[stable.first, rows, stable.last]}</>)
  // Names that arrive later would refresh the rows, at a moment that depends on the machine.
  // The first wait is for the look-ups that earlier tests left.
  await recoverOrigins(() => [])
  await recoverOrigins(createScope(container))
  vi.useFakeTimers()
  const panel = connect(container)
  await panel.request('rows', { top: 0, visible: 20, drift: 0 })
  await vi.runAllTimersAsync()
  const told = vi.fn()
  panel.client.on('rows', told)

  rerender(<>{[stable.first, rows, <Item key="last" price={1} />]}</>)
  await vi.runAllTimersAsync()
  expect(told).not.toHaveBeenCalled()

  for (const price of range(0, 20)) rerender(<>{[<Item key="first" price={price} />, rows, stable.last]}</>)
  await vi.runAllTimersAsync()
  expect(told).toHaveBeenCalledOnce()
  vi.useRealTimers()
})

test('types are counted with their depths, over the view or the matches', async () => {
  const panel = shop()
  expect(await panel.request('types', {})).toMatchObject({
    types: [
      { name: 'Item', count: 3, minDepth: 2, maxDepth: 2 },
      { name: 'Shelf', count: 2 },
      { name: 'Shop', count: 1 },
    ],
    nodesByDepth: [1, 2, 3],
  })
  await panel.view({ query: '#tools *' })
  expect(await panel.request('types', {})).toMatchObject({
    types: [{ name: 'ul' }, { name: 'Item' }, { name: 'li' }],
    nodesByDepth: [0, 0, 2, 1],
  })
})

test('completions come from the live tree', async () => {
  const { request } = shop()
  const words = async (part: Params<'complete'>['part'], prefix: string, name = '', prop = '') =>
    (await request('complete', { part, prefix, name, prop, within: '' }))
      .map(({ text, count }) => `${text}:${count}`)
      .join(' ')

  expect(await words('name', 'sh')).toBe('Shelf:2 Shop:1')
  expect(await words('name', 'l')).toBe('li:3 Shelf:2 ul:2')
  expect(await words('id', 'a', 'Item')).toBe('apple:1 pear:1 saw:1')
  expect(await words('prop', '', 'Item')).toBe('price:3')
  expect(await words('value', '2', 'Item', 'price')).toBe('2:1 20:1')
})

test('completions keep to the query so far', async () => {
  const { request } = shop()
  const ids = async (within: string) =>
    (await request('complete', { part: 'id', prefix: '', name: 'Item', prop: '', within })).map(
      ({ text }) => text,
    )
  expect(await ids('Shelf#fruit, #tools Item')).toEqual(['saw'])
  expect(await ids('Shelf:has(Item')).toEqual(['apple', 'pear', 'saw'])
})

test('the tree and the matches export as text and as JSON', async () => {
  const panel = shop()
  const exported = async (format: 'text' | 'json', onlyMatches: boolean) =>
    wholeText(panel.client, await panel.request('exportTree', { format, onlyMatches }))
  await panel.view({ query: '#tools, [price>3]' })

  expect(await exported('text', false)).toBe(
    'Shop\n  Shelf#fruit\n    Item#apple\n    Item#pear\n  Shelf#tools\n    Item#saw\n',
  )
  const item = (id: string) => ({ name: 'Item', kind: 'function', id, depth: 2, children: [] })
  expect(JSON.parse(await exported('json', true))).toEqual([
    item('pear'),
    { name: 'Shelf', kind: 'function', id: 'tools', depth: 1, children: [item('saw')] },
  ])
  await panel.view({ query: 'Nothing' })
  expect(JSON.parse(await exported('json', true))).toEqual([])
})

test('a key that React made from a position is not shown as an id', async () => {
  const Link = (_props: any) => null
  const Group = ({ children }: any) => Children.toArray(children)
  const { container } = render(
    <Group>
      <Link />
      {[<Link key="home" />]}
      <Link id=".1" />
    </Group>,
  )
  expect(await connect(container).outline()).toBe('Group .Link .Link#.1:$home .Link#.1')

  const Badge = () => <Label />
  const Label = () => <b />
  const panel = connect(
    render(
      <Group>
        <Badge />
      </Group>,
    ).container,
  )
  await panel.view({ isCompact: true })
  expect((await panel.rows()).map(({ folded }) => folded?.id)).toEqual([null])
})
