import { MAX_QUERY_LENGTH } from '../core/parse.ts'
import { createScope, type Scope } from '../fiber/tree/scope.ts'
import { Enforcer } from '../rules/enforcer.ts'
import { RuleBook } from '../rules/rule-book.ts'
import { readRuleSet, ruleOriginOf, toRuleSet, type RuleSet, type SavedRule } from '../rules/rule-set.ts'
import type { RuleRecord } from '../rules/rule.ts'
import { queryTarget, queryTextOf } from '../rules/targets.ts'
import { HookNeeds } from './hook-needs.ts'
import { NameNeeds } from './name-needs.ts'

/** A view of the page and the rules on it. The public API and the panel's backend are both built on it. */
export interface Session {
  readonly scope: Scope
  readonly book: RuleBook
  readonly enforcer: Enforcer
  readonly nameNeeds: NameNeeds
  readonly hookNeeds: HookNeeds
}

/** Costs nothing until it is searched or given a rule. */
export function createSession(root?: Node): Session {
  const scope = createScope(root)
  const book = new RuleBook()
  return {
    scope,
    book,
    enforcer: new Enforcer(book, scope),
    nameNeeds: new NameNeeds(book, scope),
    hookNeeds: new HookNeeds(book),
  }
}

/** Creates the records for a rule set, without adding them. Throws if the set is bad. */
export function recordsOf({ book, nameNeeds }: Session, source: unknown): RuleRecord[] {
  return nameNeeds
    .read(readRuleSet(source).rules)
    .map((rule) =>
      book.create(rule.effect, { ...queryTarget(rule.query), ...ruleOriginOf(rule) }, rule.paused),
    )
}

/** The book's rules as a rule set. A rule that no query can stand for is given to `onUnsavable`. */
export function ruleSetOf(
  { book, scope, nameNeeds }: Session,
  onUnsavable?: (rule: RuleRecord, cause: string) => void,
): RuleSet {
  const saved = book.rules.flatMap((rule): SavedRule[] => {
    const { effect, target, paused } = rule
    const text = queryTextOf(target, scope)
    // The selectors of many nodes could together be longer than a query may be.
    const queries = text === null ? [] : packed(target.type === 'nodes' ? target.selectors! : [text])
    if (text === null) {
      onUnsavable?.(
        rule,
        target.type === 'predicate' ? 'it has a predicate, not a query' : 'its nodes are gone',
      )
    } else if (effect === 'isolate' && queries.length > 1) {
      // Each part would hide the others.
      onUnsavable?.(rule, 'it isolates more nodes than one query can name')
      return []
    }
    return queries.map((query) => ({ effect, query, ...(paused && { paused }), ...ruleOriginOf(target) }))
  })
  return toRuleSet(nameNeeds.mark(saved))
}

function packed(queries: readonly string[]): string[] {
  const packs: string[] = []
  for (const query of queries) {
    const joined = `${packs.at(-1)}, ${query}`
    if (packs.length > 0 && joined.length <= MAX_QUERY_LENGTH) packs[packs.length - 1] = joined
    else packs.push(query)
  }
  return packs
}
