// @vitest-environment happy-dom
// Types that reach their JSX under another name, or by a way that the source does not show.
import { expect, test } from 'vitest'
import loader from '../../src/integrations/loader.ts'
import { mountSite, type Setup } from './mock-site.ts'

const DEVELOPMENT = [18, 19].map((version) => ({ version, build: 'development' }) as Setup)
const KIT = `import { createElement, forwardRef, memo } from 'react'
export const styled = (tag) => () => {
  const type = forwardRef(function forwardRefRender({ children }, ref) { return createElement(tag, { ref }, children) })
  type.displayName = 'styled.' + tag
  return type
}
const useObserver = (render) => render()
export function observer(base) {
  const observerComponent = (props) => useObserver(() => base(props), 'is observed')
  return memo(observerComponent)
}
function createStack() { const Stack = forwardRef(function Grid(props, ref) { return createElement('menu', { ref }) }); return Stack }
export const Stack = createStack()
function C() { return createElement('hr', { title: 'a boundary' }) }
export const Button = Object.assign(() => createElement('button'), { displayName: '@kit/core/Button' })
export { C as ErrorBoundary }`
const HEAD = `import { createContext, createElement } from 'react'; import * as kit from 'kit'; import { observer, styled } from 'kit'\n`

const load = (code: string, resourcePath: string, mode = 'development') =>
  new Promise<string>((resolve) =>
    loader.call({ resourcePath, mode, async: () => (_, result) => resolve(result) }, code),
  )

async function mount(sources: Record<string, string>, setup?: Setup, hasLoader = false) {
  const all: Record<string, string> = { 'node_modules/kit/index.js': KIT }
  for (const [path, code] of Object.entries(sources))
    all[path] = hasLoader ? await load(HEAD + code, `/project/${path}`) : HEAD + code
  const { app } = await mountSite(all, setup)
  const nodes = app.findAll('App :not(:kind(element))')
  return { app, places: nodes.map(({ name, source }) => `${name} ${source?.file}:${source?.line}`) }
}

test.each(DEVELOPMENT)('React $version: what a module noted is named wherever it goes', async (setup) => {
  const { places } = await mount(
    {
      'src/parts.tsx': `const Symbol = styled('i')(), count = Number('1')
        export const ui = { Card: styled('p')(), Title: styled('p')() }
        const Theme = createContext(0) as any
        const Silent = observer(() => null)
        const same = (type) => type, Alias = same(Theme)
        export const all = new Set([Symbol, ui.Title, ui.Card, Alias.Provider, Silent])`,
      'src/main.tsx': `import { all } from './parts'
        const First = [...all].at(0)
        export const App = () => [...all].map((type, key) => createElement(type, { key, value: 1 }))`,
    },
    setup,
    true,
  )
  expect(places).toEqual([
    'Symbol src/parts.tsx:2',
    'Title src/parts.tsx:3',
    'Card src/parts.tsx:3',
    'Theme.Provider src/parts.tsx:4',
    'Silent src/parts.tsx:5',
  ])
})

test.each([
  ['const A = make()', '/project/node_modules/a/index.js', 'development'],
  ['const A = make()', '/project/a.js', 'production'],
  ['const db = connect(); export const getServerSideProps = () => db.read()', '/project/a.js', 'development'],
  ['const A = make(', '/project/a.js', 'development'],
  [
    'const A = () => null, B = A, C = { get d() { return make() }, e: make() }',
    '/project/a.js',
    'development',
  ],
])('the loader leaves alone %s in %s, in %s', async (code, path, mode) => {
  expect(await load(code, path, mode)).toBe(code)
})

test.each(DEVELOPMENT)('React $version: an observer is known by the JSX of its output', async (setup) => {
  const { places } = await mount(
    {
      'src/main.tsx': `const Notice = observer(() => <p>notice</p>)
        const Caller = observer(({ draw }) => draw())
        const Giver = observer(() => createElement([Caller].pop(), { draw: () => <b /> }))
        export const App = () => [Notice, Giver].map((Type, key) => <Type key={key} />)`,
    },
    setup,
  )
  expect(places[0]).toBe('Notice src/main.tsx:2')
  expect(places.at(-1)).toMatch(/ node_modules\/kit\//)
})

test.each([undefined, ...DEVELOPMENT])(
  'a hook that has one type to hand back is followed, in %j',
  async (setup) => {
    const { places } = await mount(
      {
        'src/look.tsx': `const Card = styled('p')()
        const Title = styled('em')()
        export function useLook() { return { Box: Card } }
        export const pick = (isTitle) => (isTitle ? Title : Card)`,
        'src/main.tsx': `import { pick, useLook } from './look'
        export function App() { const { Box } = useLook(), Other = pick(window); return <Box><Other /></Box> }`,
      },
      setup,
    )
    expect(places).toEqual(['Card src/look.tsx:2', expect.stringMatching(/^styled.em node_modules/)])
  },
)

test.each([undefined, ...DEVELOPMENT])(
  "a library's type has the name that it is exported by, in %j",
  async (setup) => {
    const { app } = await mount(
      { 'src/main.tsx': 'export const App = () => <><kit.Stack /><kit.ErrorBoundary /><kit.Button /></>' },
      setup,
    )
    const namesOf = (query: string) => app.findAll(query).map(({ name }) => name)
    expect(namesOf('App > *')).toEqual(['Stack', 'ErrorBoundary', '@kit/core/Button'])
    expect(namesOf('Grid, @kit/core/Button')).toEqual(['Stack', '@kit/core/Button'])
  },
)
