import { expect, test } from 'vitest'
import { connect, linesOf, type Connection } from '../backend/connect.ts'
import { onEveryReact } from '../fiber/reacts.ts'
import { isIntercepted, loadScript } from './page.ts'

const APP = {
  'app.jsx': `import { useStored } from 'store'
const Theme = React.createContext('plain')
Theme.displayName = 'Theme'
function useToggle() {
  const [on, setOn] = React.useState(false)
  React.useDebugValue(on ? 'On' : 'Off')
  return [on, setOn]
}
function Search() {
  const [query, setQuery] = React.useState('a')
  const [open, setOpen] = useToggle()
  const { bump } = useStored()
  const upper = React.useMemo(() => query.toUpperCase(), [query])
  React.useEffect(() => {}, [query, open])
  React.useLayoutEffect(() => void Object.assign(controls, { setQuery, setOpen, bump }))
  return <p>{upper} {String(open)}<Clock /></p>
}
function Clock() {
  controls.tick = React.useReducer((count) => count + 1, 0)[1]
  return null
}
const Reader = React.memo(() => React.useContext(Theme), () => true)
Reader.displayName = 'Reader'
Search.displayName = 'Search'
export const App = () => (
  <Theme.Provider value="dark" key="outer">
    <Search /><Reader id="near" />
    <Theme.Provider value="light"><Reader id="far" /></Theme.Provider>
    <Theme.Consumer>{() => null}</Theme.Consumer>
  </Theme.Provider>
)`,
  'node_modules/store/index.js': `export function useStored() {
  const [version, setVersion] = React.useState(0)
  return { bump: () => setVersion(version + 1) }
}`,
}

async function rowsOf(panel: Connection) {
  const { hooks } = await panel.details()
  return hooks!.rows.map(({ depth, name, variable, remark, change, isLibrary, hasChangeInside }) =>
    [
      '.'.repeat(depth) + name,
      variable,
      remark && `(${remark})`,
      isLibrary && 'library',
      hasChangeInside && '*',
      change,
    ]
      .filter(Boolean)
      .join(' '),
  )
}

onEveryReact((kit) => {
  const isDevelopment = kit.build === 'development'
  const canWatch = kit.hook === 'first' && kit.version !== 16.8

  function setUp() {
    const controls: any = {}
    const { App } = loadScript(kit, APP, { controls })
    const { container } = kit.mount(kit.React.createElement(App))
    const act = (name: string, value?: unknown) => kit.ReactDOM.flushSync(() => controls[name](value))
    return { panel: connect(container), act, container }
  }

  test('a provider lists those that read it, and not those of a nearer one', async () => {
    const { panel } = setUp()
    await panel.select('Theme.Provider#outer')
    const { total, nodes } = (await panel.details()).readers!
    expect([total, ...nodes.map(({ name }) => name)]).toEqual([2, 'Reader', 'Theme.Consumer'])
    expect(nodes[0]!.handle).toBe(await panel.select('Reader#near'))
    expect((await panel.details()).readers).toBeNull()
  })

  if (!canWatch) return

  test('the details name hooks unasked, and mark what the last render changed', async () => {
    const { panel, act, container } = setUp()
    const handle = await panel.select('Search')
    const note = async () => (await panel.details()).hooks!.note
    if (!isDevelopment) await expect.poll(note).toMatch('when this component next renders')
    act('setQuery', 'b')
    const label = (text: string) => (isDevelopment ? ` (${text})` : '')
    const afterTyping = [
      'useState query was "a"',
      `useToggle open${label('Off')}`,
      '.useState on',
      'useStored { bump } library',
      '.useState version',
      'useMemo upper was "A", ran for query: "a" → "b"',
      'useEffect ran for query: "a" → "b"',
      'useLayoutEffect (runs after every render)',
    ]
    await expect.poll(() => rowsOf(panel)).toEqual(afterTyping)
    expect(await note()).toBeNull()
    expect((await panel.details()).hooks!.rows[1]!.place).toMatchObject({ file: 'app.jsx', line: 11 })
    expect((await linesOf(panel, ['hooks', 4])).slice(-3)).toEqual([
      'hooks.query, open: Array(2) ["b", false]',
      'hooks.query: "b"',
      'hooks.open: false',
    ])

    // React passes through the component on its way to a child, and so overwrites its alternate.
    act('tick')
    expect(await rowsOf(panel)).toEqual(afterTyping)
    act('setOpen', true)
    expect((await rowsOf(panel)).slice(0, 3)).toEqual([
      'useState query',
      `useToggle open${label('On')} * was false`,
      '.useState on was false',
    ])
    act('bump')
    expect((await rowsOf(panel))[3]).toBe('useStored { bump } library *')

    if (isDevelopment) {
      await panel.request('edit', {
        handle,
        path: ['hooks', 'useToggle 1'],
        text: 'false',
        everyMatch: false,
      })
      await expect.poll(() => container.textContent).toContain('B false')
    }
    panel.backend.dispose()
    expect(isIntercepted()).toBe(false)
  })

  test.runIf(isDevelopment)('a search and a completion read the hooks that they need', async () => {
    const { panel } = setUp()
    await panel.view({ query: 'Search:state(open=false)' })
    await expect.poll(async () => (await panel.status()).matches).toBe(1)

    const words = async (part: any, prop = '') =>
      (
        await panel.request('complete', {
          part,
          prefix: '',
          within: part === 'context' ? 'Reader' : 'Search',
          name: '',
          prop,
        })
      ).map(({ text }) => text)
    expect(await words('state')).toEqual(['query', 'open', 'on', 'version'])
    expect(await words('stateValue', 'query')).toEqual(['a'])
    expect(await words('hook')).toEqual(expect.arrayContaining(['useToggle', 'useStored', 'useMemo']))
    expect(await words('context')).toEqual(['Theme'])
    await expect.poll(isIntercepted).toBe(false)
  })
})
