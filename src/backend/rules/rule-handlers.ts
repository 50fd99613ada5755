import { locate } from '../../fiber/tree/locate.ts'
import { recordsOf, ruleSetOf } from '../../inspector/session.ts'
import type { RuleOrigin } from '../../rules/rule.ts'
import { queryTarget, queryTextOf } from '../../rules/targets.ts'
import type { LongText } from '../long-text.ts'
import type { Handlers } from '../serve.ts'
import type { Workspace } from '../workspace.ts'
import { reachOf } from './node-state.ts'
import { addRule, append, toggleRule } from './rule-actions.ts'

type RuleMethod =
  | 'rules'
  | 'addRule'
  | 'toggleRule'
  | 'changeRule'
  | 'removeRule'
  | 'history'
  | 'exportRules'
  | 'importRules'

export function ruleHandlers(workspace: Workspace, longText: LongText): Handlers<RuleMethod> {
  const { session } = workspace
  const { book, enforcer, scope } = session
  return {
    rules: () =>
      book.rules.map((rule) => {
        const { id, effect, paused } = rule
        const origin: RuleOrigin = rule.target.type === 'query' ? rule.target : {}
        const matches = enforcer.matchesOf(rule)
        // A stale alternate may lead to no DOM, so only then is the committed one looked for.
        const untouchable = matches.filter(
          (item) => reachOf(item) !== 'dom' && reachOf(locate(item)?.item ?? item) !== 'dom',
        )
        return {
          id,
          effect,
          paused,
          query: queryTextOf(rule.target, scope)!,
          matches: matches.length,
          picked: origin.picked ?? null,
          word: origin.word ?? null,
          untouchable: untouchable.length,
        }
      }),
    addRule: (params) => addRule(workspace, params),
    toggleRule: (params) => toggleRule(workspace, params),
    changeRule({ id, effect, query, paused }) {
      const rule = book.rules.find((each) => each.id === id)
      if (!rule) throw new Error('That rule has been removed.')
      const keepsTarget = query === undefined || query === queryTextOf(rule.target, scope)
      book.update(id, {
        effect: effect ?? rule.effect,
        target: keepsTarget ? rule.target : queryTarget(query),
        paused: paused ?? rule.paused,
      })
    },
    removeRule: ({ id }) => book.remove(id),
    history({ action }) {
      if (action === 'reset') book.replace([])
      else book[action]()
    },
    exportRules: () => longText.begin(`${JSON.stringify(ruleSetOf(session), null, 2)}\n`),
    importRules({ base64 }) {
      const records = recordsOf(
        session,
        Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
      )
      append(session, records)
      return records.length
    },
  }
}
