import type { Row } from '../../bridge/replies.ts'
import type { ProblemCounts } from '../../bridge/tree-replies.ts'
import { clip } from '../../core/clip.ts'
import { isLooping } from '../../fiber/activity/looping.ts'
import type { Item } from '../../fiber/item.ts'
import { isCompiled } from '../../fiber/jsx/compiled.ts'
import { isForced } from '../../fiber/problems/forced-fallbacks.ts'
import { problemsOf } from '../../fiber/problems/node-problems.ts'
import { isSuspended } from '../../fiber/suspense/suspended.ts'
import { culpritOf } from './culprits.ts'

const MAX_LABELS = 2

export function countProblems(nodes: readonly Item[]): ProblemCounts {
  const problems = nodes.flatMap(problemsOf)
  const errors = problems.filter(({ level }) => level === 'error').length
  return { errors, warnings: problems.length - errors }
}

/** Whether a row has to name this node of its chain. */
export function isMarked(node: Item): boolean {
  return problemsOf(node).length > 0 || isSuspended(node) || isForced(node) || isLooping(node)
}

/** `inside` are the nodes with a problem that are below the row and have none of their own. */
export function marksOf(node: Item, marked: readonly Item[], inside: readonly Item[]): Row['marks'] {
  const compiled = isCompiled(node)
  if (marked.length + inside.length === 0 && !compiled) return undefined
  return {
    own: countProblems(marked),
    inside: countProblems(inside),
    labels: marked.flatMap(labelsOf).slice(0, MAX_LABELS),
    isCompiled: compiled,
  }
}

function labelsOf(node: Item): NonNullable<Row['marks']>['labels'] {
  if (isLooping(node)) return [{ text: 'looping', isError: false }]
  if (isForced(node)) return [{ text: 'forced', isError: false }]
  if (isSuspended(node)) return [{ text: 'suspended', isError: false }]
  if (problemsOf(node)[0]?.mismatch) return [{ text: 'mismatch', isError: true }]
  const caught = problemsOf(node).find(({ kind }) => kind === 'caught')
  const culprit = caught && culpritOf(caught)
  return caught ? [{ text: culprit ? `${clip(culprit, 60)} threw` : 'caught an error', isError: true }] : []
}
