import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { createInspector } from '../../src/index.ts'
import { onEveryReact, unmountAll } from '../fiber/reacts.ts'
import { createCountingApp, scenarios } from './counting-app.tsx'

const numRuns = Number(process.env.FAST_CHECK_RUNS ?? 6)
const aTurn = () => new Promise((resolve) => setImmediate(resolve))
let variant = 0

onEveryReact((kit) => {
  // Each variant tries other apps.
  const settings = { numRuns, seed: fc.readConfigureGlobal().seed! + variant++ }

  test('a recording has just the renders that the components count themselves', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const warn = vi.spyOn(console, 'warn')
    const keepQuiet = (event: Event) => event.preventDefault()
    addEventListener('error', keepQuiet)
    let total = 0

    const property = fc.asyncProperty(scenarios, async ({ spec, isStrict, recordsMount, batches }) => {
      const app = createCountingApp(kit, spec, isStrict)
      if (!recordsMount) app.render()
      app.counted.clear()
      const recording = createInspector({ root: app.container }).record()
      try {
        if (recordsMount) app.render()
        for (const batch of batches) {
          app.apply(batch)
          for (let turn = 0; turn < 3; turn++) await aTurn()
        }
        const recorded = new Map<string, string[]>()
        for (const { id, phase } of recording.renders(':not(:kind(consumer))'))
          recorded.set(id!, [...(recorded.get(id!) ?? []), phase.replace('re', '')])
        expect(Object.fromEntries(recorded)).toEqual(Object.fromEntries(app.counted))
        total += recording.totals().renders
      } finally {
        recording.stop()
        unmountAll()
      }
    })
    await fc.assert(property, settings).finally(() => removeEventListener('error', keepQuiet))

    expect(total).toBeGreaterThan(numRuns * 10)
    expect(warn.mock.calls.filter(([text]) => String(text).includes('Fiberscope'))).toEqual([])
  })
})
