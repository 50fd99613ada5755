import { render } from '@testing-library/react'
import { Component, createContext, memo, PureComponent, use, useMemo, type ReactNode } from 'react'
import { expect, test, vi } from 'vitest'
import { record } from './record.ts'

vi.spyOn(performance, 'now').mockReturnValue(1)

/** Renders a page twelve times more. */
function run(Page: (props: { step: number }) => ReactNode) {
  const view = render(<Page step={0} />)
  const recording = record(view)
  for (let step = 1; step <= 12; step++) view.rerender(<Page step={step} />)
  const result = { findings: recording.findings(), renders: recording.totals().renders }
  view.unmount()
  return result
}

const STYLE = { color: 'teal' }
const Row = memo(function Row(_props: any) {
  return null
})

class Eager extends Component<any> {
  override shouldComponentUpdate() {
    return true
  }
  override render() {
    return null
  }
}
class EagerByField extends Component<any> {
  override shouldComponentUpdate = () => true
  override render() {
    return null
  }
}
const Compared = memo(
  (_props: any) => null,
  (before, after) => before.version > after.version,
)

test.each<[string, any]>([
  ['shouldComponentUpdate', Eager],
  ['shouldComponentUpdate as a field', EagerByField],
  ['a memo comparator', Compared],
])('stable props are not advised where %s renders anyway', (_name, Child) => {
  const before = run(() => <Child style={{ color: 'teal' }} />)
  expect(run(() => <Child style={STYLE} />).renders).toBe(before.renders)
  expect(before.findings).toEqual([])
})

test('a comparator adds nothing to the saving of a prop that it shares with a PureComponent', () => {
  class Pure extends PureComponent<any> {
    override render() {
      return null
    }
  }
  const Pair = ({ style }: any) => [<Pure key="a" style={style} />, <Compared key="b" style={style} />]
  const before = run(({ step }) => <Pair step={step} style={{ color: 'teal' }} />)
  const after = run(({ step }) => <Pair step={step} style={STYLE} />)
  expect(before.findings).toMatchObject([{ renders: 12 }])
  expect(before.renders - after.renders).toBe(12)
})

const Limits = createContext({})
const Reader = memo(() => (use(Limits), null))

test.each<[string, (value: object) => ReactNode]>([
  ['a prop', (value) => <Row limits={value} />],
  [
    'a context',
    (value) => (
      <Limits value={value}>
        <Reader />
      </Limits>
    ),
  ],
])(
  'useMemo for a derived object in %s comes with its condition, and with dependencies that hold',
  (_name, show) => {
    const before = run(({ step }) => show({ isOver: step > 99 }))
    const onInput = run(function Page({ step }) {
      return show(useMemo(() => ({ isOver: step > 99 }), [step]))
    })
    const onResult = run(function Page({ step }) {
      const isOver = step > 99
      return show(useMemo(() => ({ isOver }), [isOver]))
    })
    expect(before.findings).toMatchObject([
      {
        renders: 12,
        text: expect.stringMatching(/only if its dependencies stay the same.*primitive values in the result/),
      },
    ])
    expect([before.renders - onInput.renders, before.renders - onResult.renders]).toEqual([0, 12])
  },
)

const List = ({ renderItem }: any) => <ul style={{ margin: 0 }}>{renderItem({ color: 'teal' })}</ul>

test('a value that is written in a render prop belongs to the component that wrote it', () => {
  const Page = ({ step }: any) => (
    <List step={step} renderItem={() => <Row style={{ color: 'teal' }} onPick={() => 'picked'} />} />
  )
  const onPick = () => 'picked'
  const before = run(Page)
  const after = run(({ step }) => (
    <List step={step} renderItem={() => <Row style={STYLE} onPick={onPick} />} />
  ))
  expect(before.findings).toMatchObject([
    {
      name: 'Page',
      text: expect.stringMatching(
        /^Row rendered 12 times for nothing: `style` and `onPick` are new values at each call of `renderItem` in Page\..*Hooks go in the body of Page/,
      ),
      renders: before.renders - after.renders,
    },
  ])
})

test('that component is found when only the caller renders', () => {
  const Step = createContext(0)
  const Page = memo(function Page() {
    return (
      <Step.Consumer>{(step) => <p title={`${step}`}>{<Row style={{ color: 'teal' }} />}</p>}</Step.Consumer>
    )
  })
  const { findings } = run(({ step }) => (
    <Step value={step}>
      <Page />
    </Step>
  ))
  expect(findings).toMatchObject([{ name: 'Page', renders: 12 }])
})

test("a render prop's argument is not blamed on its author, nor a value of unknown origin on its caller", () => {
  const Styler = ({ children }: any) => children({ style: { color: 'teal' } })
  const Page = ({ step }: any) => <Styler step={step}>{({ style }: any) => <Row style={style} />}</Styler>
  expect(run(Page).findings).toMatchObject([{ name: 'Styler' }])

  const themeOf = () => ({ color: 'teal' })
  expect(
    run(({ step }) => <List step={step} renderItem={() => <Row theme={themeOf()} />} />).findings,
  ).toEqual([])
})
