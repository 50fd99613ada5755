import { clip } from '../../core/clip.ts'
import { ownValue } from '../../core/own-value.ts'
import { dehydratedDom, domOf, firstHostsOf } from '../../fiber/dom/host-nodes.ts'
import type { Item } from '../../fiber/item.ts'
import { isForced } from '../../fiber/problems/forced-fallbacks.ts'
import { isSuspended, suspenseHiding } from '../../fiber/suspense/suspended.ts'
import { propsOf } from '../../fiber/state/props.ts'
import { valueOfItem } from '../../fiber/tree/item-map.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { nameOf } from '../../fiber/components/names.ts'
import type { Session } from '../../inspector/session.ts'
import { DISABLED_ATTRIBUTE, HIDDEN_ATTRIBUTE, VEILED_ATTRIBUTE } from '../../rules/dom/plan.ts'
import type { Axis } from '../../rules/rule.ts'
import { queryTextOf } from '../../rules/targets.ts'
import type { Cause as RuleCause, Verdicts } from '../../rules/verdicts.ts'
import { describeWaiting } from '../problems/wait-notes.ts'
import type { Cause, Reach, Row } from '../../bridge/replies.ts'

/** How many of a node's topmost DOM nodes are checked to tell how it looks on the page. */
export const MAX_HOSTS_CHECKED = 8

export function ruleCauseOf({ item, ancestors }: Location, verdicts: Verdicts, axis: Axis): RuleCause | null {
  return axis === 'visibility' ? verdicts.hiddenBy(item, ancestors) : verdicts.disabledBy(item, ancestors)
}

export function reachOf(item: Item): Reach {
  const [host] = firstHostsOf(item, 1)
  return host ? (domOf(host) ? 'dom' : 'foreign') : dehydratedDom(item).length > 0 ? 'dom' : 'none'
}

/** Whether a node is hidden and disabled, and why. */
export function stateOf(location: Location, verdicts: Verdicts): Pick<Row, 'hidden' | 'disabled' | 'reach'> {
  const { item } = location
  const elements = firstHostsOf(item, MAX_HOSTS_CHECKED).flatMap((host) => domOf(host) ?? [])
  const isAll = (test: (element: Element) => boolean): boolean =>
    elements.length > 0 && elements.every((node) => node.nodeType === 1 && test(node as Element))

  function causeOn(axis: Axis, isByApp: () => boolean): Cause {
    const cover = ruleCauseOf(location, verdicts, axis)
    if (cover) return cover.item === item ? 'rule' : 'ancestor'
    if (isByApp()) return 'app'
    const verdict = valueOfItem(verdicts[axis], item)
    return verdict && verdict.rule.effect !== 'isolate' ? 'lifted' : null
  }

  return {
    hidden: causeOn('visibility', () => isAll(isHiddenByApp)),
    disabled: causeOn('input', () => ownValue(propsOf(item), 'disabled') === true || isAll(isDisabledByApp)),
    reach: reachOf(item),
  }
}

/**
 * The state of a row that holds a chain of nodes. `ruled` has, for visibility and for input, another node of the
 * chain whose rule the row shows, and on which its toggle then acts.
 */
export function chainStateOf(
  main: Location,
  chain: readonly Item[],
  verdicts: Verdicts,
): ReturnType<typeof stateOf> & { ruled: (Item | null)[] } {
  const state = stateOf(main, verdicts)
  const ruled = (['hidden', 'disabled'] as const).map((field) => {
    const ofAxis = verdicts[field === 'hidden' ? 'visibility' : 'input']
    if (state[field] === 'rule' || ofAxis.size === 0) return null
    const causes = chain
      .filter((each) => each !== main.item && valueOfItem(ofAxis, each))
      .map((each) => ({ each, cause: stateOf(locate(each) ?? main, verdicts)[field] }))
    const other =
      causes.find(({ cause }) => cause === 'rule') ??
      (state[field] === 'lifted' ? undefined : causes.find(({ cause }) => cause === 'lifted'))
    if (other) state[field] = other.cause
    return other?.each ?? null
  })
  return { ...state, ruled }
}

/** Explains a node's state in sentences, naming the rule and the node that it matched. */
export function notesOn(location: Location, { enforcer, scope }: Session): string[] {
  const { verdicts } = enforcer
  const state = stateOf(location, verdicts)
  const notes = (['hidden', 'disabled'] as const).flatMap((word) => {
    const title = word === 'hidden' ? 'Hidden' : 'Disabled'
    const suspense = word === 'hidden' && state.hidden === 'app' && suspenseHiding(location)
    if (suspense)
      return isForced(suspense)
        ? 'Hidden while the panel holds its Suspense on the fallback.'
        : 'Hidden while its Suspense shows the fallback.'
    if (state[word] === 'app') return `${title} by the app. No rule can lift that.`
    const cover = ruleCauseOf(location, verdicts, word === 'hidden' ? 'visibility' : 'input')
    if (!cover) return []
    const rule = `the rule “${cover.rule.effect} ${clip(queryTextOf(cover.rule.target, scope)!)}”`
    return state[word] === 'rule'
      ? `${title} by ${rule}.`
      : `${title} because it is inside ${clip(nameOf(cover.item))}, under ${rule}.`
  })
  notes.push(...fallbackNotes(location))
  if (state.reach === 'none') notes.push('It renders no DOM, so a rule has nothing to hide or disable.')
  if (state.reach === 'foreign') notes.push('Another renderer draws it, so a rule cannot hide or disable it.')
  return notes
}

function fallbackNotes(location: Location): string[] {
  const { item } = location
  if (isForced(item)) return ['The panel holds it on its fallback.']
  if (!isSuspended(item)) return []
  return [`Suspended. ${describeWaiting(location)}`]
}

/** Ignores elements that a rule hides. */
function isHiddenByApp(element: Element): boolean {
  if (element.checkVisibility?.({ visibilityProperty: true }) !== false) return false
  const isBoxless = element.localName.startsWith('opt') || getComputedStyle(element).display === 'contents'
  return !isBoxless && !element.closest(`[${HIDDEN_ATTRIBUTE}],[${VEILED_ATTRIBUTE}],head,style,script,defs`)
}

function isDisabledByApp(element: Element): boolean {
  return (
    element.matches(':disabled,[aria-disabled=true],[inert],[inert] *') &&
    !element.closest(`[${DISABLED_ATTRIBUTE}]`)
  )
}
