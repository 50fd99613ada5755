import { render } from '@testing-library/react'
import { memo } from 'react'
import { expect, test } from 'vitest'
import matchers from '../../src/integrations/matchers.ts'
import { record } from '../renders/record.ts'

expect.extend(matchers)

const Row = memo(function Row(_props: any) {
  return null
})
const Orders = ({ total }: any) => [<Row key="1" total={total} />, <Row key="2" onPick={() => {}} />]

function recorded() {
  const view = render(<Orders total={180} />)
  const recording = record(view)
  view.rerender(<Orders total={200} />)
  return recording
}

test('budgets that are kept pass', () => {
  const recording = recorded()
  expect(recording).toHaveRendered('Row')
  expect(recording).toHaveRendered('Row#1', 1)
  expect(recording).toHaveRendered(Row, { atLeast: 1, atMost: 2 })
  expect(recording).not.toHaveRendered('Banner')
  expect(recording).toHaveNoAvoidableRenders('Row#1')
  expect(recording).not.toHaveNoAvoidableRenders()
})

test('a broken budget prints the causes', () => {
  const recording = recorded()
  const overspend = () => expect(recording).toHaveRendered(Row, { atMost: 1 })
  expect(overspend).toThrow('Expected Row to render at most once, and it rendered twice.')
  expect(overspend).toThrow('1× prop `total`: 180 → 200')
  expect(() => expect(recording).toHaveNoAvoidableRenders('Row')).toThrow(
    /no avoidable renders of Row, and there was 1 such render\.[^]*`onPick` is a new function at each render of Orders/,
  )
  expect(() => expect(recording).toHaveRendered('Rwo', 1)).toThrow(/rendered 0 times[^]*Row: 2 renders/)
  expect(() => expect(recording).not.toHaveRendered('Row')).toThrow('not to render at least once')
})

test('a misuse throws, also under not', () => {
  const recording = recorded()
  for (const budget of [-1, 1.5, '1', {}, null, { atmost: 1 }, { atLeast: 2, atMost: 1 }])
    expect(() => expect(recording).not.toHaveRendered('Row', budget as never)).toThrow('A budget is')
  expect(() => expect(Promise.resolve(recording)).not.toHaveRendered('Row')).toThrow('await it first')
  expect(() => expect(recording).not.toHaveRendered(3 as never)).toThrow('a query or a component')
})
