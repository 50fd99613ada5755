import { act, render, screen } from '@testing-library/react'
import { useEffect, useState } from 'react'
import { expect, test, vi } from 'vitest'
import { activePatches } from '../../src/fiber/patches.ts'
import { createInspector } from '../../src/index.ts'
import { connect } from './connect.ts'

function Counter() {
  const [count, setCount] = useState(0)
  useEffect(() => {}, [count])
  return <button onClick={() => setCount(count + 1)}>{count}</button>
}
const click = () => act(() => screen.getAllByRole('button')[0]!.click())

test('an inspector with rules and a recording leaves no patch once it is disposed of', () => {
  const before = activePatches()
  const app = createInspector({
    root: render(
      <>
        <Counter />
        <Counter id="second" />
      </>,
    ).container,
  })
  app.disable('#second')
  const recording = app.record()
  click()
  expect(activePatches()).not.toEqual(before)
  recording.stop()
  app.dispose()
  expect(activePatches()).toEqual(before)
})

test('a panel leaves no patch once it is closed', async () => {
  const before = activePatches()
  const { log, warn, error } = console
  const panel = connect(render(<Counter />).container)
  await panel.select('Counter')
  await panel.details()
  click()
  await panel.request('toggleRule', { axis: 'input' })
  expect(activePatches()).not.toEqual(before)
  panel.close()
  await vi.waitFor(() => expect(activePatches()).toEqual(before))
  expect([console.log, console.warn, console.error]).toEqual([log, warn, error])
})
