import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { rootOfContainer } from '../../src/fiber/dom/dom-links.ts'
import { activePatches } from '../../src/fiber/patches.ts'
import { hookFiberOf } from '../../src/fiber/state/hooks/slots.ts'
import { visitAll } from '../../src/fiber/tree/visit.ts'
import { cleanupHolderOf, effectRecordsOf } from '../../src/fiber/versions.ts'
import { createInspector } from '../../src/index.ts'
import { onEveryReact, unmountAll, type Kit } from '../fiber/reacts.ts'
import { createLoggingApp, scenarios, type Scenario } from './logging-app.tsx'

const numRuns = Number(process.env.FAST_CHECK_RUNS ?? 3)
let variant = 0

/** The effects and cleanups in React's records that are not the app's own functions. */
function wrappersIn(container: HTMLElement): unknown[] {
  const functions: unknown[] = []
  visitAll(rootOfContainer(container)!.current, true, (item) => {
    const fiber = hookFiberOf(item)
    for (const record of [fiber, fiber?.alternate].flatMap((each) => (each ? effectRecordsOf(each) : [])))
      functions.push(record.create, cleanupHolderOf(record).destroy)
    return true
  })
  return functions.filter((each) => String(each).includes('isStopped'))
}

async function play(kit: Kit, scenario: Scenario, isRecorded: boolean) {
  const app = createLoggingApp(kit, scenario)
  // An update runs the passive effects that are waiting, whatever the scheduler's timers do.
  const probe = kit.mount(null)
  const settle = async () => {
    for (let turn = 0; turn < 6; turn++) {
      await new Promise((resolve) => setImmediate(resolve))
      probe.render(kit.React.createElement('i'))
    }
  }
  if (!scenario.recordsMount) {
    app.render()
    await settle()
    app.effects.length = 0
  }
  const recording = isRecorded ? createInspector({ root: app.container }).record() : null
  try {
    if (scenario.recordsMount) app.render()
    await settle()
    for (const batch of scenario.batches) {
      app.apply(batch)
      await settle()
    }
    recording?.stop()
    expect(wrappersIn(app.container)).toEqual([])
    return {
      ...app,
      trace: [...app.trace],
      effects: [...app.effects],
      unmounts: app.unmounts(),
      recording: recording!,
    }
  } finally {
    recording?.stop()
    unmountAll()
  }
}

onEveryReact((kit) => {
  const settings = { numRuns, endOnFailure: true, seed: fc.readConfigureGlobal().seed! + variant++ }

  test('a recording has the updates, effects and unmounts that the app logs, and does not change them', async () => {
    const warn = vi.spyOn(console, 'warn')
    let total = 0
    const property = fc.asyncProperty(scenarios, async (scenario) => {
      const alone = await play(kit, scenario, false)
      const patches = activePatches()
      const app = await play(kit, scenario, true)
      expect(app.trace).toEqual(alone.trace)
      expect(app.effects).toEqual(alone.effects)
      expect(activePatches()).toEqual(patches)

      const { recording } = app
      expect(recording.effects().map(({ id, hook }) => `${id} ${hook}`)).toEqual(app.effects)
      expect(
        recording
          .unmounts()
          .map(({ id }) => id!)
          .sort(),
      ).toEqual(app.unmounts.sort())
      const recorded = recording.updates().map(({ id, from, source, after }, index) => {
        const own = app.updates[index]
        // An updater never runs if its component is removed first.
        const isKept = own?.after !== undefined && !(after === null && app.unmounts.includes(id!))
        const hasLine = own?.line !== 0 && !app.isClass(id!)
        return { id, from, line: hasLine ? source?.line : own?.line, after: isKept ? after : own?.after }
      })
      // React 16.8 runs the effects that are waiting inside a setter, before it queues the update.
      const lines = (all: typeof recorded) =>
        all.map(({ id, from, line, after }) => `${id} ${from} line ${line} to ${after}`)
      if (kit.version > 16.8 || kit.version === 16) expect(lines(recorded)).toEqual(lines(app.updates))
      else expect(recorded.map(({ id }) => id!).sort()).toEqual(app.updates.map(({ id }) => id).sort())
      total += recorded.length
    })
    await fc.assert(property, settings)
    expect(total).toBeGreaterThan(numRuns)
    expect(warn.mock.calls.filter(([text]) => String(text).includes('Fiberscope'))).toEqual([])
  })
})
