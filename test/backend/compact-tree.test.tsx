import fc from 'fast-check'
import { createContext } from 'react'
import { expect, test, vi } from 'vitest'
import type { Row } from '../../src/bridge/replies.ts'
import { createInspector } from '../../src/index.ts'
import { connect, type Connection } from './connect.ts'
import { render } from './render.ts'

const named = (name: string, body: (props: any) => any = ({ children }) => children) =>
  Object.assign((props: any) => body(props), { displayName: name })
const boxed = (name: string) => named(name, ({ children }) => <div title={name}>{children}</div>)
const range = (length: number) => Array.from({ length }, (_, index) => index)

const Theme = createContext(0)
const [App, Gate, Connected] = [named('App'), named('Gate'), named('Connect(Cart)')]
const [Page, Header, Cart, List, Line, Price] = ['Page', 'Header', 'Cart', 'List', 'Line', 'Price'].map(boxed)
const Styles = named('Styles', () => <style />)
const Tracker = named('Tracker', () => null)

/** As `outline`, with all the names of a row and the number of the nodes that it does not name. */
const labelOf = ({ level, name, folded, isOpen }: Row) =>
  '.'.repeat(level - 1) +
  (folded?.named.map((link) => link.name).join('›') ?? name) +
  (folded?.unnamed ? `[${folded.unnamed}]` : '') +
  (isOpen === false ? '+' : '')
const labels = async (panel: Connection) => (await panel.rows()).map(labelOf).join(' ')

async function compact(element: any) {
  const { container, rerender } = render(element)
  const panel = connect(container)
  await panel.view({ isCompact: true })
  return Object.assign(panel, { rerender })
}

const shop = () =>
  compact(
    <App>
      <Theme value={1}>
        <Styles />
        <Gate>
          <Page>
            <Header />
            <Connected>
              <Theme value={2}>
                <Gate>
                  <Cart>
                    <Tracker />
                    <Line key="a">
                      Apples <Price />
                    </Line>
                    <Line key="b">
                      <Price />
                    </Line>
                  </Cart>
                </Gate>
              </Theme>
            </Connected>
          </Page>
        </Gate>
      </Theme>
    </App>,
  )
const FOLDED = 'App›Gate›Page[2] .Header .Cart[4] ..Line ...Price ..Line›Price'

test('wrappers fold into one row with what has no DOM, and a node with content of its own does not', async () => {
  const panel = await shop()
  expect(await labels(panel)).toBe(FOLDED)
  expect(await panel.row('Cart')).toMatchObject({ depth: 7, folded: { depths: [4, 7] } })
  expect((await panel.row('Cart')).folded!.summary).toBe(
    'Connect(Cart) › Context.Provider › Gate › Cart\nWith no DOM: Tracker',
  )
})

test('a chain unfolds, and folds again', async () => {
  const panel = await shop()
  await panel.request('unfoldChain', { handle: (await panel.row('Cart')).handle, isUnfolded: true })
  expect(await labels(panel)).toContain(
    '.Connect(Cart) ..Context.Provider ...Gate ....Cart .....Tracker .....Line ......Price',
  )
  const refoldable = (await panel.rows()).filter((row) => row.canRefold)
  expect(refoldable.map(({ name }) => name)).toEqual(['Connect(Cart)'])
  await panel.request('unfoldChain', { handle: refoldable[0].handle, isUnfolded: false })
  expect(await labels(panel)).toBe(FOLDED)
})

test('a folded row closes and opens as one, and the keys go by rows', async () => {
  const panel = await shop()
  const after = async (...moves: (number | 'in' | 'out')[]) => {
    for (const to of moves) await panel.request('move', { to, mode: 'only' })
    return (await panel.selected()).join()
  }
  expect(await after(1, 1, 1)).toBe('Cart')
  await after('out')
  expect(await labels(panel)).toBe('App›Gate›Page[2] .Header .Cart[4]+')
  expect(await after('in', 'in')).toBe('Line#a')
  expect(await after('out', 'out', 'out', 'out')).toBe('App')
})

test('a node that a search led to is named afterwards, in a chain or with no DOM', async () => {
  const panel = await shop()
  for (const name of ['Connect(Cart)', 'Tracker']) {
    await panel.view({ isCompact: true, query: `"${name}"` })
    await panel.request('move', { to: 'nextMatch', mode: 'only' })
    await panel.view({ isCompact: true })
    expect(await panel.selected()).toEqual([name])
  }
})

test('in a search the paths fold, and each match has a row', async () => {
  const panel = await shop()
  await panel.view({ isCompact: true, query: 'Price' })
  expect(await labels(panel)).toBe('Cart[7] .Line ..Price .Line ..Price')
  await panel.view({ isCompact: true, query: 'Gate, Page' })
  expect(await labels(panel)).toBe(
    'App›Context.Provider .Gate ..Page ...Connect(Cart)›Context.Provider ....Gate',
  )
})

test('Enter goes to the exact name before a loose match', async () => {
  const [CartIcon, Lower] = [boxed('CartIcon'), boxed('cart')]
  const panel = await compact([<CartIcon key={1} />, <Lower key={2} />, <Cart key={3} />])
  await panel.view({ query: ':like(Cart)' })
  const steps = []
  for (const _ of range(3)) {
    await panel.request('move', { to: 'nextMatch', mode: 'only' })
    steps.push(`${(await panel.status()).matchPosition} ${(await panel.selected()).join()}`)
  }
  expect(steps).toEqual(['1 Cart#3', '2 cart#2', '3 CartIcon#1'])
})

test('a tree that is longer than the screen opens its largest parts, and keeps them so', async () => {
  const sides: Record<string, number> = { Header: 20, List: 100, Cart: 200, Line: 10 }
  vi.spyOn(Element.prototype, 'getBoundingClientRect').mockImplementation(function (this: HTMLElement) {
    return new DOMRect(0, 0, sides[this.title] ?? 0, sides[this.title] ?? 0)
  })
  const prices = (count: number) => range(count).map((key) => <Price key={key} />)
  const page = (inCart: number) => (
    <Page>
      <Header>{prices(10)}</Header>
      <List>{prices(10)}</List>
      <Cart>{prices(inCart)}</Cart>
    </Page>
  )
  const panel = await compact(page(10))
  const regions = async () =>
    (await panel.request('rows', { top: 0, visible: 28, drift: 0 })).rows
      .filter(({ level }) => level === 2)
      .map(labelOf)

  expect(await regions()).toEqual(['.Header+', '.List', '.Cart'])
  panel.rerender(page(0))
  expect(await regions()).toEqual(['.Header+', '.List', '.Cart'])
  await panel.request('foldToDepth', { depth: null })
  expect(await regions()).toEqual(['.Header', '.List', '.Cart'])
})

test('the selected row stays in sight when the details take their room', async () => {
  const panel = await compact(range(100).map((key) => <Line key={key} />))
  await panel.select('Line#25')
  const { drift } = await panel.request('rows', { top: 0, visible: 30, drift: 0 })
  const after = await panel.request('rows', { top: 0, visible: 10, drift })
  expect(after.drift - drift).toBe(16)
})

test('the view of what a component wrote has its elements, and not the insides of its children', async () => {
  const Card = named('Card', ({ children }) => (
    <section>
      <Header />
      {children}
    </section>
  ))
  const Own = named('Own', () => (
    <main>
      <Card>
        <b />
        <Price />
      </Card>
    </main>
  ))
  const panel = await compact(
    <App>
      <Own />
      <Cart />
    </App>,
  )
  await panel.request('setRoot', { handle: (await panel.row('Own')).handle, onlyItsJsx: true })
  expect(await panel.outline()).toBe('Own .main ..Card ...b ...Price')
  expect((await panel.status()).isOwnerView).toBe(true)
})

const TYPES = [App, Gate, Page, Tracker, Styles, 'div', 'text']
const { forest } = fc.letrec<any>((tie) => ({
  forest: fc.oneof({ maxDepth: 6 }, fc.constant([]), {
    weight: 8,
    arbitrary: fc.array(tie('node'), { minLength: 1, maxLength: 2 }),
  }),
  node: fc.tuple(fc.constantFrom<any>(...TYPES), tie('forest')),
}))

test('any tree, unfolded row by row, is the plain tree; and no match shares a row', async () => {
  const property = fc.asyncProperty(
    forest,
    fc.constantFrom('', '', 'Gate', 'Page *'),
    fc.boolean(),
    async (shapes, query, showsElements) => {
      let key = 0
      const draw = (list: any[]): any[] =>
        list.map(([Type, children]) => (Type === 'text' ? 'text' : <Type key={key++}>{draw(children)}</Type>))
      const { container, unmount } = render(<App>{draw(shapes)}</App>)
      const [panel, plain] = [connect(container), connect(container)]
      await plain.view({ query, showsElements })
      await panel.view({ query, showsElements, isCompact: true })
      await panel.request('foldToDepth', { depth: null })

      const matches = (await panel.rows()).filter((row) => row.isMatch)
      expect(matches.length).toBe(query ? createInspector({ root: container }).findAll(query).length : 0)
      expect(matches.filter((row) => row.folded)).toEqual([])
      for (let row; (row = (await panel.rows()).find((each) => each.folded));)
        await panel.request('unfoldChain', { handle: row.handle, isUnfolded: true })
      expect(await panel.outline()).toBe(await plain.outline())
      for (const each of [panel, plain]) each.backend.dispose()
      unmount()
    },
  )
  await fc.assert(property, { numRuns: 80 })
})
