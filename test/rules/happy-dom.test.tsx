// @vitest-environment happy-dom
import { render, screen } from '@testing-library/react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createInspector } from '../../src/index.ts'

const Banner = () => <button>sale</button>

test.each([
  ['before the first render', 0],
  ['on one node', 1],
  ['on many nodes', 600],
])('under happy-dom, fake timers run out with a rule %s', (_, count) => {
  vi.useFakeTimers()
  const app = createInspector()
  onTestFinished(() => void (app.dispose(), vi.useRealTimers()))
  if (count > 0) render(Array.from({ length: count }, (_, key) => <Banner key={key} />))
  app.hide('Banner')
  app.disable('Banner')
  vi.runAllTimers()
  expect(vi.getTimerCount()).toBe(0)

  render(<Banner />)
  expect(screen.getAllByText('sale').at(-1)).toBeDisabled()
  expect(screen.getAllByText('sale').at(-1)).not.toBeVisible()
})
