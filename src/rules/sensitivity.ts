import { ownValue } from '../core/own-value.ts'
import { testsIn } from '../core/query.ts'
import { isLeafHost, isText, previousPropsOf, type Item } from '../fiber/item.ts'
import type { Commit } from '../fiber/commits/commits.ts'
import { propsOf } from '../fiber/state/props.ts'
import { ID_PROPS } from '../fiber/tree/adapter.ts'
import type { ResolvedTarget } from './rule.ts'

/**
 * Returns a test of whether a commit can have changed what some targets match. Most commits cannot,
 * and then no search is run. `alsoIf` names other updates that matter to the caller.
 */
export function createSensitivity(
  targets: readonly ResolvedTarget[],
  alsoIf?: (item: Item) => boolean,
): (commit: Commit) => boolean {
  if (targets.some(({ type }) => type === 'predicate')) return () => true

  const compared = new Set<string>()
  // The app may have changed these in place, which no comparison shows.
  const nested = new Set<string>()
  let readsText = false
  for (const test of targets.flatMap((target) => (target.type === 'query' ? testsIn(target.query) : []))) {
    if (test.type === 'prop') (test.path.length > 1 ? nested : compared).add(test.path[0]!)
    else if (test.type === 'id' || test.type === 'like') for (const name of ID_PROPS) compared.add(name)
    else if (test.type === 'text') readsText = true
    // A filter may read anything that a commit changes.
    else if (test.type === 'filter') return () => true
  }

  function matters(item: Item): boolean {
    const now = propsOf(item)
    const before = previousPropsOf(item)
    if (isText(item)) return readsText
    if (readsText && isLeafHost(item)) return true
    for (const name of compared) if (!Object.is(ownValue(now, name), ownValue(before, name))) return true
    for (const name of nested) if ((ownValue(now, name) ?? ownValue(before, name)) !== undefined) return true
    return alsoIf?.(item) === true
  }

  return (commit) => !commit.exact || commit.diff().structural || commit.diff().updated.some(matters)
}

/** False for a predicate or a filter, which may read anything. */
export function changesOnlyInCommits(target: ResolvedTarget): boolean {
  if (target.type !== 'query') return target.type !== 'predicate'
  return !testsIn(target.query).some(({ type }) => type === 'filter')
}
