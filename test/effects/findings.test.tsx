/** @jsxRuntime classic */
/* oxlint-disable react-hooks/rules-of-hooks, react-hooks/exhaustive-deps -- these are the mistakes under test */
import { readFileSync } from 'node:fs'
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import matchers from '../../src/integrations/matchers.ts'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { activePatches } from '../../src/fiber/patches.ts'
import { createInspector, type Recording } from '../../src/index.ts'
import { readRecordingFile } from '../../src/renders/files/read-file.ts'
import { writeRecordingFile } from '../../src/renders/files/write-file.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'
import { LogRecording } from '../../src/renders/recording.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { forgetHook, loadReact } from '../fiber/reacts.ts'
import { record } from '../renders/record.ts'

expect.extend(matchers)

const OURS = new Set(['effect-loop', 'slow-effect', 'derived-state', 'unstable-dependency'])
const kindsIn = (recording: Recording): string[] =>
  recording.findings().flatMap(({ kind, name }) => (OURS.has(kind) ? `${kind} ${name}` : []))
const sleep = (ms = 1) => new Promise((resolve) => setTimeout(resolve, ms))
const load = <Value,>(value: Value) => new Promise<Value>((resolve) => setTimeout(resolve, 1, value))

/** A made-up clock, so that the machine's speed has no part in a finding. It creeps, or React would never yield. */
let now = 0
beforeEach(() => {
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1 / 64))
  return () => clock.mockRestore()
})

describe.each([
  [17, 'production'],
  [18, 'development'],
  [19, 'development'],
  [19, 'production'],
] as const)('React %s, %s', (version, build) => {
  let React: typeof import('react')
  let kit: ReturnType<typeof loadReact>
  beforeAll(() => {
    forgetHook()
    installHook()
    kit = loadReact(version, build)
    React = kit.React
  })

  /** Records a component from its mount until it has rendered so often. */
  async function run(use: () => unknown, renders: number): Promise<Recording> {
    let count = 0
    const app = kit.mount(<p />)
    const recording = record(app)
    // A loop may keep timers from running, so nothing polls.
    await new Promise<void>((resolve) => {
      const Subject = () => (++count === renders && resolve(), use(), null)
      app.render(<Subject />)
    })
    return recording
  }

  /** Renders a component with each of some props in turn. */
  async function feed<Props extends object>(
    Subject: (props: Props) => null,
    all: Props[],
  ): Promise<Recording> {
    const app = kit.mount(<p />)
    const recording = record(app)
    for (const props of all) {
      app.render(<Subject {...props} />)
      await sleep(3)
    }
    app.render(<Subject {...all.at(-1)!} />)
    return recording
  }

  const LOOPS: Record<string, () => unknown> = {
    'a response, with a new object as the dependency'() {
      const [, setReport] = React.useState<object>()
      const filter = { year: 2026 }
      React.useEffect(() => void load({ at: Math.random() }).then(setReport), [filter])
    },
    'an await, with a new function as the dependency'() {
      const [, setRows] = React.useState<object>()
      const refresh = async () => setRows(await Promise.resolve([]))
      React.useEffect(() => void refresh(), [refresh])
    },
    'a response, with no dependencies'() {
      const [, setRows] = React.useState<object>()
      React.useEffect(() => void load([]).then(setRows))
    },
    'a response that is itself the dependency'() {
      const [rows, setRows] = React.useState<object>()
      React.useEffect(() => void load([Math.random()]).then(setRows), [rows])
    },
    'a loading flag'() {
      const [loading, setLoading] = React.useState(false)
      React.useLayoutEffect(() => {
        if (loading) return
        setLoading(true)
        void load(null).then(() => setLoading(false))
      }, [loading])
    },
    'an update at once'() {
      const [count, setCount] = React.useState(0)
      React.useEffect(() => setCount(count + 1), [count])
    },
  }
  test.each(Object.keys(LOOPS))('finds a loop through %s', async (name) => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const recording = await run(LOOPS[name]!, 40)
    recording.stop()
    expect(recording.findings().map(({ kind }) => kind)).toEqual(['effect-loop'])
    expect(
      createInspector()
        .findAll(':looping')
        .map((node) => node.name),
    ).toEqual(['Subject'])
    expect(() => expect(recording).toHaveNoEffectLoops()).toThrow(
      /is in a loop[^]*of Subject set [^]*Commit \d+[^]*use(?:Layout)?Effect of Subject ran/,
    )
  })

  test("a loop's saving counts only the renders that the view shows", async () => {
    const Icon = () => null
    function Report() {
      const [, setRows] = React.useState<object>()
      React.useEffect(() => void load([]).then(setRows))
      return <Icon />
    }
    const app = kit.mount(<p />)
    const recording = record(app)
    app.render(<Report />)
    await expect.poll(() => recording.effects().length).toBeGreaterThan(6)
    recording.stop()
    const saved = (query?: string) =>
      recording.findings(query).find(({ kind }) => kind === 'effect-loop')!.renders
    expect([saved('Report'), saved()]).toEqual(
      [1, 2].map((each) => each * (recording.renders('Report').length - 1)),
    )
  })

  const NO_LOOPS: Record<string, () => unknown> = {
    'a clock beside an effect with no dependencies'() {
      const [, setNow] = React.useState(0)
      React.useEffect(() => {
        const timer = setInterval(() => setNow((now) => now + 1), 1)
        return () => clearInterval(timer)
      }, [])
      React.useEffect(() => void load(null))
    },
    'a clock that sets a timer after each render'() {
      const [now, setNow] = React.useState(0)
      React.useEffect(() => {
        const timer = setTimeout(() => setNow(now + 1), 1)
        return () => clearTimeout(timer)
      })
    },
    'a poll that waits for its own data'() {
      const [data, setData] = React.useState<object>()
      React.useEffect(() => {
        const timer = setTimeout(() => void load({ total: 1 }).then(setData), 1)
        return () => clearTimeout(timer)
      }, [data])
    },
    'a countdown whose inline function closes over the count'() {
      const [left, setLeft] = React.useState(100)
      const tick = () => setLeft(left - 1)
      React.useEffect(() => {
        const timer = setTimeout(tick, 1)
        return () => clearTimeout(timer)
      }, [tick])
    },
    'an animation that awaits each step'() {
      const [point, setPoint] = React.useState({ x: 0 })
      React.useEffect(() => void sleep().then(() => setPoint({ x: point.x + 1 })), [point])
    },
    'a queue that is being worked off'() {
      const [queue, setQueue] = React.useState(() => Array.from({ length: 500 }, (_, at) => at))
      React.useEffect(() => void (queue.length > 0 && load(queue.slice(1)).then(setQueue)), [queue])
    },
    'a walk through pages'() {
      const [page, setPage] = React.useState(0)
      React.useEffect(() => void load(page + 1).then(setPage), [page])
    },
  }
  test.each(Object.keys(NO_LOOPS))('%s is no loop', async (name) => {
    const recording = await run(NO_LOOPS[name]!, 40)
    recording.stop()
    expect(kindsIn(recording)).toEqual([])
    expect(recording).toHaveNoEffectLoops()
  })

  test('a chain of effects that ends is no loop', async () => {
    const recording = await run(() => {
      const [count, setCount] = React.useState(0)
      React.useEffect(() => (count < 40 ? setCount(count + 1) : undefined), [count])
    }, 41)
    await expect.poll(() => recording.effects().length).toBe(41)
    recording.stop()
    expect(kindsIn(recording)).toEqual([])
    expect(recording).toHaveRunEffects('Subject', 41)
    expect(() => expect(recording).toHaveRunEffects('Subject', { atMost: 1 })).toThrow(
      /ran 41 times[^]*39 → 40/,
    )
  })

  test('finds a slow effect, also in production', async () => {
    function Chart({ title }: { title: string }) {
      React.useLayoutEffect(() => {
        now += title === 'b' ? 900 : 20
      }, [title])
      return null
    }
    const recording = await feed(Chart, [{ title: 'a' }, { title: 'b' }, { title: 'c' }])
    const finding = recording.findings().find(({ kind }) => kind === 'slow-effect')!
    expect(finding.name).toBe('Chart')
    expect(finding).toMatchObject({
      time: expect.closeTo(940, 0),
      text: expect.stringContaining('3 times, and typically took 20 ms'),
    })
    await createInspector().readHooks('Chart')
    expect(recording.effects().map(({ hook, changed }) => [hook, changed])).toEqual([
      ['useLayoutEffect', []],
      ['useLayoutEffect', [build === 'development' ? 'title' : 'dependency 1']],
      ['useLayoutEffect', [build === 'development' ? 'title' : 'dependency 1']],
    ])
  })

  test.each([[[400]], [[400, 0]], [[30, 30]], [[0, 400, 0, 0, 30, 0, 0, 400]]])(
    'pauses of %j ms are no proof of a slow effect',
    async (pauses) => {
      function Paused({ pause }: { pause: number[] }) {
        React.useLayoutEffect(() => void (now += pause[0]!), [pause])
        return null
      }
      const recording = await feed(
        Paused,
        pauses.map((pause, turn) => ({ pause: [pause, turn] })),
      )
      expect(kindsIn(recording)).toEqual([])
      expect(recording.print().includes('Longest effect run: useLayoutEffect of Paused ran for 400 ms')).toBe(
        pauses.includes(400),
      )
    },
  )

  test('an inline function is new for nothing only if what it closes over has not changed', async () => {
    type Props = { id: number; query: string }
    const Child = ({ value }: { value: unknown }) => (React.useLayoutEffect(() => {}, [value]), null)
    const useSearch = (query: string) => () => query
    const needed: ((props: Props) => any)[] = [
      ({ query }) => <Child value={() => query} />,
      (props) => <Child value={() => props.query} />,
      ({ query }) => <Child value={{ search: () => `${query}!` }} />,
      ({ query }) => <Child value={useSearch(query)} />,
      ({ query }) => {
        const size = query.charCodeAt(0)
        const inner = () => size
        return <Child value={React.useCallback(() => inner(), [inner])} />
      },
    ]
    const needless: typeof needed = [
      ({ id }) => <Child value={() => load(id)} />,
      () => {
        const [, setOpen] = React.useState(false)
        return <Child value={{ onClose: () => setOpen(false) }} />
      },
    ]
    const all = ['a', 'b', 'c', 'd'].map((query) => ({ id: 1, query }))
    for (const Subject of [...needed, ...needless])
      expect(kindsIn(await feed(Subject, all)), Subject.toString()).toHaveLength(
        Number(needless.includes(Subject)),
      )
  })

  test('a walk through pages by an inline function is no loop once it has ended', async () => {
    const recording = await run(() => {
      const [page, setPage] = React.useState(0)
      const next = () => page < 9 && load(page + 1).then(setPage)
      React.useEffect(() => void next(), [next])
    }, 10)
    await expect.poll(() => recording.effects().length).toBe(10)
    await sleep()
    recording.stop()
    expect(kindsIn(recording)).toEqual([])
  })

  test('says that replies which cannot be traced may be a loop, and names a state after its setter', async () => {
    const { port1, port2 } = new MessageChannel()
    function Feed() {
      const [, setRows] = React.useState<object>()
      const filter = { year: 2026 }
      React.useEffect(() => {
        port1.onmessage = ({ data }) => setRows(data)
        port2.postMessage([Math.random()])
      }, [filter])
      return null
    }
    const app = kit.mount(<p />)
    const recording = record(app)
    app.render(<Feed />)
    await expect.poll(() => recording.effects().length).toBeGreaterThan(6)
    port1.close()
    recording.stop()
    await createInspector().readHooks('Feed')
    const state = build === 'development' ? 'rows' : 'useState #1'
    expect(recording.findings()[0]!.text).toMatch(new RegExp(`may be a loop: .* .?${state}.? was set`))
  })

  test('finds a dependency that is new for nothing, and not one whose memo had a reason', async () => {
    function Unstable({ query }: { query: string }) {
      const options = { size: 10 }
      React.useEffect(() => {}, [options])
      return query ? null : null
    }
    function Memoized({ query }: { query: string }) {
      const search = React.useCallback(() => query, [query])
      React.useEffect(() => {}, [search])
      return null
    }
    const queries = ['a', 'b', 'c', 'd'].map((query) => ({ query }))
    expect(kindsIn(await feed(Unstable, queries))).toEqual(['unstable-dependency Unstable'])
    expect(kindsIn(await feed(Memoized, queries))).toEqual([])
  })

  test('finds a derived state, and not a measure, a reset, a count or the start of a request', async () => {
    function Derived({ name }: { name: string }) {
      const [, setTitle] = React.useState('')
      React.useEffect(() => setTitle(`Dear ${name.toUpperCase()}`), [name])
      return null
    }
    const measure = (name: string): number => name.charCodeAt(0)
    function Correct({ name }: { name: string }) {
      const box = React.useRef(document.body)
      const [, setWidth] = React.useState(0)
      const [, setHeight] = React.useState(0)
      const [, setPage] = React.useState(3)
      const [changes, setChanges] = React.useState(0)
      const [, setAsked] = React.useState('')
      React.useLayoutEffect(() => setWidth(box.current.offsetWidth + name.length), [name])
      React.useLayoutEffect(() => setHeight(measure(name)), [name])
      React.useEffect(() => setPage(0), [name])
      React.useEffect(() => setChanges(changes + 1), [name])
      React.useEffect(() => void (setAsked(name), load(name)), [name])
      return null
    }
    const names = ['a', 'bb', 'ccc'].map((name) => ({ name }))
    expect(kindsIn(await feed(Derived, names))).toEqual(['derived-state Derived'])
    expect(kindsIn(await feed(Correct, names))).toEqual([])
  })

  test('finds a derived state under StrictMode, and not a state with a memory or another writer', async () => {
    type Props = { name: string }
    function Derived({ name }: Props) {
      const [title, setTitle] = React.useState('')
      React.useEffect(() => setTitle(`Dear ${name}`), [name])
      return title
    }
    function Correct({ name }: Props) {
      const [draft, setDraft] = React.useState(name)
      const [previous, setPrevious] = React.useState(name)
      const [odd, setOdd] = React.useState('')
      const [total, setTotal] = React.useState(0)
      React.useEffect(() => setDraft(name), [name])
      React.useEffect(() => setPrevious(name), [name])
      React.useEffect(() => setTotal(total + name.length * 2), [name])
      React.useEffect(() => {
        if (name.length % 2) setOdd(name)
      }, [name])
      return <input value={draft} title={previous + odd} onChange={({ target }) => setDraft(target.value)} />
    }
    const Both = (props: Props): any => (
      <React.StrictMode>
        <Derived {...props} />
        <Correct {...props} />
      </React.StrictMode>
    )
    const names = ['a', 'bb', 'ccc'].map((name) => ({ name }))
    expect(kindsIn(await feed(Both, names))).toEqual(['derived-state Derived'])
  })

  test('keeping the latest value in a ref is no finding', async () => {
    function Latest() {
      const options = { size: 10 }
      const latest = React.useRef(options)
      React.useEffect(() => {
        latest.current = options
      }, [options])
      return null
    }
    expect(
      kindsIn(
        await feed(
          Latest,
          [1, 2, 3, 4].map((turn) => ({ turn })),
        ),
      ),
    ).toEqual([])
  })

  test('traces an unmount to the timer that caused it, also after a trip through a file', async () => {
    const Editor = () => <dialog open />
    function Page() {
      const [row, setRow] = React.useState<object | null>({ id: 1 })
      return <button onClick={() => setTimeout(() => setRow(null), 1)}>{row && <Editor key="one" />}</button>
    }
    const app = kit.mount(<Page />)
    const recorder = new Recorder(createScope(app.container))
    app.container.querySelector('button')!.click()
    await expect.poll(() => app.container.querySelector('dialog')).toBeNull()
    recorder.stop()
    await createInspector().readHooks('Page')
    const state = build === 'development' ? 'row' : 'useState #1'
    const line =
      readFileSync(import.meta.filename, 'utf8')
        .split('\n')
        .findIndex((each) => each.includes('setRow(null)')) + 1
    for (const log of [recorder.log, readRecordingFile(writeRecordingFile(recorder.log))]) {
      const recording = new LogRecording(log)
      expect(recording.unmounts('Page Editor#one')).toEqual([{ name: 'Editor', id: 'one' }])
      const source = {
        file: 'test/effects/findings.test.tsx',
        line,
        column: expect.any(Number),
      }
      expect(recording.updates()).toEqual([
        { name: 'Page', id: null, state, before: '{id: 1}', after: 'null', from: 'other', source },
      ])
      expect(recording.print('Editor')).toContain(
        `Editor was unmounted, because \`${state}\` of Page became null, set in a timer that an event handler set`,
      )
    }
  })

  test('has actions and updates from a render, and lets an effect throw as it would', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const quiet = (event: Event) => event.preventDefault()
    addEventListener('error', quiet)
    const failure = new Error('In an effect')
    let caught: unknown
    let send: (action: object) => void
    class Boundary extends React.Component<{ children: React.ReactNode }> {
      override state = { hasFailed: false }
      static getDerivedStateFromError = (error: unknown) => ((caught = error), { hasFailed: true })
      override render = () => !this.state.hasFailed && this.props.children
    }
    function Cart() {
      const [items, dispatch] = React.useReducer(
        (count: number, action: object) => count + Object.keys(action).length,
        0,
      )
      const [seen, setSeen] = React.useState(0)
      send = dispatch
      if (seen !== items) setSeen(items)
      React.useLayoutEffect(() => {
        if (items > 0) throw failure
      }, [items])
      return null
    }
    const app = kit.mount(
      <Boundary>
        <Cart />
      </Boundary>,
    )
    const before = activePatches()
    const recording = record(app)
    send!({ type: 'add' })
    await expect.poll(() => caught).toBe(failure)
    recording.stop()
    removeEventListener('error', quiet)
    expect(
      recording.updates('Cart').map(({ from, before: old, after, action }) => [from, old, after, action]),
    ).toEqual([
      ['other', '0', '1', '{type: "add"}'],
      ['render', '0', '1', undefined],
    ])
    expect(activePatches()).toEqual(before)
  })

  test('100,000 updates stay within the budgets', () => {
    let add: () => void
    function Counter() {
      const [, setCount] = React.useState(0)
      add = () => setCount((count) => count + 1)
      return null
    }
    const app = kit.mount(<Counter />)
    const recorder = new Recorder(createScope(app.container))
    kit.ReactDOM.flushSync(() => {
      for (let turn = 0; turn < 100_000; turn++) add()
    })
    recorder.stop()
    const updates = new LogRecording(recorder.log).updates()
    expect(updates.at(-1)).toMatchObject({ before: '99999', after: '100000', source: null })
    expect(recorder.log.sections.activity!.hasDropped).toBe(true)
    expect(recorder.log.sectionBytes).toBeLessThanOrEqual(24 * 2 ** 20)
  })
})
