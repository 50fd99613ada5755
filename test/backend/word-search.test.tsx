import fc from 'fast-check'
import { createElement, type ReactNode } from 'react'
import { expect, test, vi } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { connect } from './connect.ts'
import { render } from './render.ts'

const PLAIN = { isLoose: false, ignoresFilters: false }

function component(name: string, isLibrary = false) {
  const type = ({ children, mark }: any) => <div data-mark={mark}>{children}</div>
  Object.defineProperty(type, 'name', { value: name })
  setOrigins([[type, { file: isLibrary ? `node_modules/kit/${name}.js` : `src/${name}.tsx`, isLibrary }]])
  return type
}
const [Ad, Header, Badge, Button, Loading, Shop] = ['Ad', 'Header', 'Badge', 'Button', 'Loading', 'Shop'].map(
  (name) => component(name),
) as any[]

const shop = (more?: ReactNode) => (
  <Shop>
    <Header mark="header" />
    <Ad mark="ad 1" />
    <Badge mark="badge" />
    <Ad mark="ad 2" />
    <Button id="add" mark="add" />
    <Button mark="save" />
    {more}
  </Shop>
)
const hiddenIn = (container: Element) =>
  [...container.querySelectorAll<HTMLElement>('[data-mark]')]
    .filter((each) => each.closest('[data-fiberscope-hidden]'))
    .map((each) => each.dataset.mark)
const hideMatches = { effect: 'hide', subject: { of: 'matches' } } as const

test('a word that is a name finds that name alone, and counts the looser matches', async () => {
  const { container, rerender } = render(shop())
  const panel = connect(container)
  await panel.view({ query: 'Ad', word: PLAIN })
  expect(await panel.status()).toMatchObject({
    matches: 2,
    word: { isExact: true, otherCount: 5, leftOut: 0 },
  })
  await panel.request('addRule', hideMatches)
  rerender(shop(<Loading mark="loading" />))
  expect([await panel.rules(), hiddenIn(container)]).toEqual([['hide Ad (2)'], ['ad 1', 'ad 2']])

  await panel.view({ query: 'add', word: PLAIN })
  expect(await panel.outline()).toBe('Shop .Button#add')
  await panel.view({ query: ':like(Ad)', word: PLAIN })
  expect(await panel.status()).toMatchObject({ matches: 6, word: null })
})

test('only a lone word is read as one, and anything more is a query', async () => {
  const panel = connect(render(shop()).container)
  const words = []
  for (const query of [' menu ', 'Tabs.Panel', '按钮', '#save', 'A B', '"A"', '']) {
    await panel.view({ query, word: PLAIN })
    words.push((await panel.status()).word?.text)
  }
  expect(words).toEqual(['menu', 'Tabs.Panel', '按钮', undefined, undefined, undefined, undefined])
})

test('a rule from a loose search names what was listed, and never grows to another type', async () => {
  const { container, rerender } = render(shop())
  const panel = connect(container)
  await panel.view({ query: 'Ad', word: { ...PLAIN, isLoose: true } })
  expect(await panel.status()).toMatchObject({ matches: 5, word: { isExact: false, otherCount: 2 } })
  await panel.request('addRule', hideMatches)
  rerender(shop([<Loading key="a" mark="loading" />, <Badge key="b" mark="badge 2" />]))
  expect(hiddenIn(container)).toEqual(['header', 'ad 1', 'badge', 'ad 2', 'add', 'badge 2'])
  expect(await panel.request('rules', {})).toMatchObject([
    { query: 'Header, Ad, Badge, Button#add', word: 'Ad' },
  ])
})

test('a search stays exact when its matches unmount, and under a root that has none', async () => {
  const { container, rerender } = render(
    shop(
      <Loading>
        <Badge />
      </Loading>,
    ),
  )
  const panel = connect(container)
  await panel.request('setRoot', { handle: (await panel.row('Loading')).handle })
  await panel.view({ query: 'Ad', word: PLAIN })
  expect(await panel.status()).toMatchObject({ matches: 0, word: { isExact: true, otherCount: 2 } })
  await panel.request('setRoot', { handle: null })
  rerender(
    <Shop>
      <Header />
    </Shop>,
  )
  await vi.waitFor(async () =>
    expect(await panel.status()).toMatchObject({ matches: 0, word: { isExact: true, otherCount: 1 } }),
  )
})

test('with no match, a rule is for that name, and no button acts on a selection that is out of sight', async () => {
  const { container, rerender } = render(shop())
  const panel = connect(container)
  await panel.select('Header')
  await panel.view({ query: 'Load', word: PLAIN })
  expect((await panel.status()).selected).toBe(0)
  await expect(panel.request('toggleRule', { axis: 'visibility' })).rejects.toThrow('No row is selected.')
  await panel.request('addRule', hideMatches)
  rerender(shop(<Loading mark="loading" />))
  expect([await panel.rules(), hiddenIn(container)]).toEqual([['hide Load (0)'], []])
})

test.each([
  ['Shop > Badge', 'Shop Badge', 1, 'direct child'],
  ['shop > Badge', 'Shop Badge', 1, 'Nothing is named shop.'],
  ['Hedaer', 'Header', 1, 'Nothing is named Hedaer.'],
  ['Ad[mark^=AD]', 'Ad[mark^=AD i]', 2, 'letter case'],
  ['Button#Add', 'Button#add', 1, 'spelt add'],
  ['Ad[Mark]', 'Ad[mark]', 2, 'spelt mark'],
])('%s finds nothing, and offers %s', async (query, near, count, reason) => {
  const panel = connect(
    render(
      <Shop>
        <Header>
          <Badge />
        </Header>
        <Ad mark="ad" />
        <Ad mark="ad" />
        <Button id="add" />
      </Shop>,
    ).container,
  )
  await panel.view({ query, word: PLAIN })
  expect((await panel.status()).matches).toBe(0)
  expect(await panel.request('nearQueries', { query, isSearch: true })).toEqual([
    { query: near, count, reason: expect.stringContaining(reason) },
  ])
})

test.each([
  ['mark=ad', '[mark=ad]', 1],
  ['mark="First name"', '[mark="First name"]', 1],
  ["Ad mark='ad'", 'Ad[mark=ad]', 1],
  ['Ad mark=ad size={3}', 'Ad[mark=ad][size=3]', 0],
  ['first name', '[mark="First name"]', 1],
])('%s, typed for a prop, offers %s', async (query, near, count) => {
  const Ad = ({ mark }: { mark: string }) => <p data-length={mark.length} />
  const panel = connect(
    render(
      <>
        <Ad mark="ad" />
        <Ad mark="First name" />
      </>,
    ).container,
  )
  expect(await panel.request('nearQueries', { query, isSearch: true })).toMatchObject([
    { query: near, count },
  ])
})

test.each(['Ad[mark=', 'mark="ad', 'Ad > mark=ad', '='])(
  'nothing is offered for the malformed %s',
  async (query) => {
    const panel = connect(render(shop()).container)
    expect(await panel.request('nearQueries', { query, isSearch: true })).toEqual([])
  },
)

test('no near query is offered that finds nothing either', async () => {
  const panel = connect(render(shop()).container)
  expect(await panel.request('nearQueries', { query: 'Hedaer > Ad[x=1]', isSearch: true })).toEqual([])
})

interface Spec {
  type: number
  id?: string
  children: Spec[]
}
const TYPES = [Ad, Header, Badge, Button, component('Ad', true), component('ButtonBase', true), 'header', 'b']
const { spec } = fc.letrec<{ spec: Spec }>((tie) => ({
  spec: fc.record({
    type: fc.nat(TYPES.length - 1),
    id: fc.option(fc.constantFrom('add', 'Ad', 'head'), { nil: undefined, freq: 2 }),
    children: fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(tie('spec'), { minLength: 1, maxLength: 3 }),
    ),
  }),
}))
const elementOf = ({ type, id, children }: Spec): ReactNode =>
  createElement(TYPES[type], { id }, ...children.map(elementOf))

test('the count, the rows, the types and the rule agree, for any tree, word and view', async () => {
  const views = fc.record({
    query: fc.constantFrom(
      'Ad',
      'ad',
      'add',
      'Button',
      'butt',
      'head',
      'header',
      'b',
      'e',
      'div',
      'Ad > *',
      '#add, b',
    ),
    word: fc.record({ isLoose: fc.boolean(), ignoresFilters: fc.boolean() }),
    wrappers: fc.constantFrom('', 'Badge', 'Header *', '#head'),
    showsElements: fc.boolean(),
    onlyOwnCode: fc.boolean(),
    isCompact: fc.boolean(),
  })
  let withFiltersAtWork = 0
  await fc.assert(
    fc.asyncProperty(
      fc.array(spec, { minLength: 2, maxLength: 4 }),
      views,
      fc.option(fc.nat(), { freq: 2 }),
      async (specs, view, rootRow) => {
        const { container, unmount } = render(createElement(Shop, null, ...specs.map(elementOf)))
        const panel = connect(container)
        try {
          const all = await panel.rows()
          if (rootRow !== null) await panel.request('setRoot', { handle: all[rootRow % all.length]!.handle })
          await panel.view(view)
          const { matches, word } = await panel.status()
          const listed = (await panel.rows()).filter((row) => row.isMatch)
          const { types } = await panel.request('types', {})
          expect([listed.length, types.reduce((sum, { count }) => sum + count, 0)]).toEqual([
            matches,
            matches,
          ])
          if (word?.isExact) for (const { name, id } of listed) expect([name, id]).toContain(view.query)
          if (word?.leftOut) withFiltersAtWork++

          await panel.request('addRule', hideMatches).catch(() => expect(matches).toBe(0))
          await panel.request('setRoot', { handle: null })
          await panel.view({ showsElements: true })
          const hidden = (await panel.rows())
            .filter((row) => row.hidden === 'rule')
            .map(({ handle }) => handle)
          // A match inside another is hidden either way, and may have no rule of its own.
          const rest = (await panel.rows())
            .filter((row) => row.hidden === 'ancestor')
            .map(({ handle }) => handle)
          expect(listed.map(({ handle }) => handle).filter((each) => !rest.includes(each))).toEqual(hidden)
        } finally {
          panel.close()
          unmount()
        }
      },
    ),
    { numRuns: 200 },
  )
  expect(withFiltersAtWork).toBeGreaterThan(10)
})
