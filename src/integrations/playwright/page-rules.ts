import { installHook } from '../../fiber/commits/global-hook.ts'
import { createSession, recordsOf, type Session } from '../../inspector/session.ts'
import type { RuleSet } from '../../rules/rule-set.ts'
import type { RuleRecord } from '../../rules/rule.ts'
import { recoverOrigins } from '../../sources/index.ts'

/** By call id. Init scripts run in no guaranteed order, so a removal is remembered. */
const applied = new Map<number, RuleRecord[] | 'removed'>()
/** Shared by all calls, so that a later `show` overrides an earlier `hide`. */
let session: Session | undefined

export async function setRules(id: number, ruleSet: RuleSet | null): Promise<void> {
  // A sandboxed frame runs no React, and would log an error for each of our timers.
  if (matchMedia('(scripting: none)').matches) return
  installHook()
  session ??= createSession()
  if (ruleSet === null) applied.set(id, 'removed')
  else if (!applied.has(id)) applied.set(id, recordsOf(session, ruleSet))
  const inOrder = [...applied].sort(([a], [b]) => a - b)
  session.book.restart(inOrder.flatMap(([, records]) => (records === 'removed' ? [] : records)))
  if (ruleSet?.rules.some(({ sourceNames, query }) => sourceNames || /:file|:context/.test(query)))
    await recoverOrigins(session.scope)
  await session.hookNeeds.settled()
}
