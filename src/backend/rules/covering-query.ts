// A rule is a query for the whole page, whereas the panel lists matches under a root and filters.
import { quote } from '../../core/scanner.ts'
import { formerNamesOf, nameOf } from '../../fiber/components/names.ts'
import type { Item } from '../../fiber/item.ts'
import { idsOf } from '../../fiber/tree/adapter.ts'
import { authoredIdsOf } from '../../fiber/tree/generated-ids.ts'
import type { QueryTarget } from '../../rules/rule.ts'
import { matchesOf, tryQueryTarget } from '../../rules/targets.ts'
import type { Workspace } from '../workspace.ts'
import { anchoredSelectorOf } from './anchored-selector.ts'

const MAX_SPELT_OUT = 5

/** The steps that find some nodes, by the nodes' name. */
type Steps = Map<string, string[]>

/**
 * The plainest query that finds just `wanted`: the view's matches or, given a type, its nodes of that type. Null if
 * there is none.
 */
export function coveringQuery(
  { view, session }: Workspace,
  wanted: readonly Item[],
  type?: string,
): QueryTarget | null {
  const { word, spec } = view
  const typed = view.search.target
  if (!typed && type === undefined) throw new Error('There is no search, and so there are no matches.')
  const root = view.root && anchoredSelectorOf(session.scope, view.root.item)
  const isLoose = word?.summary.isExact === false && wanted.length > 0
  const wantedSet = new Set(wanted)
  const includesRoot = wanted.length > 0 && wanted[0] === view.root?.item

  /** The query, if it finds the wanted nodes alone. Also the names of any others that it finds. */
  function check(alternatives: readonly string[]): { target?: QueryTarget; extra: Set<string> } {
    const target = tryQueryTarget(underRoot(root, alternatives, includesRoot))
    const found = target ? matchesOf(target, session.scope) : []
    const extra = new Set(found.filter((item) => !wantedSet.has(item)).map(nameOf))
    if (!target || extra.size > 0 || found.length !== wanted.length) return { extra }
    return { target: isLoose ? { ...target, word: word.summary.text } : target, extra }
  }

  if (typed && !word) {
    if (!root && type === undefined) return typed
    const name = type === undefined ? '' : quote(type)
    const plain = name || (typed.query.length === 1 ? typed.text : null)
    return (plain && check([plain]).target) || (check([name + asOneStep(typed.text)]).target ?? null)
  }
  if (word && !isLoose && type === undefined) {
    // With no match yet, the rule is for the nodes of that name that mount later.
    const { target } = check((word.summary.isExact ? word.target : typed!).text.split(', '))
    if (target) return target
  }

  const steps = word ? stepsForWord(wanted, word.summary.text, isLoose) : new Map([[type!, [quote(type!)]]])
  const { target, extra } = check([...steps.values()].flat())
  if (target) return target
  const filteredOut = spec.wrappers ? `:not(${view.wrappers.target!.text})` : ''
  const mine = spec.onlyOwnCode ? ':mine' : ''
  for (const filter of new Set([filteredOut, mine, mine + filteredOut].filter(Boolean))) {
    const narrowed = [...steps].flatMap(([name, all]) =>
      all.map((step) => step + (extra.has(name) ? filter : '')),
    )
    const result = check(narrowed)
    if (result.target) return result.target
  }
  return null
}

/** Each step has a name, so that the rule can never come to cover another type. */
function stepsForWord(items: readonly Item[], word: string, isLoose: boolean): Steps {
  const hasWord = (text: string): boolean =>
    isLoose ? text.toLowerCase().includes(word.toLowerCase()) : text === word
  const steps: Steps = new Map()
  const groups = new Map<string, Item[]>()
  for (const item of items)
    (groups.get(nameOf(item)) ?? groups.set(nameOf(item), []).get(nameOf(item))!).push(item)
  for (const [name, group] of groups) {
    const type = quote(name)
    if (hasWord(name) || formerNamesOf(group[0]!).some(hasWord)) steps.set(name, [type])
    else {
      const ids = new Set(group.map((item) => (isLoose ? authoredIdsOf : idsOf)(item).find(hasWord)))
      const canList = ids.size <= MAX_SPELT_OUT && !ids.has(undefined)
      steps.set(name, canList ? [...ids].map((id) => `${type}#${quote(id!)}`) : [`${type}:like(${word})`])
    }
  }
  return steps
}

/** Confines a query to the nodes in a root, and the root itself if that is a match. */
function underRoot(root: string | null, alternatives: readonly string[], includesRoot: boolean): string {
  if (!root) return alternatives.join(', ')
  const steps = alternatives.length <= MAX_SPELT_OUT ? alternatives : [asOneStep(alternatives.join(', '))]
  return [...(includesRoot ? [root] : []), ...steps.map((step) => `${root} ${step}`)].join(', ')
}

function asOneStep(query: string): string {
  return `:not(:not(${query}))`
}
