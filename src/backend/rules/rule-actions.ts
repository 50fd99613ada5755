import { clip } from '../../core/clip.ts'
import { MAX_QUERY_LENGTH } from '../../core/parse.ts'
import { firstHostsOf } from '../../fiber/dom/host-nodes.ts'
import type { Item } from '../../fiber/item.ts'
import { hasItem } from '../../fiber/tree/item-map.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { selectorIn, type Scope } from '../../fiber/tree/scope.ts'
import type { Session } from '../../inspector/session.ts'
import { MAX_RULES } from '../../rules/rule-set.ts'
import { axisOf, type Axis, type Effect, type QueryTarget, type RuleRecord } from '../../rules/rule.ts'
import { queryTarget } from '../../rules/targets.ts'
import { Verdicts } from '../../rules/verdicts.ts'
import type { Params } from '../../bridge/requests.ts'
import type { Workspace } from '../workspace.ts'
import { anchoredSelectorOf } from './anchored-selector.ts'
import { coveringQuery } from './covering-query.ts'
import { ruleCauseOf, MAX_HOSTS_CHECKED, reachOf } from './node-state.ts'
import { checkNodeCount, itemsOf } from './subjects.ts'

export function addRule(workspace: Workspace, { effect, subject }: Params<'addRule'>): void {
  const { session } = workspace
  const { book, scope } = session
  const isBulk = subject.of === 'matches' || subject.of === 'type'
  if (isBulk) workspace.view.search.checkWellFormed()
  const items = itemsOf(workspace, subject)
  const target = isBulk && coveringQuery(workspace, items, subject.of === 'type' ? subject.name : undefined)
  if (target) return append(session, [book.create(effect, target)])
  if (isBulk && items.length === 0) throw new Error('The filters leave out every match, so no rule was made.')

  checkNodeCount(items)
  // Several rules that each isolate one node would hide one another's.
  if (effect === 'isolate') return append(session, [book.create(effect, targetOfNodes(items, scope))])
  setOwnRules(session, items, effect)
}

export function append({ book }: Session, records: readonly RuleRecord[]): void {
  checkRuleCount(book.rules.length + records.length)
  book.append(records)
}

/** Toggles hidden or disabled. Returns an explanation if the page will not change. */
export function toggleRule(workspace: Workspace, { axis, handle }: Params<'toggleRule'>): string | null {
  const { session } = workspace
  const items = itemsOf(workspace, handle === undefined ? { of: 'selection' } : { of: 'node', handle })
  checkNodeCount(items)
  const wasRestricted = items.every((item) => isRestricted(item, session.enforcer.verdicts, axis))
  const effects = axis === 'visibility' ? (['hide', 'show'] as const) : (['disable', 'enable'] as const)
  setOwnRules(session, items, effects[wasRestricted ? 1 : 0])

  const location = locate(items[0]!)
  const cover = location && wasRestricted && ruleCauseOf(location, session.enforcer.verdicts, axis)
  const name = clip(nameOf(items[0]!))
  if (cover) return `${name} stays hidden, because it is inside ${clip(nameOf(cover.item))}, which is hidden.`
  const inner =
    wasRestricted &&
    axis === 'visibility' &&
    location &&
    hiddenContentOf(location.item, session.enforcer.verdicts)
  if (inner) return `${name} is shown, but a rule still hides ${clip(nameOf(inner))} inside it.`
  const hasNoDom = !wasRestricted && items.every((item) => reachOf(item) !== 'dom')
  return hasNoDom ? `${name} has no DOM, so the rule changes nothing on the page.` : null
}

/** Removes the nodes' own rules, then adds one for each node that still needs it, as one undo step. */
function setOwnRules({ book, enforcer, scope }: Session, items: readonly Item[], effect: Effect): void {
  const axis = axisOf(effect)
  const chosen = new Set(items)
  const isOwn = (rule: RuleRecord): boolean => {
    if (axisOf(rule.effect) !== axis || rule.effect === 'isolate' || rule.paused) return false
    const [only, ...others] = enforcer.matchesOf(rule)
    if (!only || others.length > 0 || !hasItem(chosen, only)) return false
    const { target } = rule
    // Rules from the API's export, and from earlier releases, name a node by its short selector.
    return target.type === 'query' && (target.picked === 1 || target.text === selectorIn(scope, only))
  }
  const kept = book.rules.filter((rule) => !isOwn(rule))

  const without = new Verdicts()
  for (const rule of kept) {
    const matches = rule.paused ? [] : enforcer.matchesOf(rule).flatMap((item) => locate(item)?.item ?? [])
    without.add(rule, matches, scope())
  }
  const covers = effect === 'hide' || effect === 'disable'
  const needRule = items.filter((item) => {
    const location = locate(item)
    const cover = location && ruleCauseOf(location, without, axis)
    // No rule can show a node inside a hidden one.
    return covers ? !cover : cover && (axis === 'input' || cover.item === item)
  })
  checkRuleCount(kept.length + needRule.length)
  book.replace([...kept, ...needRule.map((item) => book.create(effect, targetOfNodes([item], scope)))])
}

/** A rule on picked nodes is their selectors from the start, so it means the same after a remount or a reload. */
function targetOfNodes(items: readonly Item[], scope: Scope): QueryTarget {
  const selectors = items.map((item) => {
    const selector = anchoredSelectorOf(scope, item)
    if (selector === null) throw new Error(`No rule can name ${clip(nameOf(item))} while it is suspended.`)
    return selector
  })
  const text = selectors.join(', ')
  if (text.length > MAX_QUERY_LENGTH)
    throw new Error(`One rule cannot name these ${items.length} nodes. Search for them instead.`)
  return { ...queryTarget(text), picked: items.length }
}

/** The hidden node inside an item, if that leaves none of its first DOM nodes visible. */
function hiddenContentOf(item: Item, verdicts: Verdicts): Item | undefined {
  const covers = firstHostsOf(item, MAX_HOSTS_CHECKED).map((host) => {
    const location = locate(host)
    return location && ruleCauseOf(location, verdicts, 'visibility')
  })
  return covers.every(Boolean) ? covers[0]?.item : undefined
}

function isRestricted(item: Item, verdicts: Verdicts, axis: Axis): boolean {
  const location = locate(item)
  return location !== null && ruleCauseOf(location, verdicts, axis) !== null
}

/** A larger rule set could not be loaded again. */
function checkRuleCount(count: number): void {
  if (count > MAX_RULES) throw new Error('That would be over the limit of 1,000 rules. Remove some first.')
}
