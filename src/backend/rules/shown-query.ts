import type { Scope } from '../../fiber/tree/scope.ts'
import type { RuleRecord } from '../../rules/rule.ts'
import { queryTextOf } from '../../rules/targets.ts'

/** A rule on nodes shows the selectors that it was made with, since working them out takes several walks. */
export function shownQueryOf({ target }: RuleRecord, scope: Scope): string {
  const known = target.type === 'nodes' ? target.selectors?.join(', ') : undefined
  return known ?? queryTextOf(target, scope) ?? ''
}
