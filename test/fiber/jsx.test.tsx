/** @jsxRuntime classic */
import { expect, test, vi } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { createInspector } from '../../src/index.ts'
import { connect } from '../backend/connect.ts'
import { Box, loadReact, onEveryReact, React } from './reacts.ts'

const namesIn = (root: Element, query: string) =>
  createInspector({ root })
    .findAll(query)
    .map(({ name }) => name)

onEveryReact((kit) => {
  const isDevelopment = kit.build === 'development'

  test('the owner is the component that wrote a node, and not the one that it was handed to', () => {
    const Card = React.memo(
      ({ children }: any) => <section>{children}</section>,
      () => false,
    )
    const Page = () => (
      <Card id="card">
        <b />
      </Card>
    )
    const app = createInspector({ root: kit.mount(<Page />).container })
    const owners = ['b', 'section', 'Page'].map((query) => app.find(query)!.owner)
    expect(owners).toEqual(isDevelopment ? [app.find('Page'), app.find('#card'), null] : [null, null, null])
    if (isDevelopment) expect(owners[1]).toBe(app.find('#card'))
  })

  test('my code is what I defined and, in development, what I wrote as JSX', async () => {
    const Ripple = () => <i />
    const Button = () => (
      <button>
        <Ripple />
      </button>
    )
    const Page = () => (
      <main>
        <Button />
      </main>
    )
    const { container } = kit.mount(<Page />)
    const panel = connect(container)
    await panel.view({ onlyOwnCode: null })
    expect((await panel.status()).onlyOwnCode).toBe(false)

    const library = { file: 'node_modules/kit/index.js' }
    setOrigins([
      [Page, { file: 'src/Page.tsx' }],
      [Button, library],
      [Ripple, library],
    ])
    expect(namesIn(container, ':mine')).toEqual(isDevelopment ? ['Page', 'main', 'Button'] : ['Page'])
    await panel.view({ onlyOwnCode: true })
    expect(await panel.outline()).toBe(isDevelopment ? 'Page .Button' : 'Page')
    await expect.poll(async () => (await panel.status()).libraryComponents).toBe(isDevelopment ? 1 : 2)
  })

  if (isDevelopment && kit.hook === 'first' && kit.version !== 16.8)
    test('an inspector can watch the console, and a forced fallback is not put down to the app', async () => {
      vi.spyOn(console, 'warn').mockImplementation(() => {})
      const app = createInspector({ watchConsole: true })
      const Loud = () => (console.warn('Old'), (<p />))
      const { container } = kit.mount(
        <React.Suspense fallback="…">
          <Box>
            <Loud />
          </Box>
        </React.Suspense>,
      )
      expect(app.findAll(':warning').map(({ name }) => name)).toEqual(['Loud'])
      app.dispose()

      const panel = connect(container)
      const paragraph = container.querySelector('p')!
      // jsdom has no layout.
      paragraph.checkVisibility = () => paragraph.style.display !== 'none'
      await panel.select('Loud')
      await panel.request('forceFallbacks', { kind: 'loading', subject: { of: 'selection' } })
      await expect
        .poll(async () => (await panel.details()).notes)
        .toEqual(['Hidden while the panel holds its Suspense on the fallback.'])
    })
})

test.each([17, 18] as const)(
  'on React %i the line of the JSX is the one that the compiler noted',
  (version) => {
    const { load, mount } = loadReact(version, 'development')
    const { jsxDEV } = load('react/jsx-dev-runtime')
    const at = (fileName: string, lineNumber: number) => ({ fileName, lineNumber, columnNumber: 5 })
    const Page = () => jsxDEV('b', {}, undefined, false, at('C:\\shop\\src\\Page.tsx', 7))
    const { container } = mount(
      jsxDEV(Page, {}, undefined, false, at('/shop/node_modules/router/index.js', 3)),
    )
    setOrigins([[Page, { file: 'src/Page.tsx' }]])
    expect(
      createInspector({ root: container })
        .findAll('*')
        .map(({ usedAt }) => usedAt),
    ).toEqual([
      { file: '/shop/node_modules/router/index.js', line: 3, column: 5 },
      { file: 'src/Page.tsx', line: 7, column: 5 },
    ])
  },
)

test('a component is compiled if it asks for the memo cache itself, and not through a hook', () => {
  const { React: own, load, mount } = loadReact(19, 'production')
  const { c: _c } = load('react/compiler-runtime')
  function useTotal() {
    const $ = _c(3)
    return $.length
  }
  function Compiled() {
    const $ = _c(2)
    return $.length + useTotal()
  }
  function Plain() {
    const [count] = own.useState(1)
    return count + useTotal()
  }
  const { container } = mount([
    own.createElement(own.memo(Compiled), { key: 1 }),
    own.createElement(Plain, { key: 2 }),
  ])
  expect(namesIn(container, ':compiled')).toEqual(['Compiled'])
})
