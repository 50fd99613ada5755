import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { createInspector, type Recording } from '../../src/index.ts'
import { forgetHook, loadReact } from '../fiber/reacts.ts'
import { appsOf, sourceOf, type Component } from './advised-app.ts'

const numRuns = Number(process.env.FAST_CHECK_RUNS ?? 15)

/** The edits that a finding asks for, read from its words alone. */
function editsOf({ kind, name, text }: ReturnType<Recording['findings']>[number]): string[] {
  const [subject] = text.split(' ')
  if (kind === 'nested-definition') return [subject!]
  if (kind === 'unstable-key') return [`key of ${subject}`]
  const names = [...text.matchAll(/`([^`]+)`/g)].map(([, each]) =>
    each!.startsWith('useState') ? `state of ${name}` : each!,
  )
  return kind === 'missing-memo' ? [`memo ${name}`, ...names] : names
}

describe.each([
  [19, 'development'],
  [19, 'production'],
  [18, 'development'],
  [17, 'production'],
] as const)('React %i, %s', (version, build) => {
  const seed = fc.readConfigureGlobal().seed! + version + build.length

  function runner() {
    // With the clock stopped, a pause of the machine makes no render slow.
    vi.spyOn(performance, 'now').mockReturnValue(1)
    forgetHook()
    const { React, ReactDOM, mount } = loadReact(version, build)
    return (components: Component[], actions: number[], mended: string[] = []) => {
      const renders = { count: 0 }
      const setters: Record<number, () => void> = {}
      // oxlint-disable-next-line no-implied-eval -- the recorder reads the components' source, so it has to be real
      const App = new Function('React', 'renders', 'setters', sourceOf(components, new Set(mended)))(
        React,
        renders,
        setters,
      )
      const app = mount(React.createElement(App))
      const inspector = createInspector({ root: app.container })
      const recording = inspector.record()
      renders.count = 0
      const pages = actions.map((action) => {
        const all = Object.values(setters)
        ReactDOM.flushSync(action > 10 ? all[0] : all[action % all.length])
        return app.container.innerHTML
      })
      const result = {
        pages,
        renders: renders.count,
        totals: recording.totals(),
        findings: recording.findings(),
      }
      inspector.dispose()
      app.unmount()
      return result
    }
  }

  test('following a finding leaves every page as it was, and saves the renders that it promised', () => {
    const run = runner()
    const kinds = new Set<string>()
    fc.assert(
      fc.property(appsOf(false), ({ components, actions }) => {
        const before = run(components, actions)
        for (const finding of before.findings) {
          kinds.add(finding.kind)
          const after = run(components, actions, editsOf(finding))
          const context = `${finding.text}\n${sourceOf(components, new Set())}`
          expect(after.pages, context).toEqual(before.pages)
          expect(before.renders - after.renders, context).toBe(finding.renders)
          expect(after.renders + after.totals.remounts, context).toBeLessThan(
            before.renders + before.totals.remounts,
          )
        }
      }),
      { numRuns, seed, endOnFailure: true },
    )
    expect(kinds.size).toBeGreaterThanOrEqual(4)
  })

  test('a correct app gets no finding', () => {
    const run = runner()
    fc.assert(
      fc.property(appsOf(true), ({ components, actions }) => {
        expect(run(components, actions).findings, sourceOf(components, new Set())).toEqual([])
      }),
      { numRuns, seed, endOnFailure: true },
    )
  })
})
