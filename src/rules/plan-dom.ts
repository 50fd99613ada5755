import type { Start } from '../core/adapter.ts'
import { ownValue } from '../core/own-value.ts'
import { nameOf } from '../fiber/components/names.ts'
import { dehydratedDom, domOf, isPortal } from '../fiber/dom/host-nodes.ts'
import { visitAll } from '../fiber/tree/visit.ts'
import { isHoisted, isHost, isText, previousPropsOf, type Item } from '../fiber/item.ts'
import { propsOf } from '../fiber/state/props.ts'
import { NATIVE_CONTROLS } from './dom/control-marks.ts'
import { emptyPlan, type Plan } from './dom/plan.ts'
import type { Verdict, Verdicts } from './verdicts.ts'

const INPUT_HANDLERS = new Set([
  'onClick',
  'onMouseDown',
  'onPointerDown',
  'onTouchStart',
  'onKeyDown',
  'onDoubleClick',
])

/** What an item inherits from the rules on its ancestors. */
interface Inherited {
  hidden: boolean
  /** Whether a DOM ancestor is already marked hidden. */
  isHiddenInDom: boolean
  gate: Verdict | undefined
  /** Whether the nearest marked DOM ancestor is disabled. Null in a portal, where that is not known. */
  isDisabledInDom: boolean | null
}

const UNAFFECTED: Inherited = { hidden: false, isHiddenInDom: false, gate: undefined, isDisabledInDom: false }

/** Finds the DOM nodes to mark for the verdicts: the topmost ones of each match, and of each portal in it. */
export function planDom(starts: readonly Start<Item>[], { visibility, input, only }: Verdicts): Plan {
  const plan = emptyPlan()
  if (visibility.size + input.size === 0) return plan

  function visit(item: Item, state: Inherited): Inherited {
    if (!state.hidden && visibility.size > 0 && visibility.get(item)?.covers)
      state = { ...state, hidden: true }
    const gate = input.size > 0 ? input.get(item) : undefined
    if (gate && gate.order > (state.gate?.order ?? -1)) state = { ...state, gate }
    return state === UNAFFECTED ? state : mark(item, state)
  }

  function mark(item: Item, state: Inherited): Inherited {
    if (isPortal(item)) return { ...state, isHiddenInDom: false, isDisabledInDom: state.gate ? null : false }

    const mustHide = state.hidden && !state.isHiddenInDom
    const isDisabled = state.gate?.covers === true
    const mustGate = isDisabled !== state.isDisabledInDom
    if (!isHost(item) && !isText(item)) {
      for (const element of dehydratedDom(item)) {
        plan.dehydrated.set(element, mustHide)
        if (mustGate) plan.gates.set(element, isDisabled)
      }
      return state
    }

    const isWidget = isDisabled && takesInput(propsOf(item)) && !NATIVE_CONTROLS.has(nameOf(item))
    const node = (mustHide || mustGate || isWidget) && canMark(item) ? domOf(item) : null
    if (!node) return state
    if (mustHide) plan.hidden.add(node)
    if (isText(item)) return state
    if (mustGate) plan.gates.set(node as Element, isDisabled)
    if (isWidget) plan.widgets.add(node as Element)
    return mustHide || mustGate
      ? { hidden: state.hidden, isHiddenInDom: state.hidden, gate: state.gate, isDisabledInDom: isDisabled }
      : state
  }

  if (!only) {
    for (const start of starts) visitAll(start.item, UNAFFECTED, visit)
    return plan
  }
  // With a single rule, only the subtrees of its matches need a walk.
  const { verdict, matches } = only
  const inMatch =
    verdict.rule.effect === 'hide' ? { ...UNAFFECTED, hidden: true } : { ...UNAFFECTED, gate: verdict }
  let next = 0
  const visitMatch = (item: Item, state: Inherited): Inherited => {
    if (item === matches[next]) next++
    return mark(item, state)
  }
  while (next < matches.length) visitAll(matches[next]!, inMatch, visitMatch)
  return plan
}

/** Whether an update turned an element into a custom widget, or back. */
export function changesWidget(item: Item): boolean {
  return isHost(item) && takesInput(propsOf(item)) !== takesInput(previousPropsOf(item))
}

function takesInput(props: unknown): boolean {
  if (typeof props !== 'object') return false
  for (const name in props)
    if (INPUT_HANDLERS.has(name) && typeof ownValue(props, name) === 'function') return true
  return false
}

/** An app that renders the whole document must not hide the overlay, or other scripts' DOM, along with its own. */
function canMark(item: Item): boolean {
  if (isText(item)) return true
  const name = nameOf(item)
  return !isHoisted(item) && name !== 'html' && name !== 'head' && name !== 'body'
}
