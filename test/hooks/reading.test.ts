import { describe, expect, test, vi } from 'vitest'
import { onCommit } from '../../src/fiber/commits/commits.ts'
import { domRenderers } from '../../src/fiber/commits/global-hook.ts'
import { onEveryReact, type Kit } from '../fiber/reacts.ts'
import { inspect, isIntercepted, linesOfHooks, loadScript } from './page.ts'

const TOGGLE = `export function useToggle(initial) {
  const [on, setOn] = React.useState(initial)
  React.useDebugValue(on, (value) => (value ? 'On' : 'Off'))
  return [on, () => setOn(!on)]
}`

const SHOP = {
  'shop.jsx': `import { useToggle } from './toggle.js'
const Theme = React.createContext('plain')
Theme.displayName = 'ThemeContext'
function useUser() {
  const [session] = React.useState({ user: { role: 'admin' } })
  return { session }
}
function Dialog({ id, isOpen }) {
  const theme = React.useContext(Theme)
  const [page, setPage] = React.useState(1)
  const [open, toggle] = useToggle(isOpen)
  const { session: { user } } = useUser()
  const [wide] = useToggle(false)
  const inputRef = React.useRef('held')
  seen(id, { toggle, setPage })
  return <p id={id}>{theme} {page}</p>
}
class Legacy extends React.Component {
  static contextType = Theme
  state = { open: true }
  render() { return <b>legacy</b> }
}
export const App = () => (
  <Theme.Provider value="dark"><Dialog id="a" isOpen={false} /><Dialog id="b" isOpen /><Legacy id="c" /></Theme.Provider>
)`,
  'toggle.js': TOGGLE,
}

/** The source does not tell how many of the hooks each of two calls into a library accounts for. */
const WITH_LIBRARY = {
  ...SHOP,
  'shop.jsx': SHOP['shop.jsx']
    .replace(/^/, "import { useFlag } from 'flags'\n")
    .replace(/const \{ session: .*\n.*/, "const a = useFlag('a'), b = useFlag('b')"),
  'node_modules/flags/index.js': 'export const useFlag = (name) => React.useState(name)[0]',
}

function start(kit: Kit, files: Record<string, string>, given: object = {}, hasMap = true) {
  const controls: Record<string, any> = {}
  const seen = vi.fn((id: string, own: object) => (controls[id] = own))
  const { App } = loadScript(kit, files, { seen, ...given }, hasMap)
  const mounted = kit.mount(kit.React.createElement(App))
  const app = inspect(mounted.container)
  const render = () => mounted.render(kit.React.createElement(App))
  return {
    app,
    seen,
    controls,
    render,
    container: mounted.container,
    lines: (query: string) => linesOfHooks(app.find(query)!.hooks),
    ids: (query: string) => app.findAll(query).map(({ id }) => id),
    /** Reads all that can be read, with the render that a production build needs. */
    async readAll() {
      await app.readHooks()
      if (kit.build === 'production') render()
      return app.readHooks()
    },
  }
}

onEveryReact((kit) => {
  const isDevelopment = kit.build === 'development'
  const canWatch = kit.hook === 'first' && kit.version !== 16.8

  test('until they are read, hooks are flat and nothing listens to React', () => {
    const { lines, app } = start(kit, SHOP)
    expect(lines('#b')).toEqual([
      'useState = 1',
      'useState = true',
      'useState = {"user":{"role":"admin"}}',
      'useState = false',
      'useRef = "held"',
      'useContext = "dark"',
    ])
    expect([app.find('#c')!.state, app.find('#b')!.state]).toEqual([{ open: true }, null])
    expect(isIntercepted()).toBe(false)
  })

  if (!canWatch || !isDevelopment)
    test('with no render, the source names what is certain and the rest says why', async () => {
      const { app, lines, seen, ids } = start(kit, WITH_LIBRARY)
      const { problems } = await app.readHooks('#a')
      expect(lines('#b')).toEqual([
        'useContext theme = "dark"',
        'useState page = 1',
        'useToggle open = true',
        '  useState on = true',
        'useFlag a',
        'useFlag b',
        'useState = "a"',
        'useState = "b"',
        'useRef inputRef = "held"',
      ])
      expect(problems).toEqual([
        expect.stringMatching(
          canWatch
            ? /next renders/
            : /import 'fiberscope\/install' before React loads.*needs React 16.13 or later/,
        ),
      ])
      expect(ids(':hook(useToggle):state(page=1)')).toEqual(['a', 'b'])
      expect(seen).toHaveBeenCalledTimes(2)
      app.dispose()
      expect(isIntercepted()).toBe(false)
    })

  if (!canWatch) return

  test('custom hooks nest, with their labels and the values that they return', async () => {
    const { lines, readAll, seen } = start(kit, SHOP)
    expect(await readAll()).toEqual({ problems: [] })
    const off = isDevelopment ? ' (Off)' : ''
    expect(lines('#a')).toEqual([
      'useContext theme = "dark"',
      'useState page = 1',
      `useToggle open = false${off}`,
      '  useState on = false',
      'useUser { session }',
      '  useState session = {"user":{"role":"admin"}}',
      `useToggle wide = false${off}`,
      '  useState on = false',
      'useRef inputRef = "held"',
    ])
    // The label of a node that was not watched is not known, and is not taken from another.
    expect(lines('#b')[2]).toBe('useToggle open = true')
    expect(seen).toHaveBeenCalledTimes(isDevelopment ? 3 : 4)
    expect(isIntercepted()).toBe(false)
  })

  test('queries ask about state, hooks and contexts', async () => {
    const { readAll, ids, controls } = start(kit, SHOP)
    await readAll()
    expect(ids(':state(open)')).toEqual(['b', 'c'])
    expect(ids(':state(open=false)')).toEqual(['a'])
    expect(ids(':state(open!=true)')).toEqual(['a'])
    expect(ids(':state(user.role=admin), :state(session.user.role^=adm)')).toEqual(['a', 'b'])
    expect(ids(':state(inputRef), :state(theme), :state(missing=undefined)')).toEqual([])
    expect(ids(':hook(useToggle):hook(User):hook(useRef)')).toEqual(['a', 'b'])
    expect(ids(':hook(useReducer), :hook(useCart)')).toEqual([])
    expect(ids(':context(Theme):context(ThemeContext)')).toEqual(['a', 'b', 'c'])
    kit.ReactDOM.flushSync(() => controls.a.setPage(7))
    expect(ids(':state(page>3)')).toEqual(['a'])
  })

  test('a rule reads the hooks that it needs, and follows the state', async () => {
    const { app, controls, render } = start(kit, SHOP)
    const hidden = () =>
      app
        .findAll('p')
        .filter((node) => node.hidden)
        .map(({ id }) => id)
    app.hide(':state(on=true)')
    await expect.poll(() => (isDevelopment || render(), hidden())).toEqual(['b'])
    kit.ReactDOM.flushSync(() => controls.a.toggle())
    expect(hidden()).toEqual(['a', 'b'])
    app.reset()
    expect(isIntercepted()).toBe(false)
  })

  test('a wrapper that calls the component from inside its own hook does not take its hooks', async () => {
    const { readAll, lines } = start(kit, {
      'app.jsx': `import { tracked } from 'tracker'
export const App = tracked(() => {
  const [count] = React.useState(3)
  for (const key of [1, 2]) useEach(key)
  return null
})
function useEach(key) {
  const [held] = React.useState(key)
  React.useEffect(() => {}, [key])
}`,
      'node_modules/tracker/index.js': `function useTracking(render) {
  const admin = React.useRef('admin')
  return [render].map((each) => each())[0]
}
export const tracked = (render) => (props) => useTracking(() => render(props))`,
    })
    await readAll()
    expect(lines('*')).toEqual([
      'useTracking',
      '  useRef admin = "admin"',
      'useState count = 3',
      ...[1, 2].flatMap((key) => ['useEach', `  useState held = ${key}`, `  useEffect = [${key}]`]),
    ])
  })

  test('with no source map, a minified build gives no names, and says why', async () => {
    const { readAll, lines } = start(kit, SHOP, {}, false)
    const { problems } = await readAll()
    if (isDevelopment)
      return expect(lines('#b').slice(1, 3)).toEqual(['useState page = 1', 'useToggle open = true'])
    expect(lines('#b').slice(0, 3)).toEqual(['useContext = "dark"', 'useState = 1', 'useState = true'])
    expect(problems).toEqual([expect.stringContaining('no source map')])
  })

  describe.runIf(isDevelopment)('the render that is asked for', () => {
    const BUSY = {
      'app.jsx': `const Child = () => (log('child'), null)
function Busy() {
  const [count, setCount] = React.useState(0)
  React.useEffect(() => void log('every render'))
  React.useLayoutEffect(() => (log('outside ' + outside.value), () => log('cleanup')), [outside.value])
  React.useMemo(() => log('memo'), [])
  seen('busy', { setCount })
  return <>{count}<Child /></>
}
export const App = () => <React.StrictMode><Busy id="busy" /><Busy /></React.StrictMode>`,
    }

    test('runs no effect or child, loses none, and is no render to those who count', async () => {
      const [log, outside] = [vi.fn(), { value: 1 }]
      const { app, controls, container } = start(kit, BUSY, { log, outside })
      await expect.poll(() => log.mock.calls.flat()).toContain('every render')
      const errors = vi.spyOn(console, 'error')
      const commits: unknown[] = []
      const stop = onCommit((commit) => commit.exact && commits.push(commit.diff()))
      const recording = app.record()
      log.mockClear()
      outside.value = 2

      vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
      await app.readHooks()
      await app.readHooks()
      vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
      stop()
      recording.stop()
      expect(recording.commits).toEqual([])
      expect(commits).toEqual([{ structural: false, updated: [] }])
      expect(log).not.toHaveBeenCalled()

      kit.ReactDOM.flushSync(() => controls.busy.setCount(5))
      expect(container.textContent).toBe('50')
      expect(log).toHaveBeenCalledWith('outside 2')
      expect(errors).not.toHaveBeenCalled()
    })

    test('is not made of a component in suspended content', async () => {
      const gate = { isShut: false }
      const { app, render } = start(
        kit,
        {
          'app.jsx': `const Gate = () => { if (gate.isShut) throw new Promise(() => {}); return null }
function Inside() { seen(React.useState(0)); return null }
export const App = () => <React.Suspense fallback={null}><Inside /><Gate /></React.Suspense>`,
        },
        { gate },
      )
      const inside = app.find('Inside')!
      gate.isShut = true
      render()
      // React may try the content again of its own accord, so the component's calls prove nothing.
      const ask = vi.spyOn(domRenderers().at(-1) as any, 'scheduleUpdate')
      await app.readHooks(inside)
      expect(ask).not.toHaveBeenCalled()
    })

    test('gives the names in the text of a component that is in no script', async () => {
      const { React } = kit
      function useOnline() {
        React.useState('inner')
        React.useDebugValue('Online')
      }
      function Friend() {
        const [name] = React.useState('Ada')
        const status = useOnline()
        return React.createElement('p', null, name, status as undefined)
      }
      const app = inspect(kit.mount(React.createElement(Friend)).container)
      await app.readHooks(':state(name=Ada)')
      expect(linesOfHooks(app.find(':state(name=Ada):hook(Online)')!.hooks)).toEqual([
        'useState name = "Ada"',
        'useOnline status = "Online" (Online)',
        '  useState = "inner"',
      ])
    })
  })
})
