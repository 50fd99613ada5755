/** @jsxRuntime classic */
import { expect, test, vi } from 'vitest'
import { onEveryReact, React } from '../fiber/reacts.ts'
import { connect, linesOf, type Connection } from './connect.ts'

onEveryReact((kit) => {
  const isDevelopment = kit.build === 'development'
  const canEdit = isDevelopment && kit.hook === 'first'

  /** With no script to read, only a development build gives names, from the text of the component's function. */
  async function untilNamed(panel: Connection) {
    if (isDevelopment)
      await expect.poll(async () => (await panel.details()).hooks!.rows[0].variable).toBe('count')
  }

  function setUp() {
    const Theme = Object.assign(React.createContext('plain'), { displayName: 'Theme' })
    const Unprovided = React.createContext('default')
    const calls = vi.fn()
    const setters: Record<string, (count: number) => void> = {}
    function Counter({ id, label }: any) {
      calls()
      const [count, setCount] = React.useState(1)
      React.useEffect(() => {})
      React.useLayoutEffect(() => void (setters[id] = setCount), [id])
      const [{ step }] = React.useReducer((state: any, action: any) => ({ ...state, ...action }), { step: 5 })
      React.useRef('held')
      React.useMemo(() => [1, 2], [])
      React.useCallback(function save() {}, [])
      return <p>{[label, count, step, React.useContext(Theme), React.useContext(Unprovided)].join()}</p>
    }
    const Memo = React.memo(Counter, (a: any, b: any) => a.label === b.label)
    class Legacy extends React.Component<any> {
      static contextType = Theme
      state = { user: { name: 'guest' } }
      render() {
        return <b>{this.state.user.name}</b>
      }
    }
    function App({ theme = 'dark', label = 'a' }) {
      return (
        <Theme.Provider value={theme}>
          <React.Suspense fallback={<i>wait</i>}>
            <Memo id="one" label={label} />
          </React.Suspense>
          <Memo id="two" label="b" />
          <Legacy />
        </Theme.Provider>
      )
    }
    const app = kit.mount(<App />)
    const shown = () =>
      [...app.container.querySelectorAll<HTMLElement>('*')]
        .filter(({ style }) => style.display !== 'none')
        .map(({ textContent }) => textContent)
    return {
      panel: connect(app.container),
      render: (props: object) => app.render(<App {...props} />),
      shown,
      setters,
      calls,
    }
  }

  test('props, state, hooks and contexts are read with at most one render', async () => {
    const { panel, calls } = setUp()
    await panel.select('Counter#one')
    expect(await linesOf(panel)).toEqual([
      'props.id: "one"',
      'props.label: "a"',
      'hooks.#1: 1',
      'hooks.dependencies: Array(1) ["one"]',
      'hooks.#4: {step: 5}',
      'hooks.#5: "held"',
      'hooks.#6: Array(2) [1, 2]',
      'hooks.#7: ƒ save()',
      'hooks.Theme: "dark"',
      'hooks.Context: "default"',
    ])
    await untilNamed(panel)
    const { ancestors, owners } = await panel.details()
    expect(ancestors.map(({ name }) => name)).toEqual(['App', 'Theme.Provider', 'Suspense'])
    expect(owners?.map(({ name }) => name)).toEqual(isDevelopment ? ['App'] : undefined)

    await panel.select('Legacy')
    expect(await linesOf(panel)).toEqual(['state.user: {name: "guest"}', 'context.Theme: "dark"'])
    expect(calls).toHaveBeenCalledTimes(canEdit && kit.version !== 16.8 ? 3 : 2)
  })

  test('renders are counted, with what changed the last time', async () => {
    const { panel, render, setters } = setUp()
    await panel.select('Counter#one')
    await untilNamed(panel)
    const renders = async () => (await panel.details()).renders
    const none = { props: [], state: [], contexts: [] }

    render({})
    expect(await renders()).toEqual({ ...none, count: 0 })
    render({ label: 'new' })
    expect(await renders()).toEqual({ ...none, count: 1, props: ['label'] })
    kit.ReactDOM.flushSync(() => setters.one(2))
    expect(await renders()).toEqual({ ...none, count: 2, state: [isDevelopment ? 'count' : 'useState #1'] })
    render({ label: 'new', theme: 'light' })
    expect(await renders()).toEqual({ ...none, count: 3, contexts: ['Theme'] })
    kit.ReactDOM.flushSync(() => setters.two(2))
    expect((await renders())!.count).toBe(3)
  })

  if (kit.version >= 18)
    test('an external store, a transition and an id are told apart', async () => {
      function Modern() {
        React.useSyncExternalStore(
          () => () => {},
          () => 'snapshot',
        )
        React.useTransition()
        React.useDeferredValue('later')
        React.useState('last')
        return null
      }
      const panel = connect(kit.mount(<Modern />).container)
      await panel.select('Modern')
      expect(await linesOf(panel)).toEqual([
        'hooks.#1: "snapshot"',
        'hooks.#2: false',
        'hooks.#3: "later"',
        'hooks.#4: "last"',
      ])
      expect((await panel.details()).hooks!.rows.map(({ name }) => name)).toEqual([
        'useSyncExternalStore',
        'useTransition',
        'useDeferredValue',
        'useState',
      ])
    })

  if (canEdit)
    test("props are edited in each shape of a Suspense's content", async () => {
      const Word = ({ text }: any) => text
      const { Suspense, Fragment } = React
      const [a, b] = [<Word key="a" text="-" />, <Word key="b" text="-" />]
      const contents = [
        a,
        [a, null, b],
        <Fragment>{[a, b]}</Fragment>,
        <Fragment key="k">{a}</Fragment>,
        [[a], b],
      ]
      const { container } = kit.mount(
        contents.map((content, key) => (
          <Suspense key={key} fallback={null}>
            {content}
          </Suspense>
        )),
      )
      const panel = connect(container)
      await panel.view({ query: 'Word' })
      const handle = await panel.select('Word#a')
      await panel.request('edit', { handle, path: ['props', 'text'], text: '+', everyMatch: true })
      await expect.poll(() => container.textContent).toBe('++++++++')
    })

  if (canEdit && kit.version !== 16.8)
    test('values are edited on one node or on every match', async () => {
      const { panel, shown } = setUp()
      const handle = await panel.select('Counter#one')
      const edit = (path: any[], text: string, everyMatch = false) =>
        panel.request('edit', { handle, path, text, everyMatch })

      await edit(['props', 'label'], 'edited')
      await expect.poll(shown).toEqual(['edited,1,5,dark,default', 'b,1,5,dark,default', 'guest'])
      await panel.view({ query: 'Counter, Legacy' })
      expect(await edit(['hooks', 0], '7', true)).toEqual({
        changed: 2,
        note: '1 had no such value to edit: Legacy.',
      })
      await expect.poll(shown).toEqual(['edited,7,5,dark,default', 'b,7,5,dark,default', 'guest'])
      await edit(['hooks', 3, 'step'], '9')
      await edit(['state', 'user', 'name'], '"admin"', true)
      await expect.poll(shown).toEqual(['edited,7,9,dark,default', 'b,7,5,dark,default', 'admin'])
      await expect(edit(['hooks', 4], '1')).rejects.toThrow('cannot be edited')
    })

  if (canEdit && kit.version !== 16.8)
    test('a forced fallback holds until it is released, or the panel closes', async () => {
      const { panel, shown } = setUp()
      await panel.select('Counter#one')
      const { handle } = (await panel.details()).suspense!
      const force = (isForced: boolean) => panel.request('forceFallback', { handle, isForced })

      await force(true)
      await expect.poll(() => shown()[0]).toBe('wait')
      expect((await panel.details()).suspense).toEqual({ handle, isForced: true })
      await force(false)
      await expect.poll(() => shown()[0]).toMatch(/^a,/)
      await force(true)
      await expect.poll(() => shown()[0]).toBe('wait')
      panel.backend.dispose()
      await expect.poll(() => shown()[0]).toMatch(/^a,/)
    })

  if (!canEdit)
    test('editing says why it is off', async () => {
      const { panel } = setUp()
      const handle = await panel.select('Counter#one')
      const why = isDevelopment ? 'needs the hook' : 'production build'
      expect((await panel.details()).readOnlyReason).toMatch(why)
      await expect(
        panel.request('edit', { handle, path: ['props', 'label'], text: 'x', everyMatch: false }),
      ).rejects.toThrow(why)
    })
})
