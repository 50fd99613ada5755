/* oxlint-disable react/static-components -- that mistake is made here on purpose */
import { act, fireEvent, render } from '@testing-library/react'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { memo, useState } from 'react'
import { flushSync } from 'react-dom'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createInspector, QueryError } from '../../src/index.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'
import { LogRecording } from '../../src/renders/recording.ts'
import { record } from './record.ts'

const Price = (_props: any) => null
const Row = memo(function Row({ total }: any) {
  return (
    <li>
      <Price total={total} />
    </li>
  )
})
function List({ totals, data }: { totals: number[]; data?: unknown }) {
  return (
    <ul id="orders">
      {totals.map((total, index) => (
        <Row key={index} total={total} data={data} />
      ))}
    </ul>
  )
}
const ids = (renders: { id: string | null }[]) => renders.map(({ id }) => id).join(' ')

test('names, ids, kinds and structure find nodes that have unmounted', () => {
  const view = render(<List totals={[1, 2]} />)
  const recording = record(view)
  view.rerender(<List totals={[3, 4, 5]} />)
  view.unmount()

  expect(ids(recording.renders('Row'))).toBe('0 1 2')
  expect(ids(recording.renders(Row))).toBe('0 1 2')
  expect(ids(recording.renders('#orders > :kind(memo)[key=1]'))).toBe('1')
  expect(ids(recording.renders('List > Row:has(Price)'))).toBe('0 1 2')
  expect(recording.renders('Row#1 Price')).toMatchObject([{ causes: [{ before: '2', after: '4' }] }])
  expect(recording.renders('Price Row')).toEqual([])
  expect(() => recording.renders('Row[')).toThrow(QueryError)
  expect(() => recording.renders(<Row />)).toThrow('a query or a component')
})

test(':nth counts nodes that did not render, and is refused once a candidate has unmounted', () => {
  const view = render(<List totals={[1, 2]} />)
  const recording = record(view)
  view.rerender(<List totals={[1, 4]} />)
  expect(ids(recording.renders('Row:nth(2)'))).toBe('1')

  view.unmount()
  for (const query of ['Row:nth(1)', 'Row:nth(2)', 'Row:nth(2) Price'])
    expect(() => recording.totals(query)).toThrow(':nth needs the page')
})

test('a mounted node is asked as it is now', () => {
  const view = render(<List totals={[1, 2]} />)
  const recording = record(view)
  view.rerender(<List totals={[3, 4]} />)

  expect(ids(recording.renders('Row[total=4]'))).toBe('1')
  expect(ids(recording.renders('Row:not([total=4])'))).toBe('0')

  view.rerender(<List totals={[3]} />)
  expect(() => recording.totals('Row[total=4]')).toThrow(
    '[total] needs the page, and a component that it might match has unmounted.',
  )
  expect(recording.totals('List[totals]').renders).toBe(2)
})

test('print compares a recording with an earlier one', () => {
  const view = render(<List totals={[1, 2]} />)
  const Page = ({ isMended }: any) => <List totals={[1, 2]} data={isMended ? null : {}} />
  const recordPage = (isMended: boolean) => {
    view.rerender(<Page isMended={isMended} />)
    const recording = record(view)
    for (const _ of [1, 2, 3]) view.rerender(<Page isMended={isMended} />)
    recording.stop()
    return recording
  }
  const [before, after] = [recordPage(false), recordPage(true)]

  expect(after.print(undefined, { against: before })).toMatch(
    /^Against the baseline: 18 → 6 renders[^]*Findings that are gone:[^]*\n- Row rendered 6 times[^]*\nRow: 6 → 0 renders/,
  )
  expect(before.print('Row', { against: after })).toMatch(
    /0 → 6 renders[^]*Findings that are new:[^]*\n- Row/,
  )
  expect(before.print(undefined, { against: before })).toMatch(/Findings that remain:[^]*\n- Row/)
  expect(() => after.print(undefined, { against: {} as any })).toThrow('against must be an earlier recording')
})

test('a comparison warns when an action of the baseline was not repeated', () => {
  function Cart() {
    const [count, setCount] = useState(0)
    return <button onClick={() => flushSync(() => setCount(count + 1))}>Add {count}</button>
  }
  const view = render(<Cart />)
  const [before, same, idle] = [1, 1, 0].map((clicks) => {
    const recording = record(view)
    if (clicks > 0) fireEvent.click(view.getByRole('button'))
    recording.stop()
    return recording
  })
  expect(same!.print(undefined, { against: before })).not.toContain('not comparable')
  expect(idle!.print(undefined, { against: before })).toContain(
    'Only the baseline has renders for this action: click on button',
  )
})

test('a change that previews do not show is put in words', () => {
  const view = render(<Price data={{ format: () => 1 }} />)
  const recording = record(view)
  view.rerender(<Price data={{ format: () => 2 }} />)
  expect(recording.print()).toContain('prop `data.format` is another function')
})

test('a target keeps the nodes that match when they render, and commits still say who started them', () => {
  function Shop() {
    const [total, setTotal] = useState(1)
    return (
      <div onClick={() => setTotal(total + 1)}>
        <List totals={[total, 10 * total]} />
      </div>
    )
  }
  const view = render(<Shop />)
  const [large, nested] = [record(view, 'Row[total>2]'), record(view, 'List > Row#1 Price')]
  for (const _ of [1, 2]) fireEvent.click(view.container.firstChild!)

  expect(large.commits.map(({ startedBy, renders }) => `${startedBy.join()}: ${ids(renders)}`)).toEqual([
    'Shop: 1',
    'Shop: 0 1',
  ])
  expect(nested.renders().map(({ causes }) => causes[0]!.after)).toEqual(['20', '30'])
})

test('it sees only its own root, and nothing after it is stopped', () => {
  const [inside, outside] = [render(<List totals={[1]} />), render(<List totals={[1]} />)]
  const [whole, part] = [record(inside), record({ container: inside.container.querySelector('li')! })]
  outside.rerender(<List totals={[2]} />)
  inside.rerender(<List totals={[2]} />)
  whole.stop()
  part.stop()
  inside.rerender(<List totals={[3]} />)

  expect(whole.renders().map(({ name }) => name)).toEqual(['List', 'Row', 'Price'])
  expect(part.renders().map(({ name }) => name)).toEqual(['Price'])
})

test('without the hook, a root that is made later still has its mount recorded', () => {
  const app = createInspector()
  onTestFinished(() => app.dispose())
  const recording = app.record()
  const view = render(<List totals={[1]} />)
  expect(recording.renders('Row')).toMatchObject([{ phase: 'mount' }])
  view.rerender(<List totals={[2]} />)
  expect(recording.renders('Row')).toMatchObject([{ phase: 'mount' }, { phase: 'update' }])
})

test(':rendered and :avoidable find nodes by the latest recording, also for a rule', () => {
  const view = render(<List totals={[1, 2, 3]} data={{}} />)
  const app = createInspector({ root: view.container })
  onTestFinished(() => app.dispose())
  app.hide('Row:avoidable')
  app.record()
  const data = {}
  view.rerender(<List totals={[5, 2, 3]} data={data} />)
  expect(
    [...view.container.querySelectorAll('li')].map((each) => getComputedStyle(each).display === 'none'),
  ).toEqual([false, true, true])
  view.rerender(<List totals={[6, 2, 7]} data={data} />)

  expect(ids(app.findAll('Row:rendered(2..)'))).toBe('0 2')
  expect(ids(app.findAll('Row:avoidable'))).toBe('1 2')
  expect(ids(app.findAll('Row:has(Price:rendered(1))'))).toBe('1')
  app.record()
  expect(app.findAll(':rendered')).toEqual([])
})

test('it calls no component and runs no getter', () => {
  const [called, got] = [vi.fn(() => null), vi.fn()]
  const Probe = (_props: any) => called()
  const data = () => Object.defineProperty({}, 'secret', { get: got, enumerable: true })
  const view = render(<Probe data={data()} />)
  const recording = record(view)
  view.rerender(<Probe data={data()} />)

  expect(recording.renders()).toMatchObject([{ avoidable: false }])
  expect(recording.print()).toContain('prop `data` is a new value: {secret: (getter)}')
  expect([called.mock.calls.length, got.mock.calls.length]).toEqual([2, 0])
})

test("it keeps none of the app's values, functions or elements alive", async () => {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const held: WeakRef<object>[] = []
  const watched = <Value extends object>(value: Value) => (held.push(new WeakRef(value)), value)
  function Page() {
    const Inner = watched(function Inner() {
      return <p ref={(element) => void watched(element ?? {})} />
    })
    return (
      <>
        <Inner />
        <Price data={watched({})} onPick={watched(() => {})} />
      </>
    )
  }
  const view = render(<Page />)
  const recording = record(view)
  for (let round = 0; round < 12; round++) view.rerender(<Page />)
  await act(() => new Promise((resolve) => setTimeout(resolve)))
  collect()

  // React itself keeps those of the first render and of the last few.
  expect(held.slice(8, 32).filter((reference) => reference.deref())).toEqual([])
  expect(recording.totals('Inner')).toEqual({ renders: 12, avoidable: 0, remounts: 12 })
})

test('past its cap the oldest commits go, and the totals stay right', () => {
  const view = render(<List totals={[0, 0]} />)
  const recorder = new Recorder(createScope(view.container), { maxBytes: 10_000 })
  onTestFinished(() => recorder.discard())
  const recording = new LogRecording(recorder.log)
  for (let total = 1; total <= 100; total++) view.rerender(<List totals={[total, 0]} data={{}} />)

  expect(recording.commits.length).toBeLessThan(20)
  expect(recording.renders('Price').at(-2)!.causes[0]!.after).toBe('100')
  expect(recording.totals('Row')).toEqual({ renders: 200, avoidable: 99, remounts: 0 })
  expect(recording.print()).toContain('The totals still count them.')
  expect(() => recording.totals('Row#1')).toThrow('ask by name alone')
})
