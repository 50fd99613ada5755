// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { mountSite, type Setup } from './mock-site.ts'

/** Stands for a styling library: all its types share one function. */
const KIT = `import { createElement, forwardRef } from 'react'
export function styled(tag, options) {
  return () => {
    function forwardRefRender({ children }, ref) { return createElement('div', { ref }, children) }
    const type = forwardRef(forwardRefRender)
    type.displayName = 'styled.' + tag
    return type
  }
}
export function connect(Inner) {
  const Connected = (props) => createElement(Inner, props)
  Connected.displayName = 'Connect(' + (Inner.displayName || Inner.name) + ')'
  return Connected
}
export function withTheme(Inner) {
  return function themedComponent(props) { return createElement(Inner, { ...props, theme: 'a long dark theme' }) }
}`
const HEAD = `import { Component, createContext, Fragment, memo, useMemo } from 'react'
import { createPortal } from 'react-dom'
import { connect, styled, withTheme } from 'kit'
const P = createContext(0), Q = createContext(0), Other = createContext(0)
const Card = styled('section')({}), Title = styled('h2')({})
const [yes, no] = [!!window, !window]
const foreign = () => [<Other.Provider value={1} />].find(Boolean)
`
const namesIn = async (source: string, others = {}, setup?: Setup) =>
  (
    await mountSite(
      { 'src/main.tsx': `${HEAD}${source}\nexport { App }`, 'node_modules/kit/index.js': KIT, ...others },
      setup,
    )
  ).names

describe.each([16, 19] as const)('in production, with the JSX of React %i', (version) => {
  test.each([
    ['P.Provider', 'function App() { return <P.Provider value={1} /> }'],
    [
      'P.Provider',
      'function App() { if (no) return null; if (no) { return } return <P.Provider value={1} /> }',
    ],
    ['P.Provider', 'function App() { function f(c) { return c } return <P.Provider value={f(1)} /> }'],
    [
      'P.Provider',
      'class App extends Component { size() { return 1 } render() { return <P.Provider value={1} /> } }',
    ],
    ['P.Provider', 'function App({ children }) { if (no) return children; return <P.Provider value={1} /> }'],
    ['P.Provider', 'const App = () => (no ? <Q.Provider value="a" /> : <P.Provider value="b" />)'],
    ['P.Provider', 'const App = () => createPortal(<P.Provider value={1} />, document.body)'],
    [
      'P.Provider P.Consumer',
      'const App = () => <P.Provider value={1}><P.Consumer>{String}</P.Consumer></P.Provider>',
    ],
    ['Card Title', 'const App = () => <p>{no && <i />}Text {/* a */}<b><Card /></b>\n<Title /></p>'],
    ['Title Card', 'const App = () => <><Fragment key="a"><Title /></Fragment>{yes && <Card />}</>'],
    ['Card Card Title', 'const App = () => <p>{[1, 2].map((key) => <Card key={key} />)}<Title /></p>'],
    ['Card Title', 'function App() { const a = useMemo(() => <Title />, []); return <Card>{a}</Card> }'],
    ['Card', 'function App() { const draw = () => <Card />; return <p>{draw()}</p> }'],
    ['Card', 'const ui = { Box: Card }; function App() { const { Box } = ui; return <Box /> }'],
    ['Card', 'const Pure = memo(Card); const App = () => <Pure />'],
    ['Card', 'function App({ as: Root = Card }) { return <Root /> }'],
    [
      'Frame Title',
      'const Frame = ({ slots }) => <slots.top />; const App = () => <Frame slots={{ top: Title }} />',
    ],
    ['Frame Title', 'const Frame = (p) => <p>{p.aside}</p>; const App = () => <Frame aside={<Title />} />'],
    [
      'Plain Plain',
      'function Plain() { return <i>plain</i> } Plain = withTheme(Plain); const App = () => <Plain />',
    ],
    ['?', 'const App = () => (yes ? <Card /> : <Title />)'],
    ['?', 'function App() { let Root = Card; if (yes) Root = Title; return <Root /> }'],
    ['?', 'function App() { let Root = Card; [Root] = [Title]; return <Root /> }'],
    ['?', 'function App() { if (yes) return foreign(); return <P.Provider value={1} /> }'],
    ['?', 'function App() { try { return foreign() } catch {} return <P.Provider value={1} /> }'],
    ['?', 'function App() { const P = [Q].find(Boolean); return <P.Provider value={1} /> }'],
    ['?', 'const App = () => [Q].map((P) => <P.Provider key="a" value={1} />)'],
    [
      '?',
      'function App() { const list = [<Card key="a" />]; list.length = 0; list.push(<Title key="a" />); return list }',
    ],
    [
      '? ?',
      'function App() { const list = [<Card key="a" />]; list.unshift(<Title key="b" />); return list }',
    ],
    ['?', 'class App extends Component { part() { return <Card /> } render() { return this.part() } }'],
  ])('%s: %s', async (names, source) => {
    expect((await namesIn(source, {}, { version, build: 'production' })).join(' ')).toBe(names)
  })
})

test.each([
  ['UiRoot', `styled('div', { name: 'Ui', slot: 'root' })({})`],
  ['Ui', `styled('div', { keep: (p) => ({ name: 'No', p }), name: "Ui" })({})`],
  ['UiIcon', `styled('div', { name: PREFIX, slot: 'Icon' })\`margin: 0\``],
  ['Ui', `styled<'i'>('i', { name: 'Ui' })({})`],
  ['Ui', `(0, { styled }.styled)('i', { name: 'Ui' })({})`],
  ['?', `styled('div', window.options)({})`],
  ['?', `styled('div', { name: 'Ui', ...window.options })({})`],
  ['?', `styled('div', { name: PREFIX + 'Ui' })({})`],
  ['Part', `styled('div')({ name: 'No' })`],
  ['Part', `styled('i', { label: 'c' })({})`],
])('MUI’s name is %s for %s', async (name, call) => {
  expect(await namesIn(`const PREFIX = 'Ui', Part = ${call}; const App = () => <Part />`)).toEqual([name])
})

test.each([
  [`import Theme from './theme/default'`, 'src/theme/default.tsx'],
  [`import { Colors as Theme } from './theme'`, 'src/theme/colors.tsx'],
  [`import { Colors as Theme } from '@/theme/colors'`, 'src/theme/colors.tsx'],
  [`import * as all from './theme/colors'; const Theme = all.Colors`, 'src/theme/colors.tsx'],
  [`import { Theme } from './passing'`, 'src/theme/colors.tsx'],
  [`import { Theme } from 'themes'`, 'node_modules/themes/es/theme.js'],
  [`import { Theme, OldTheme } from './renaming'; window.kept = OldTheme`, undefined],
  [`const Theme = React.createContext<Map<A, B>>(null); function wrap(Theme) {}`, 'src/main.tsx'],
])('Theme in %s is from %s', async (statement, file) => {
  const context = (name: string) => `export const ${name} = React.createContext(0)`
  const { app } = await mountSite({
    'src/main.tsx': `${statement}\nexport const App = () => <Theme.Provider value={1} />`,
    'src/theme/default.tsx': 'const Main = React.createContext(0)\nexport default Main',
    'src/theme/colors.tsx': context('Colors'),
    'src/theme/index.tsx': `export * from './colors'`,
    'src/passing.tsx': `window.kept = 1\nexport { Colors as Theme } from './theme/colors'`,
    'src/renaming/old.tsx': context('Theme'),
    'src/renaming/new.tsx': context('NewTheme'),
    'src/renaming/index.tsx': `export { Theme as OldTheme } from './old'; export { NewTheme as Theme } from './new'`,
    'node_modules/themes/index.js': `export * from './es/theme'`,
    'node_modules/themes/es/theme.js': context('Theme'),
  })
  expect(app.find(':kind(provider)')!.source?.file).toBe(file)
})

const SETUPS = ([17, 18, 19] as const).flatMap((version) =>
  (['development', 'production'] as const).map((build) => ({ version, build })),
)

test.each(SETUPS)(
  'React $version, $build: what a library’s call made has the user’s name and place',
  async (setup) => {
    const { app, names, builtNames } = await mountSite(
      {
        'node_modules/kit/index.js': KIT,
        'src/main.tsx': `import { connect, styled, withTheme } from 'kit'
        import { observer } from 'observers'
        const Card = styled('section')({})
        const Notice = observer(() => <Card />)
        const View = observer(function Basket() { return <p>basket</p> })
        function Cart() { return <p>cart</p> }
        const ConnectedCart = connect(Cart)
        const Themed = withTheme('p')
        export const App = () => <main><Notice /><View /><ConnectedCart /><Themed /></main>`,
        'node_modules/observers/index.js': `import { memo } from 'react'
        const useObserver = (render) => render()
        export function observer(base) {
          const observerComponent = (props) => useObserver(() => base(props), 'is observed')
          return memo(Object.defineProperty(observerComponent, 'name', { value: base.name }))
        }`,
      },
      setup,
    )
    expect(names).toEqual(['Notice', 'Card', 'Basket', 'Connect(Cart)', 'Cart', 'Themed'])
    const nodes = app.findAll('App :not(:kind(element))')
    expect(nodes.map(({ source }) => `${source?.file}:${source?.line}`)).toEqual(
      [4, 3, 5, 7, 6, 8].map((line) => `src/main.tsx:${line}`),
    )
    expect(builtNames).toContain('styled.section')
  },
)

test.each([18, 19] as const)(
  'in development, React %i tells which of two branches was taken',
  async (version) => {
    const source = 'const App = () => (no ? <Card /> :\n<Title>{foreign()}</Title>)'
    expect(await namesIn(source, {}, { version, build: 'development' })).toEqual(['Title', 'Other.Provider'])
  },
)

test('a library’s inner function names no type, even if nothing else does', async () => {
  expect(
    await namesIn(`const Themed = withTheme('p'); const App = () => [<Themed />].find(Boolean)`),
  ).toEqual(['?'])
})

test.each(['\u2028', '\u2029', '\r'])(
  'a %j in a source does not shift names to the next line',
  async (lineEnd) => {
    const source = `const Heading = () => <h1>a${lineEnd}b</h1>
const Price = () => <i>the price</i>
const Terms = () => <b>the terms</b>
const App = () => <main><Heading /><Price /><Terms /></main>`
    expect(await namesIn(source)).toEqual(['Heading', 'Price', 'Terms'])
  },
)

test('queries with a built name, or with that of a library’s inner function, go on matching', async () => {
  const { app, builtNames } = await mountSite({
    'node_modules/kit/index.js': KIT,
    'src/main.tsx': `${HEAD}
      const Themed = withTheme('p')
      function Row2() { return <p>a real Row2</p> }
      export const App = () => <P.Provider value={1}><Card /><Themed /><Row2 /></P.Provider>`,
  })
  const namesOf = (query: string) => app.findAll(`${query}:not(:kind(element))`).map(({ name }) => name)
  expect(namesOf('Context.Provider')).toEqual(['P.Provider'])
  expect(namesOf('styled.section')).toEqual(['Card'])
  expect(namesOf('/^styled/')).toEqual(['Card'])
  expect(namesOf('themedComponent')).toEqual(['Themed'])
  expect(namesOf(`"${builtNames.at(-1)}"`)).toEqual(['Row2'])
  expect(namesOf('Row')).toEqual([])
})

test('follows the JSX that is given to the root', async () => {
  const { app } = await mountSite({
    'node_modules/kit/index.js': KIT,
    'src/main.tsx': `${HEAD}export const start = (root) => root.render(<P.Provider value={1}><Card /></P.Provider>)`,
  })
  expect(app.findAll(':not(:kind(element))').map(({ name }) => name)).toEqual(['P.Provider', 'Card'])
})

test('a wrapper takes the name of a function that the minifier inlined', async () => {
  const kit = KIT.replace('Inner.name)', "Inner.name || 'Component')").replace(
    'return Connected',
    'Connected.WrappedComponent = Inner; $&',
  )
  const source = `const Made = connect((0, function Cart() { return <p>cart</p> })); const App = () => <Made />`
  expect(await namesIn(source, { 'node_modules/kit/index.js': kit })).toEqual(['Connect(Cart)', 'Cart'])
})

test('what a user’s styled component renders is not the user’s', async () => {
  const { app } = await mountSite(
    { 'node_modules/kit/index.js': KIT, 'src/main.tsx': `${HEAD}export const App = () => <Card />` },
    { version: 19, build: 'development' },
  )
  expect(app.findAll(':mine').map(({ name }) => name)).toEqual(['App', 'Card'])
})
