import { fireEvent, render } from '@testing-library/react'
import { createContext, memo, use, useCallback, useMemo, useState, type ReactNode } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { LogView } from '../../src/renders/analysis/log-view.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'

/** Renders a page ten times more. React times renders by a clock that only `spend` moves. */
function findingsIn(Page: () => ReactNode) {
  const view = render(<Page />)
  const recorder = new Recorder(createScope(view.container))
  onTestFinished(() => recorder.discard())
  for (let round = 0; round < 10; round++) {
    view.rerender(<Page />)
    if (view.queryByRole('button')) fireEvent.click(view.getByRole('button'))
  }
  return new LogView(recorder.log).findings
}
const textsIn = (Page: () => ReactNode) => findingsIn(Page).map(({ text }) => text)

let now = 0
vi.spyOn(performance, 'now').mockImplementation(() => now)
const spend = (milliseconds: number) => void (now += milliseconds)

let serial = 0
const fresh = () => ++serial

const Cell = (_props: any) => null
const Row = memo(function Row(_props: any) {
  return (
    <>
      <Cell />
      <Cell />
    </>
  )
})
const Cart = Object.assign(createContext({}), { displayName: 'Cart' })
const Badge = memo(function Badge() {
  use(Cart)
  return null
})

test('a defeated memo is one finding, which takes in the renders below it', () => {
  const OrdersPage = () => [1, 2].map((key) => <Row key={key} onPick={() => {}} />)
  expect(findingsIn(OrdersPage)).toMatchObject([
    {
      text: 'Row rendered 20 times for nothing: `onPick` is a new function at each render of OrdersPage.',
      advice: 'That defeats its memo. Keep the function in useCallback.',
      culprit: { name: 'OrdersPage' },
      renders: 60,
    },
  ])
})

test('what a needless render makes anew is part of its cost, and what is made further up is not', () => {
  const Card = memo(function Card(_props: any) {
    return (
      <Cart value={{}}>
        <Row style={{}} />
        <Badge />
      </Cart>
    )
  })
  const Catalog = () => <Card onAdd={() => {}} />
  expect(findingsIn(Catalog)).toMatchObject([{ culprit: { name: 'Catalog' }, renders: 50 }])

  const Shelf = memo((_props: any) => <Badge />)
  const Shop = () => (
    <Cart value={{}}>
      <Shelf onAdd={() => {}} />
    </Cart>
  )
  expect(findingsIn(Shop).map(({ kind }) => kind)).toEqual(['defeated-memo', 'unstable-context'])
})

test('a context value that is made anew is blamed on the component that provides it', () => {
  const Shop = () => (
    <Cart value={{ items: [] }}>
      <Badge />
    </Cart>
  )
  expect(textsIn(Shop)).toEqual([
    'Badge rendered 10 times for nothing: the value of `Cart` is a new object at each render of Shop.',
  ])
})

test('a key that changes for the same props is found, and one for other props is not', () => {
  const Feed = () => (
    <>
      <Cell key={fresh()} />
      <Row key={fresh()} at={fresh()} />
    </>
  )
  expect(textsIn(Feed)).toEqual(['Cell was remounted 10 times with the same props: Feed gives it a new key.'])
})

test('a state that is set to its equal is found', () => {
  const Filters = memo(function Filters() {
    const [, setSort] = useState({ by: 'date' })
    return <button onClick={() => setSort({ by: 'date' })} />
  })
  expect(textsIn(() => <Filters />)).toEqual([
    'Filters rendered 10 times for nothing: `useState #1` got a new value that equals the old one.',
  ])
})

test('mistakes come before hints, and each by its cost', () => {
  const Chart = (_props: any) => (spend(80), null)
  const Legend = () => (spend(15), null)
  const Dashboard = memo(function Dashboard() {
    const [count, setCount] = useState(0)
    return (
      <button onClick={() => setCount(count + 1)}>
        <Legend />
        <Row style={{}} />
        <Chart count={count} />
      </button>
    )
  })
  expect(textsIn(() => <Dashboard />)).toEqual([
    'Chart was slow 10 times, and took up to 80 ms to render.',
    'Row rendered 10 times for nothing: `style` is a new object at each render of Dashboard.',
    'Legend rendered 10 times only because Dashboard did.',
  ])
})

test('a render that is seldom slow is no mistake', () => {
  let calls = 0
  const Item = () => (spend(++calls === 5 ? 30 : 0), null)
  expect(findingsIn(() => <Item />).filter(({ kind }) => kind === 'slow-render')).toMatchObject([
    { text: 'Item took 30 ms to render.', isMistake: false },
  ])
})

test('nor is it when the slow one had a cause of its own', () => {
  let calls = 0
  const Item = (_props: any) => (spend(calls === 5 ? 30 : 0), null)
  const Page = () => <Item isFifth={++calls === 5 || undefined} />
  expect(findingsIn(Page).filter(({ kind }) => kind === 'slow-render')).toMatchObject([{ isMistake: false }])
})

test('a sound app has none, and nor has what a library does within itself', () => {
  const Inside = memo((_props: any) => null)
  const Widget = () => <Inside style={{}} />
  const origin = { file: 'node_modules/widgets/index.js' }
  setOrigins([
    [Widget, origin],
    [Inside.type, origin],
  ])
  function Sound() {
    const value = useMemo(() => ({}), [])
    return (
      <Cart value={value}>
        <Badge />
        <Row onPick={useCallback(() => {}, [])} />
        <Widget />
      </Cart>
    )
  }
  expect(textsIn(Sound)).toEqual([])
})
