import { beforeAll, describe, expect, test, vi } from 'vitest'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { forgetHook, loadReact } from '../fiber/reacts.ts'
import { inspect, linesOfHooks, loadScript } from './page.ts'

const APP = `import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query'
import { configureStore } from '@reduxjs/toolkit'
import { atom, useAtom, useAtomValue } from 'jotai'
import { Provider, useSelector } from 'react-redux'
import useSWR from 'swr'
import { create } from 'zustand'
import { useDoubled } from 'doubler'

const fruit = { queryKey: ['fruit'], queryFn: async () => 'ripe' }
function Query() {
  const { data, isLoading } = useQuery(fruit)
  return <p>{isLoading ? 'wait' : data}</p>
}
const useFruit = () => useQuery(fruit)
function Wrapped() {
  const query = useFruit()
  const { data: kind = 'none' } = useFruit()
  const { mutate, isPending } = useMutation({ mutationFn: async () => {} })
  return <p onClick={() => mutate()}>{query.status} {kind} {isPending}</p>
}
function Swr() {
  const { data: user, error } = useSWR('user', async () => ({ name: 'Ann' }))
  return <p>{user?.name} {error}</p>
}
const countAtom = atom(3)
const tripleAtom = atom((get) => get(countAtom) * 3)
function Jotai() {
  const [count, setCount] = useAtom(countAtom)
  const triple = useAtomValue(tripleAtom)
  return <button onClick={() => setCount(4)}>{count} {triple}</button>
}
const useCart = create(() => ({ items: ['tea'], total: 5 }))
function Zustand() {
  const items = useCart((state) => state.items)
  const { total } = useCart()
  return <p>{items} {total}</p>
}
function Redux() {
  const open = useSelector((state) => state.todos.filter(({ done }) => !done))
  const shown = React.useDeferredValue({ open })
  React.useEffect(() => void ran('effect'), [open])
  return <Child shown={shown} />
}
const Child = () => void ran('child')
function Computed() {
  const doubled = useDoubled()
  return doubled
}
const client = new QueryClient()
const store = configureStore({ reducer: () => ({ todos: [{ done: true }, { done: false }] }) })
export const App = () => (
  <QueryClientProvider client={client}>
    <Provider store={store}><Query /><Wrapped /><Swr /><Jotai /><Zustand /><Redux /><Computed /></Provider>
  </QueryClientProvider>
)`

const DOUBLER = 'export function useDoubled() {\n  const [half] = React.useState(2)\n  return half * 2\n}'

describe.each(['development', 'production'] as const)('in a %s build', (build) => {
  let react: ReturnType<typeof loadReact>
  beforeAll(() => {
    forgetHook()
    installHook()
    react = loadReact(19, build)
  })

  test("a library's hook shows what the component took from it, and :state finds that", async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    const ran = vi.fn()
    const files = { 'app.jsx': APP, 'node_modules/doubler/index.js': DOUBLER }
    const { App } = loadScript({ ...react, build }, files, { ran })
    const { container, render } = react.mount(react.React.createElement(App))
    await expect.poll(() => container.textContent).toMatch(/^ripesuccess ripe Ann/)
    await new Promise((resolve) => setTimeout(resolve))
    const app = inspect(container)

    ran.mockClear()
    await app.readHooks()
    // The selector and the deferred value are new at each render, which would make React render in full.
    expect(ran).not.toHaveBeenCalled()

    if (build === 'production') render(react.React.createElement(App))
    const { problems } = await app.readHooks()
    await app.recoverNames()
    const lines = (name: string) => linesOfHooks(app.find(name)!.hooks).filter((line) => /^\S/.test(line))
    expect(['Query', 'Wrapped', 'Swr', 'Jotai', 'Zustand', 'Computed'].flatMap(lines)).toEqual([
      'useQuery { data, isLoading } = {"data":"ripe","isLoading":false}',
      'useFruit query = {"status":"success"}',
      'useFruit { kind } = {"kind":"ripe"}',
      'useMutation { mutate, isPending } = {"isPending":false}',
      'useSWR { user, error } = {"user":{"name":"Ann"}}',
      expect.stringMatching(/^useAtom count = 3/),
      expect.stringMatching(/^useAtomValue triple = 9/),
      expect.stringMatching(/^useCart items = \["tea"\]/),
      expect.stringMatching(/^useCart { total } = {"total":5}/),
      'useDoubled doubled',
    ])
    const found = {
      'data=ripe': ['Query'],
      'query.data=ripe': ['Wrapped'],
      'kind=ripe': ['Wrapped'],
      'user.name=Ann': ['Swr'],
      'triple=9': ['Jotai'],
      'items[0]=tea': ['Zustand'],
      'total=5': ['Zustand'],
      'open.length=1': ['Redux'],
      doubled: [],
    }
    const namesOf = (test: string) => app.findAll(`:state(${test})`).map(({ name }) => name)
    expect(Object.fromEntries(Object.keys(found).map((test) => [test, namesOf(test)]))).toEqual(found)
    expect(problems).toEqual([expect.stringContaining('The value of doubled is not known')])

    container.querySelector('button')!.click()
    await expect.poll(() => namesOf('triple=12')).toEqual(['Jotai'])
  })
})

/** Each hook gives its component something other than the state inside it, which is 1. */
const ALTERING = {
  BareReturn: 'if (a) return; return a',
  NoElse: 'if (!a) return a',
  Swallowed: "try { JSON.parse('{'); return a } catch {}",
  Assigned: 'const list = [a]; Object.assign(list, [2]); return list[0]',
  Deleted: 'const all = { a }; delete all.a; return all.a',
  Shifted: 'const list = [a]; list.unshift(2); return list[0]',
}

test('a value that cannot be traced is not shown, and the problems say so', async () => {
  forgetHook()
  installHook()
  const react = loadReact(19, 'development')
  const bodies = {
    ...Object.fromEntries(Object.keys(ALTERING).map((name) => [name, `const value = use${name}()`])),
    Reassigned: 'let value = useOne(); value += 1',
    Client: 'const value = useQueryClient()',
    Combined:
      'const [value] = useQueries({ queries: [query], combine: (all) => all.map(({ data }) => data) })',
  }
  const source = `import { QueryClient, QueryClientProvider, useQueries, useQueryClient } from '@tanstack/react-query'
import { create } from 'zustand'
const useOne = create(() => 1)
const query = { queryKey: ['fruit'], enabled: false, initialData: 'ripe', queryFn() {} }
${Object.entries(ALTERING)
  .map(([name, rest]) => `function use${name}() { const a = useOne(); ${rest} }`)
  .join('\n')}
${Object.entries(bodies)
  .map(([name, body]) => `function ${name}() { ${body}; return typeof value }`)
  .join('\n')}
const client = new QueryClient()
export const App = () => <QueryClientProvider client={client}><${Object.keys(bodies).join(' /><')} /></QueryClientProvider>`
  const { App } = loadScript({ ...react, build: 'development' }, { 'app.jsx': source })
  const app = inspect(react.mount(react.React.createElement(App)).container)

  const { problems } = await app.readHooks()
  expect(problems.map((each) => each.split(',')[0])).toEqual(
    Object.keys(bodies).map((name) => `${name}: The value of value is not known`),
  )
  for (const name of Object.keys(bodies)) expect(app.find(name)!.hooks[0]!.value).toBeUndefined()
  expect(app.findAll(':state(value)')).toEqual([])
})
