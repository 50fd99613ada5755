// @jsxRuntime classic
/* oxlint-disable react-hooks/exhaustive-deps -- effects here read values that React cannot see */
// Correct code that looks like waste if only a component's inputs are read.
import type { ReactNode } from 'react'
import { expect, test } from 'vitest'
import { RenderLog } from '../../src/backend/render-log.ts'
import { onCommit } from '../../src/fiber/commits/commits.ts'
import type { Item } from '../../src/fiber/item.ts'
import { locate } from '../../src/fiber/tree/locate.ts'
import { forgetHook, loadReact, onEveryReact, React } from '../fiber/reacts.ts'
import { record, summaries } from './record.ts'

onEveryReact((kit) => {
  /** Records a page whose one state goes up twelve times, or as often as is asked. */
  function recordSteps(page: (step: number) => ReactNode, steps = 12) {
    let setStep!: (step: number) => void
    function Page() {
      const [step, set] = React.useState(0)
      setStep = set
      return page(step)
    }
    const recording = record(kit.mount(<Page />))
    for (let step = 1; step <= steps; step++) kit.ReactDOM.flushSync(() => setStep(step))
    return recording
  }
  const verdictOf = (recording: ReturnType<typeof record>) => ({
    ...recording.totals(),
    renders: undefined,
    findings: recording.findings().filter(({ kind }) => kind !== 'slow-render'),
  })
  const ALL_CLEAR = { avoidable: 0, remounts: 0, findings: [] }

  test('a render is needed if it, or one that it alone caused, changed the DOM', () => {
    let page = 0
    const Pager = () => <p title={`${page}`} />
    const Count = () => <p>of {page}</p>
    const Rows = () => <ul>{page % 2 === 0 && <li />}</ul>
    const Body = () => <Rows />
    const recording = recordSteps(
      (step) => ((page = step), [<Pager key="a" />, <Count key="b" />, <Body key="c" />]),
    )
    expect(verdictOf(recording)).toEqual(ALL_CLEAR)
    expect(recording.print('Body')).toContain('needed: the page or an effect got something new from it')
  })

  test('or ran an effect on new values', () => {
    let page = 0
    const Title = () => (React.useLayoutEffect(() => {}, [page]), null)
    const Fetcher = React.memo(({ load }: any) => (React.useLayoutEffect(() => void load(), [load]), null))
    const model = { page }
    const Canvas = (props: any) => (React.useLayoutEffect(() => void String(props.model.page)), null)
    function Screen({ step }: any) {
      page = model.page = step
      return [<Title key="a" />, <Fetcher key="b" load={() => step} />, <Canvas key="c" model={model} />]
    }
    expect(verdictOf(recordSteps((step) => <Screen step={step} />))).toMatchObject(ALL_CLEAR)
  })

  test('one needed render is enough to withhold advice that would have skipped it', () => {
    let page = 0
    const Pager = () => <p>{page}</p>
    const recording = recordSteps((step) => ((page = Number(step === 12)), (<Pager />)))
    expect(verdictOf(recording)).toEqual({ ...ALL_CLEAR, avoidable: 11 })
  })

  test('a memoized value whose dependency changed has changed, and so has a render prop that shows something new', () => {
    const Words = React.createContext<any>(null)
    const Title = React.memo(() => (React.useContext(Words), null))
    const Save = React.memo(({ onSave }: any) => (React.useLayoutEffect(() => {}, [onSave]), null))
    const List = React.memo(({ renderItem }: any) => <p>{renderItem()}</p>)
    function Screen({ step }: any) {
      return (
        <Words.Provider value={React.useMemo(() => ({ t: () => step }), [step])}>
          <Title />
          <Save onSave={React.useCallback(() => step, [step])} />
          <List renderItem={() => step} />
        </Words.Provider>
      )
    }
    expect(verdictOf(recordSteps((step) => <Screen step={step} />))).toEqual(ALL_CLEAR)
  })

  test("another state's setter, and another function from one factory, are changes", () => {
    const Input = React.memo((_props: any) => null)
    const handlers = [1, 2].map((each) => () => each)
    function Form({ step }: any) {
      const setters = [React.useState('')[1], React.useState('')[1]]
      return [<Input key="a" onChange={setters[step % 2]} />, <Input key="b" onBlur={handlers[step % 2]} />]
    }
    expect(verdictOf(recordSteps((step) => <Form step={step} />))).toEqual(ALL_CLEAR)
  })

  test('a forced update of a PureComponent is not put down to its parent', () => {
    const view = React.createRef<View>()
    class View extends React.PureComponent {
      override render = () => null
    }
    let rerender!: () => void
    function Page() {
      rerender = React.useReducer((count) => count + 1, 0)[1]
      return <View ref={view} />
    }
    const recording = record(kit.mount(<Page />))
    kit.ReactDOM.flushSync(() => (view.current!.forceUpdate(), rerender()))
    expect(summaries(recording, 'View')).toEqual(['View state forceUpdate'])
  })

  test('other records under other keys, and two components from one factory, are mounts', () => {
    const Icon = () => null
    const Row = ({ id }: any) => (
      <li>
        {id}
        <Icon />
      </li>
    )
    const withGuard = (Inner: any) =>
      function Guarded() {
        return <Inner />
      }
    const [Inbox, Outbox] = [
      withGuard(function Inbox() {
        return null
      }),
      withGuard(function Outbox() {
        return null
      }),
    ]
    const recording = recordSteps((step) => (
      <ul>
        <Row key={step} id={step} />
        {step % 2 ? <Outbox /> : <Inbox />}
      </ul>
    ))
    expect(verdictOf(recording)).toEqual(ALL_CLEAR)
  })

  test('a key that follows a state is a remount, and no finding', () => {
    const Form = () => <input />
    const recording = recordSteps((step) => [
      <Form key={`form-${step}`} />,
      <p key="p">
        <Form key={step + 100} />
      </p>,
    ])
    expect(verdictOf(recording)).toEqual({ ...ALL_CLEAR, remounts: 24 })
  })

  test("the details give a recording's answer, also below a nested provider", () => {
    const Theme = React.createContext(0)
    const Reader = () => <i>{React.useContext(Theme)}</i>
    const page = (value: number) => (
      <Theme.Provider value={value}>
        <Theme.Provider value={-1}>
          <Reader />
        </Theme.Provider>
      </Theme.Provider>
    )
    const app = kit.mount(page(0))
    const recording = record(app)
    const log = new RenderLog()
    const rendered: Item[] = []
    const stop = onCommit((commit) => rendered.push(...log.record(commit)))
    app.render(page(1))
    stop()

    expect(log.describe(locate(rendered[0]!)!)).toEqual({ count: 1, props: [], state: [], contexts: [] })
    expect(summaries(recording)).toEqual(['Reader avoidable parent the root'])
  })

  test('a cause has the paths at which a value changed', () => {
    const Todos = (_props: any) => null
    const recording = recordSteps(
      (step) => (
        <Todos
          todos={[{ text: 'Milk', done: step > 0 }, { text: 'Eggs' }]}
          result={{ data: { 'by day': new Map([['mo', step]]), items: step ? ['a', 'x', 'b'] : ['a', 'b'] } }}
          step={step}
        />
      ),
      1,
    )
    expect(recording.renders('Todos')[0]!.causes.map(({ paths }) => paths)).toEqual([
      [{ path: '[0].done', before: 'false', after: 'true' }],
      [
        { path: 'data["by day"].get("mo")', before: '0', after: '1' },
        { path: 'data.items.length', before: '2', after: '3' },
        { path: 'data.items[1]', before: 'undefined', after: '"x"' },
      ],
      [],
    ])
    expect(recording.print()).toContain('prop `todos[0].done`: false → true')
  })
})

test.each([
  [18, 'development'],
  [19, 'production'],
] as const)('on React %i, a retry after its parent rendered is a retry', async (version, build) => {
  forgetHook()
  const {
    mount,
    React: { Suspense, createElement: h },
  } = loadReact(version, build)
  let waiting: Promise<unknown> | null = null
  function Results() {
    if (waiting) throw waiting
    return null
  }
  const Page = () => h(Suspense, { fallback: '…' }, h(Results))
  const app = mount(h(Page))
  const recording = record(app)
  waiting = Promise.resolve().then(() => (waiting = null))
  app.render(h(Page))

  await expect.poll(() => summaries(recording, 'Results')).toEqual(['Results state retry'])
})

test.each(['development', 'production'] as const)(
  'in %s, hidden content is rendered for its owner',
  async (build) => {
    forgetHook()
    const {
      mount,
      React: { Activity, createElement: h },
    } = loadReact(19, build)
    const Tab = () => h('p')
    const Page = () => h(Activity, { mode: 'hidden', children: h(Tab) })
    const app = mount(h(Page))
    await expect.poll(() => app.container.querySelector('p')).not.toBeNull()
    const recording = record(app)
    for (let turn = 1; turn <= 10; turn++) {
      app.render(h(Page))
      await expect.poll(() => recording.totals('Tab').renders).toBe(turn)
    }
    expect(recording.print()).toContain('Tab rendered 10 times only because Page did.')
  },
)
