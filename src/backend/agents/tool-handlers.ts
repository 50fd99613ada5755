import type { ToolInput, ToolName } from '../../bridge/agent-tools.ts'
import { plural } from '../../core/plural.ts'
import { readProp, unreadPathOf } from '../../core/prop-test.ts'
import { testsIn, type PropTest, type Query } from '../../core/query.ts'
import { hydrationCoverage } from '../../fiber/hydration/coverage.ts'
import { hydrationNote, mismatchQueryNote } from '../../fiber/hydration/wording.ts'
import type { Item } from '../../fiber/item.ts'
import { readOnlyReason } from '../../fiber/state/editing.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { parseReactQuery } from '../../fiber/tree/filters.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { previewOf } from '../../fiber/values/preview.ts'
import { nearNamesFor } from '../../inspector/near-names.ts'
import type { Session } from '../../inspector/session.ts'
import { locateLog } from '../../renders/analysis/locate-findings.ts'
import { LogView } from '../../renders/analysis/log-view.ts'
import { printComparison } from '../../renders/text/print-comparison.ts'
import { printLog } from '../../renders/text/print-log.ts'
import { queryTarget, queryTextOf } from '../../rules/targets.ts'
import { jsxLocationOf, readJsxLocations } from '../../sources/index.ts'
import { crash } from '../../fiber/problems/node-problems.ts'
import { listProblems, readStacks } from '../problems/problem-list.ts'
import { append } from '../rules/rule-actions.ts'
import { editEach } from '../values/edit-each.ts'
import type { AgentRecording } from './agent-recording.ts'
import type { AgentWatch } from './agent-watch.ts'
import type { Answer } from './answer.ts'
import {
  definitionLineOf,
  describeNode,
  lineIn,
  memberLines,
  problemLines,
  selectorOrName,
} from './node-text.ts'
import { openWorkspaceOf } from './open-panels.ts'
import { outlineOf } from './tree-text.ts'
import { parseValuePath, valueNamed } from './value-paths.ts'

const MATCHES_PER_PAGE = 20

export type ToolHandlers = { [Name in ToolName]: (input: ToolInput<Name>) => Answer | Promise<Answer> }

export function toolHandlers(
  session: Session,
  watch: AgentWatch,
  agentRecording: AgentRecording,
): ToolHandlers {
  const { scope, book, enforcer } = session

  function noMatch(text: string, query: Query): string {
    if (scope().length === 0) return 'No match: no React has rendered in this tab.'
    const near = nearNamesFor(text, scope()).map((each) => JSON.stringify(each.query))
    return `No match.${near.length > 0 ? ` Did you mean ${near.join(' or ')}?` : ''}${getterNote(query)}${spaced(mismatchQueryNote(query))}`
  }

  /** Throws if there is none. */
  async function matchesOf(text: string): Promise<Item[]> {
    const query = parseReactQuery(text)
    const matches = await watch.matchesOf(query)
    if (matches.length === 0) throw new Error(noMatch(text, query))
    return matches
  }

  async function locateWithDetails(item: Item): Promise<Location> {
    await watch.readDetails([item])
    await (openWorkspaceOf(session) ?? watch).history.locate(item)
    const location = locate(item)
    if (!location) throw new Error('The component unmounted while it was being read.')
    return location
  }

  const describe = (location: Location): Answer =>
    describeNode(session, location, openWorkspaceOf(session) ?? watch)

  function matchLine(stale: Item, query: Query): string {
    const location = locate(stale)
    if (!location) return '(unmounted meanwhile)'
    const { item } = location
    const values = testedPaths(query).flatMap((path) => {
      const value =
        path[0] === 'props' ? readProp(fiberAdapter, item, path.slice(1)) : valueNamed(location, path)?.value
      return value === undefined ? [] : `${path.slice(1).join('.')}=${previewOf(value)}`
    })
    const [written, defined] = [lineIn(jsxLocationOf(item)), definitionLineOf(item)]
    return [selectorOrName(session, item), ...values, written ?? defined ?? []].flat().join('  ')
  }

  function listRules(lead: string): Answer {
    const lines = book.rules.map((rule) => {
      const matches = plural(enforcer.matchesOf(rule).length, 'match', 'matches')
      return `${rule.effect} ${JSON.stringify(queryTextOf(rule.target, scope))}: ${matches}${rule.paused ? ', paused' : ''}`
    })
    return { lead: `${lead}${plural(lines.length, 'rule')}, oldest first.`, lines }
  }

  return {
    async find({ query: text, from = 0 }) {
      const query = parseReactQuery(text)
      const matches = await watch.matchesOf(query)
      if (matches.length === 0) return { lead: noMatch(text, query) }
      await readJsxLocations(matches.slice(from, from + MATCHES_PER_PAGE))
      return {
        lead: `${plural(matches.length, 'match', 'matches')}.${getterNote(query)}${spaced(mismatchQueryNote(query))}`,
        lines: matches.map((item) => () => matchLine(item, query)),
        linesPerPage: MATCHES_PER_PAGE,
      }
    },

    async tree({ query, depth = Infinity, all = false }) {
      const top = query === undefined ? null : locate((await matchesOf(query))[0]!)
      return outlineOf(top ? [top] : scope(), depth, all)
    },

    async inspect({ query, path }) {
      const keys = path === undefined ? null : parseValuePath(path)
      const matches = await matchesOf(query)
      const location = await locateWithDetails(matches[0]!)
      const others = matches.length > 1 ? `, the first of ${matches.length} matches` : ''
      if (!keys) {
        const { lead, lines } = describe(location)
        return { lead: lead + others, lines }
      }
      const named = valueNamed(location, keys)
      if (!named)
        throw new Error(
          `It has no state called ${JSON.stringify(keys[1])}. Inspect it with no path to see its hooks.`,
        )
      const lead = `${keys.join('.')} of ${selectorOrName(session, location.item)}${others}: ${previewOf(named.value)}`
      return { lead, lines: memberLines(named.value, '  ') }
    },

    async selection() {
      const workspace = openWorkspaceOf(session)
      const active = workspace?.selection.active
      if (active) return describe(await locateWithDetails(active.item))
      const first = workspace ? '' : 'open Fiberscope with Alt+Shift+F, then '
      return { lead: `Nothing is selected. Ask the user to ${first}pick a component with Alt+P.` }
    },

    async problems() {
      // A long answer is cut, so errors come first.
      const found = listProblems(scope()).toSorted(
        (a, b) => Number(a.problem.level !== 'error') - Number(b.problem.level !== 'error'),
      )
      await readStacks(found.map(({ problem }) => problem))
      const lines = found.flatMap(({ item, problem }) => [
        () =>
          item
            ? `${selectorOrName(session, item)}  ${definitionLineOf(item) ?? ''}`
            : problem === crash()
              ? 'The app has crashed: no boundary caught this.'
              : 'No component:',
        ...problemLines(problem).map((line) => `  ${line}`),
      ])
      return {
        lead: `${plural(found.length, 'problem')}.${spaced(hydrationNote(hydrationCoverage()))}`,
        lines,
      }
    },

    async record({ action, query: text }) {
      const query = text === undefined ? null : parseReactQuery(text)
      if (action === 'start') {
        agentRecording.start()
        return {
          lead: 'Recording. Use the app, or ask the user to, then call record with the action "stop".',
        }
      }
      const { recording, note } = action === 'read' ? agentRecording.read() : agentRecording.stop()
      const { log } = recording
      if (!log) throw new Error('There is no recording. Call record with the action "start" first.')
      await watch.hooks.read(recording.recorder?.stateHolders ?? [])
      await locateLog(log)
      if (action === 'baseline') {
        agentRecording.baseline.keep(log)
        const caveat = agentRecording.baseline.isStored
          ? ''
          : ' It could not be stored, so a reload will lose it.'
        return {
          lead: `Kept as the baseline.${caveat} Make the change, record the same actions, then use "compare".`,
        }
      }
      const earlier = agentRecording.baseline.log
      if (action === 'compare' && !earlier)
        throw new Error(
          'There is no baseline. Record before the change, and call record with the action "baseline".',
        )
      const [view, baseline] = [log, action === 'compare' ? earlier : null].map(
        (each) => each && new LogView(each, query, query === null),
      )
      const unanswered = view!.unanswered ?? baseline?.unanswered
      if (unanswered) throw new Error(`${unanswered} Ask by name, id or structure.`)
      const [lead, ...lines] = (baseline ? printComparison(view!, baseline) : printLog(view!)).split('\n')
      return { lead: note ? `${lead} ${note}` : lead!, lines }
    },

    async rule({ action, query }) {
      if (action === 'list') return listRules('')
      if (action === 'undo') return listRules(book.undo() ? 'Undone. ' : 'There is nothing to undo. ')
      if (query === undefined) throw new Error(`The action "${action}" needs "query".`)
      const target = queryTarget(query)
      const { length } = await watch.matchesOf(target.query)
      append(session, [book.create(action, target)])
      const outcome =
        length > 0 ? `It has ${plural(length, 'match', 'matches')} now.` : noMatch(query, target.query)
      return { lead: `Added the rule ${action} ${JSON.stringify(target.text)}. ${outcome}` }
    },

    async edit({ query, path, value, everyMatch }) {
      const keys = parseValuePath(path)
      const matches = await matchesOf(query)
      if (matches.length > 1 && !everyMatch)
        throw new Error(
          `The query has ${matches.length} matches. Use a selector from find, or set everyMatch.`,
        )
      const first = locate(matches[0]!)
      const obstacle = first && readOnlyReason(first)
      if (obstacle) throw new Error(obstacle)
      if (keys[0] === 'state') await watch.hooks.read(matches)
      const { changed, note } = await editEach(
        session,
        matches,
        value,
        {
          set: (location, parsed) => valueNamed(location, keys)?.set(parsed) === true,
          get: (location) => {
            const found = valueNamed(location, keys)
            return found?.isThere ? found : undefined
          },
        },
        everyMatch,
      )
      const lasting = keys[0] === 'props' ? ' A prop lasts until the parent renders again.' : ''
      return {
        lead: `Set on ${plural(changed, 'component')}.${note && ` ${note}`}${lasting}`,
      }
    },
  }
}

/** The props and state that the query's last steps test. */
function testedPaths(query: Query): string[][] {
  const paths = testsIn(query.map((chain) => chain.slice(-1))).flatMap((test) => {
    if (test.type === 'prop') return [['props', ...test.path]]
    return test.type === 'filter' && test.name === 'state'
      ? [['state', ...(test.argument as PropTest).path]]
      : []
  })
  return [...new Map(paths.map((path) => [path.join('.'), path])).values()]
}

const spaced = (note: string | null): string => (note ? ` ${note}` : '')

function getterNote(query: Query): string {
  const path = unreadPathOf(query)
  return path === null
    ? ''
    : ` In some nodes ${JSON.stringify(path)} is behind a getter, which a search does not run.`
}
