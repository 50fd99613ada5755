// @jsxRuntime classic
import type { ReactNode } from 'react'
import { expect, test } from 'vitest'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { Box, forgetHook, loadReact, onEveryReact, React } from '../fiber/reacts.ts'
import { record, summaries } from './record.ts'

onEveryReact((kit) => {
  const mount = (element: ReactNode) => kit.mount(element)
  const now = (update: () => void) => kit.ReactDOM.flushSync(update)

  test('tells props, state, context and parent apart, with their values', () => {
    const Theme = Object.assign(React.createContext('day'), { displayName: 'Theme' })
    const Price = (_props: any) => null
    const Logo = () => null
    const Still = React.memo(function Still() {
      return <Reader />
    })
    const Reader = () => <b>{React.useContext(Theme)}</b>
    let go!: (total: number) => void
    function Cart() {
      const [total, setTotal] = React.useState(180)
      go = setTotal
      return (
        <Theme.Provider value={total > 180 ? 'night' : 'day'}>
          <Price id="sum" total={total} />
          <Box>
            <Logo />
          </Box>
          <Still />
        </Theme.Provider>
      )
    }
    const recording = record(mount(<Cart />))
    now(() => go(200))

    expect(recording.commits.map(({ startedBy }) => startedBy)).toEqual([['Cart']])
    expect(recording.renders('Price')).toMatchObject([
      {
        id: 'sum',
        phase: 'update',
        avoidable: false,
        causes: [{ kind: 'props', name: 'total', before: '180', after: '200' }],
      },
    ])
    expect(summaries(recording)).toEqual([
      'Cart state useState #1 180 200',
      'Price props total 180 200',
      'Box avoidable props children <Logo /> <Logo />',
      'Logo avoidable parent Cart',
      'Reader context Theme "day" "night"',
    ])
  })

  test('a value that is new in identity alone is avoidable, and blamed on who made it', () => {
    const Row = React.memo(function Row(_props: any) {
      return null
    })
    const Table = ({ onPick }: any) => <Row onPick={onPick} />
    const Page = ({ color }: any) => (
      <Box>
        <Table onPick={() => {}} />
        <Row style={{ color }} />
      </Box>
    )
    const app = mount(<Page color="red" />)
    const recording = record(app)
    app.render(<Page color="red" />)
    app.render(<Page color="blue" />)

    expect(summaries(recording, 'Row').slice(1)).toEqual([
      'Row avoidable props style {color: "red"} {color: "red"}',
      'Row avoidable props onPick ƒ onPick() ƒ onPick()',
      'Row props style {color: "red"} {color: "blue"}',
    ])
    expect(recording.print()).toContain(
      'twice for nothing: `onPick` is a new function at each render of Page.',
    )
    expect(recording.print()).toContain('once for nothing: `style` is a new object at each render of Page.')
  })

  test('knows class state, and a forced update', () => {
    const clock = React.createRef<Clock>()
    class Clock extends React.Component {
      override state = { hour: 1, zone: 'UTC' }
      override render = () => null
    }
    const recording = record(mount(<Clock ref={clock} />))
    now(() => clock.current!.setState({ hour: 2 }))
    now(() => clock.current!.setState({ hour: 2 }))
    now(() => clock.current!.forceUpdate())

    expect(summaries(recording)).toEqual([
      'Clock state hour 1 2',
      'Clock avoidable state state {hour: 2, zone: "UTC"} {hour: 2, zone: "UTC"}',
      'Clock state forceUpdate',
    ])
  })

  test('a mount in the place of a removed node of the same name is a remount, also below it', () => {
    const Field = (_props: any) => <input />
    function Form({ version, keys }: any) {
      function Section() {
        return (
          <p>
            <Field id="inner" />
          </p>
        )
      }
      return (
        <>
          <Section />
          <ul>
            {[0, 1].map((at) => (
              <li key={`${version} ${at}`}>
                <Field id={`keyed${at}`} />
              </li>
            ))}
          </ul>
          <div>
            {keys.map((key: string) => (
              <Field key={key} />
            ))}
          </div>
          {version === 1 ? <Box /> : <Field id="other" />}
        </>
      )
    }
    const app = mount(<Form version={1} keys={['a', 'b']} />)
    const recording = record(app)
    app.render(<Form version={2} keys={['b', 'c']} />)

    expect(recording.renders(':not(Form)').map(({ name, id, phase }) => `${id ?? name} ${phase}`)).toEqual([
      'Section remount',
      'inner remount',
      'keyed0 remount',
      'keyed1 remount',
      'b update',
      'c mount',
      'other mount',
    ])
    expect(recording.print()).toContain(
      'Section was remounted once: it is defined anew at each render of Form.',
    )
  })
})

test('has times just where React keeps them', () => {
  for (const version of [16.8, 16, 17, 18, 19] as const) {
    for (const [build, hasHook] of [
      ['development', true],
      ['development', false],
      ['production', true],
    ] as const) {
      forgetHook()
      if (hasHook) installHook()
      const {
        mount,
        React: { createElement },
      } = loadReact(version, build)
      const Slow = () => {
        for (const end = performance.now() + 3; performance.now() < end;);
        return null
      }
      const app = mount(createElement(Slow))
      const recording = record(app)
      app.render(createElement(Slow))
      const [{ duration, renders }] = recording.commits as any
      const isTimed = build === 'development' && (hasHook || version === 19)
      const found = [duration, renders[0].selfTime].map((time) => (time === null ? null : time >= 2))
      expect(found, `${version} ${build} ${hasHook}`).toEqual(isTimed ? [true, true] : [null, null])
      recording.stop()
    }
  }
})

test('a retry after Suspense is not avoidable, and legacy context forces nothing', async () => {
  forgetHook()
  const {
    mount,
    React: { Component, Suspense, createElement: h },
  } = loadReact(17, 'production')
  let waiting: Promise<unknown> | null = null
  function Data() {
    if (waiting) throw waiting
    return null
  }
  class Legacy extends Component<any> {
    static childContextTypes = { theme: () => null }
    getChildContext = () => ({ theme: 'day' })
    override render = () => this.props.children
  }
  const Still = () => null
  const still = h(Still)
  const page = () => [h(Suspense, { key: 1, fallback: null }, h(Data)), h(Legacy, { key: 2 }, still)]
  const app = mount(page())
  const recording = record(app)
  waiting = Promise.resolve().then(() => (waiting = null))
  app.render(page())

  await expect
    .poll(() => summaries(recording, 'Data, Still'))
    .toEqual(['Still avoidable parent Legacy', 'Data state retry'])
})
