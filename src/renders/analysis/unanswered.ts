// A recording answers a query rightly or not at all, since a filter that silently matched nothing would pass any budget.
import { plainCursor } from '../../core/cursor.ts'
import { testsIn, type Query, type Test } from '../../core/query.ts'
import { needOf } from '../../fiber/filter-declarations.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import type { CommitLog } from '../commit-log.ts'
import { isRecordedFilter, selectNodes } from './select-nodes.ts'

/** Why a log cannot answer a query, as a sentence, or null if it can. */
export function whyUnanswered(log: CommitLog, query: Query): string | null {
  const tests = testsIn(query)
  if (log.page) {
    const part = tests.find(needsMountedNode) ?? tests.find(({ type }) => type === 'has')
    return part && hasDoubtfulNode(log, query)
      ? `\`${titleOf(part)}\` needs the page, and a component that it might match has unmounted.`
      : null
  }
  const part = tests.find(needsMountedNode)
  const doubtful = part ?? tests.find(({ type }) => type === 'has' && hasDoubtfulNode(log, query))
  if (doubtful)
    return `\`${titleOf(doubtful)}\` needs the page, and this recording has only the names, ids, kinds and ancestors of what rendered.`
  const types = log.totals.tallies.map(({ type }) => type)
  if (tests.some(({ type }) => type === 'extends') && types.some(({ baseNames }) => baseNames === null))
    return '`:extends` needs the names of base classes, which a version 1 recording lacks.'
  const ofSources = tests.find((test) => needOf(test) === 'sourceMaps')
  if (ofSources && types.length > 0 && !types.some(({ source }) => source))
    return `\`${titleOf(ofSources)}\` needs source maps, and none were read for this recording.`
  return null
}

function needsMountedNode(test: Test): boolean {
  if (test.type === 'prop') return test.path.join() !== 'key'
  // `:nth` counts the nodes that did not render too.
  return (
    test.type === 'text' || test.type === 'nth' || (test.type === 'filter' && !isRecordedFilter(test.name))
  )
}

function titleOf(test: Test): string {
  return test.type === 'prop'
    ? `[${test.path.join('.')}]`
    : `:${test.type === 'filter' ? test.name : test.type}`
}

/** Whether a node that is not on the page matches all of the query that the recording can judge. */
function hasDoubtfulNode(log: CommitLog, query: Query): boolean {
  const isDoubtful = (test: Test): boolean =>
    needsMountedNode(test) || test.type === 'has' || ('query' in test && testsIn(test.query).some(isDoubtful))
  const rest = query.map((chain) =>
    chain.map((step) => ({ ...step, tests: step.tests.filter((test) => !isDoubtful(test)) })),
  )
  const nodes = selectNodes(log, log.commits, rest)
  if (log.page) {
    const cursor = plainCursor(fiberAdapter, log.page.scope())
    for (let item; (item = cursor.next());) nodes.delete(log.page.nodeOf(item)!)
  }
  // A recording lacks the descendants that did not render, so `:has` is certain only where it holds.
  const isMatchCertain = !testsIn(query).some(
    (test) => test.type === 'nth' || (test.type === 'not' && isDoubtful(test)),
  )
  if (nodes.size > 0 && isMatchCertain)
    for (const node of selectNodes(log, log.commits, query)) nodes.delete(node)
  return [...nodes].some(({ renders }) => renders > 0)
}
