import { render } from '@testing-library/react'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { onCommit } from '../../src/fiber/commits/commits.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createSensitivity } from '../../src/rules/sensitivity.ts'
import { matchesOf, queryTarget } from '../../src/rules/targets.ts'
import { elementOf } from './model-app.tsx'
import { addition, appUpdate, QUERIES, ROOT, updated } from './model.ts'

const TARGETS = [
  ...QUERIES,
  'button[disabled]',
  'div[className=flex] > button',
  '[style.display=none]',
  ':not(:has([disabled]))',
  ':has(:text("say1"))',
  'section:nth(1) *',
  ':depth(2):kind(memo)',
].map(queryTarget)

/** Renders each of some elements in turn, and returns whether the last commit was judged to matter. */
function matters(query: string, ...elements: React.ReactElement[]): boolean | undefined {
  const { rerender } = render(elements[0]!)
  const isAffectedBy = createSensitivity([queryTarget(query)])
  let verdict: boolean | undefined
  const stop = onCommit((commit) => (verdict = isAffectedBy(commit)))
  elements.slice(1).forEach(rerender)
  stop()
  return verdict
}

test('a commit that is judged harmless leaves every match as a full search finds it', () => {
  let skipped = 0
  const updates = fc.array(appUpdate, { maxLength: 20, size: 'max' })
  const property = fc.property(fc.array(addition, { minLength: 3 }), updates, (growth, changes) => {
    const host = { layer: document.createElement('div'), renders: {} }
    const { container, rerender, unmount } = render(elementOf(ROOT, host))
    const scope = createScope(container)
    let verdicts: boolean[] = []
    const tests = TARGETS.map((target) => createSensitivity([target]))
    const stop = onCommit((commit) => (verdicts = tests.map((isAffectedBy) => isAffectedBy(commit))))
    try {
      let tree = ROOT
      for (const [step, update] of [...growth, ...changes].entries()) {
        const before = TARGETS.map((target) => matchesOf(target, scope))
        rerender(elementOf((tree = updated(tree, update, step + 1)), host))
        for (const [index, target] of TARGETS.entries()) {
          if (verdicts[index]) continue
          skipped++
          const [was, is] = [before[index]!, matchesOf(target, scope)]
          const isSame =
            was.length === is.length && is.every((item, at) => was[at] === item || was[at] === item.alternate)
          expect(isSame, target.text).toBe(true)
        }
      }
    } finally {
      stop()
      unmount()
    }
  })
  fc.assert(property, { numRuns: 60 })
  expect(skipped).toBeGreaterThan(1000)
})

test('only the props and the text that a query reads make an update matter', () => {
  const update = [
    <p id="a" title="x">
      one
    </p>,
    <p id="a" title="y">
      two
    </p>,
  ]
  expect(['p', '#a', '[lang]', '[title]', ':text(two)'].map((query) => matters(query, ...update))).toEqual([
    false,
    false,
    false,
    true,
    true,
  ])
  expect(matters('#a', <p data-testid="a" />, <p data-testid="b" />)).toBe(true)
})
