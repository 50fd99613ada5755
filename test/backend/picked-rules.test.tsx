import fc from 'fast-check'
import { createElement, type ReactNode } from 'react'
import { MemoryRouter, Route, Routes } from 'react-router'
import { expect, test } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { connect, type Connection } from './connect.ts'
import { render } from './render.ts'

const Tile = ({ mark, children }: any) => <div data-mark={mark}>{children}</div>
const Card = ({ mark, children }: any) => <section data-mark={mark}>{children}</section>
const Input = ({ mark, label }: any) => <input data-mark={mark} name={label} />
const Layout = ({ children }: any) => <main>{children}</main>

function pageOf(name: string, content: () => ReactNode) {
  return Object.defineProperty(() => content(), 'name', { value: name })
}
const hiddenIn = (container: Element) =>
  [...container.querySelectorAll<HTMLElement>('[data-mark][data-fiberscope-hidden]')].map(
    (each) => each.dataset.mark,
  )

async function hideRow(panel: Connection, name: string, position: number) {
  const rows = (await panel.rows()).filter((row) => row.name === name)
  await panel.request('toggleRule', { axis: 'visibility', handle: rows[position]!.handle })
}

test('a rule on the only Tile of a page leaves the Tiles of the next alone', async () => {
  const Home = pageOf('Home', () => <Tile mark="home" />)
  const Reports = pageOf('Reports', () => [1, 2].map((key) => <Tile key={key} mark="report" />))
  const { container, rerender } = render(
    <Layout>
      <Home />
    </Layout>,
  )
  const panel = connect(container)
  await hideRow(panel, 'Tile', 0)
  rerender(
    <Layout>
      <Reports />
    </Layout>,
  )
  expect(hiddenIn(container)).toEqual([])
  rerender(
    <Layout>
      <Home />
    </Layout>,
  )
  expect([hiddenIn(container), await panel.rules()]).toEqual([['home'], ['hide Layout Home Tile (1)']])
})

test('a selector prefers a telling prop to a position, uses no generated id, and reports more matches', async () => {
  const form = (...labels: string[]) => (
    <Layout>
      {labels.map((label, index) => (
        <Input key={index} id={`_r_${index}_`} label={label} mark={label} />
      ))}
    </Layout>
  )
  const { container, rerender } = render(form('Name', 'Note'))
  const panel = connect(container)
  await hideRow(panel, 'Input', 1)
  rerender(form('Note', 'City', 'Name'))
  expect([hiddenIn(container), await panel.rules()]).toEqual([
    ['Note'],
    ['hide Layout Input[label=Note] (1)'],
  ])
  rerender(form('Note', 'Note'))
  expect(await panel.request('rules', {})).toMatchObject([{ picked: 1, matches: 2 }])
})

interface Spec {
  type: number
  props: object
  children: Spec[]
}
const TYPES = [Tile, Card, Input]
const { spec } = fc.letrec<{ spec: Spec }>((tie) => ({
  spec: fc.record({
    type: fc.nat(2),
    props: fc.constantFrom({}, {}, { label: 'Name' }, { label: 'Note' }, { id: 'main' }, { id: 'generated' }),
    children: fc.oneof(
      { maxDepth: 2 },
      fc.constant([]),
      fc.array(tie('spec'), { minLength: 1, maxLength: 3 }),
    ),
  }),
}))

test('a rule on a picked node gives the same page after navigation, a reload, and an export and import', async () => {
  const apps = fc.array(fc.array(spec, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 3 })
  let generated = 0
  await fc.assert(
    fc.asyncProperty(apps, fc.nat(), async (specs, choice) => {
      const nodes = new Map<string, string>()
      const elementOf = ({ type, props, children }: Spec, mark: string): ReactNode => {
        nodes.set(mark, TYPES[type]!.name)
        const id = 'id' in props && props.id === 'generated' ? { id: `_r_${generated++}_` } : {}
        const inner = type === 2 ? [] : children.map((child, at) => elementOf(child, `${mark}.${at}`))
        return createElement(TYPES[type]!, { ...props, ...id, mark }, ...inner)
      }
      const pages = specs.map((content, page) =>
        pageOf(`Page${'ABC'[page]}`, () =>
          createElement('div', null, ...content.map((each, at) => elementOf(each, `${page}/${at}`))),
        ),
      )
      const app = (page: number) => <Layout>{createElement(pages[page]!)}</Layout>
      /** What is hidden on each page, ending on the first. */
      const tour = ({ container, rerender }: ReturnType<typeof render>) =>
        [...pages.keys()].reverse().flatMap((page) => (rerender(app(page)), hiddenIn(container)))

      const first = render(app(0))
      const panel = connect(first.container)
      const [mark, name] = [...nodes][choice % nodes.size]!
      await hideRow(
        panel,
        name,
        [...nodes].filter((each) => each[1] === name).findIndex(([each]) => each === mark),
      )
      expect([hiddenIn(first.container), tour(first)]).toEqual([[mark], [mark]])
      const { text } = await panel.request('exportRules', {})
      panel.close()
      first.unmount()

      const second = render(app(1))
      const reloaded = connect(second.container)
      await reloaded.request('importRules', { base64: btoa(text) })
      expect([tour(second), (await reloaded.request('exportRules', {})).text]).toEqual([[mark], text])
      reloaded.close()
      second.unmount()
    }),
    { numRuns: 60 },
  )
})

test.each([
  [{ path: 'users' }, '/users', 'RenderedRoute[match.route.path=users] Page Tile'],
  [{ path: '*' }, '/users', 'RenderedRoute[match.route.path="*"] Page:file("src/users.tsx") Tile'],
  [{ index: true }, '/', 'Page:file("src/users.tsx") Tile'],
])(
  'under the route %o, a page is named by its file only if the path is not enough',
  async (route, url, query) => {
    const Page = pageOf('Page', () => <Tile />)
    setOrigins([[Page, { file: 'src/users.tsx' }]])
    const { container } = render(
      <MemoryRouter initialEntries={[url]}>
        <Routes>
          <Route {...route} element={<Page />} />
        </Routes>
      </MemoryRouter>,
    )
    const panel = connect(container)
    await hideRow(panel, 'Tile', 0)
    expect(await panel.rules()).toEqual([`hide ${query} (1)`])
  },
)
