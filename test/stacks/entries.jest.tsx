// Runs under Jest, beside the README's test.
import 'fiberscope/install'
import { fireEvent, render, screen } from '@testing-library/react'
import { createInspector, QueryError } from 'fiberscope'
import * as core from 'fiberscope/core'
import 'fiberscope/global'
import matchers from 'fiberscope/matchers'
import 'fiberscope/next'
import { mountOverlay } from 'fiberscope/overlay'
import { applyRules } from 'fiberscope/playwright'
import { App } from './App'

expect.extend(matchers)

test('every entry that a test or its app may import loads, with its types', async () => {
  const app = createInspector({ root: render(<App />).container })
  // @ts-expect-error A type that had decayed to any would take this.
  expect(() => app.find('Row')!.depth.toUpperCase()).toThrow()
  expect(QueryError).toBe(core.QueryError)
  expect(applyRules).toBeInstanceOf(Function)
  mountOverlay().unmount()

  const recording = app.record()
  fireEvent.click(screen.getByText('Refund 42'))
  recording.stop()
  expect(recording).toHaveRendered('Row', 1)
  expect(recording).toHaveRunEffects('Row', 0)
  expect(recording).toHaveNoEffectLoops()
  expect(() => expect(recording).toHaveRendered('Row', 2)).toThrow('Row')

  // This loads a chunk, which Jest cannot do by `import()`.
  expect((await app.recoverNames()).problems).toEqual([])
  app.dispose()
})
