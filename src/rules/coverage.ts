import type { Start } from '../core/adapter.ts'
import { ownValue } from '../core/own-value.ts'
import { nameOf } from '../fiber/components/names.ts'
import { dehydratedDom, domOf, isPortal, visitAll } from '../fiber/dom/host-nodes.ts'
import { isHoisted, isHost, isText, previousPropsOf, type Item } from '../fiber/item.ts'
import { propsOf } from '../fiber/state/props.ts'
import { NATIVE_CONTROLS } from './dom/control-marks.ts'
import { emptyPlan, type Plan } from './dom/plan.ts'
import type { Ruling, Verdicts } from './verdicts.ts'

const INPUT_HANDLERS = new Set([
  'onClick',
  'onMouseDown',
  'onPointerDown',
  'onTouchStart',
  'onKeyDown',
  'onDoubleClick',
])

/** What an item inherits. */
interface Cover {
  hidden: boolean
  /** Whether a DOM ancestor is already marked hidden. */
  isHiddenInDom: boolean
  gate: Ruling | undefined
  /** Whether the nearest marked DOM ancestor is disabled. Null in a portal, where that is not known. */
  isDisabledInDom: boolean | null
}

const UNCOVERED: Cover = { hidden: false, isHiddenInDom: false, gate: undefined, isDisabledInDom: false }

/** Works out which DOM nodes must be marked for the verdicts to hold: the topmost ones, in each portal. */
export function planCoverage(starts: readonly Start<Item>[], { visibility, input, only }: Verdicts): Plan {
  const plan = emptyPlan()
  if (visibility.size + input.size === 0) return plan

  function visit(item: Item, cover: Cover): Cover {
    if (!cover.hidden && visibility.size > 0 && visibility.get(item)?.covers)
      cover = { ...cover, hidden: true }
    const gate = input.size > 0 ? input.get(item) : undefined
    if (gate && gate.order > (cover.gate?.order ?? -1)) cover = { ...cover, gate }
    return cover === UNCOVERED ? cover : mark(item, cover)
  }

  function mark(item: Item, cover: Cover): Cover {
    if (isPortal(item)) return { ...cover, isHiddenInDom: false, isDisabledInDom: cover.gate ? null : false }

    const mustHide = cover.hidden && !cover.isHiddenInDom
    const isDisabled = cover.gate?.covers === true
    const mustGate = isDisabled !== cover.isDisabledInDom
    if (!isHost(item) && !isText(item)) {
      for (const element of dehydratedDom(item)) {
        plan.dehydrated.set(element, mustHide)
        if (mustGate) plan.gates.set(element, isDisabled)
      }
      return cover
    }

    const isWidget = isDisabled && takesInput(propsOf(item)) && !NATIVE_CONTROLS.has(nameOf(item))
    const node = (mustHide || mustGate || isWidget) && isCoverable(item) ? domOf(item) : null
    if (!node) return cover
    if (mustHide) plan.hidden.add(node)
    if (isText(item)) return cover
    if (mustGate) plan.gates.set(node as Element, isDisabled)
    if (isWidget) plan.widgets.add(node as Element)
    return mustHide || mustGate
      ? { hidden: cover.hidden, isHiddenInDom: cover.hidden, gate: cover.gate, isDisabledInDom: isDisabled }
      : cover
  }

  if (!only) {
    for (const start of starts) visitAll(start.item, UNCOVERED, visit)
    return plan
  }
  // One rule covers all its matches alike, so the rest of the tree need not be walked.
  const { ruling, matches } = only
  const covered =
    ruling.rule.effect === 'hide' ? { ...UNCOVERED, hidden: true } : { ...UNCOVERED, gate: ruling }
  let next = 0
  const visitMatch = (item: Item, cover: Cover): Cover => {
    if (item === matches[next]) next++
    return mark(item, cover)
  }
  while (next < matches.length) visitAll(matches[next]!, covered, visitMatch)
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

/** An app that renders the whole document must not take the overlay, or other scripts' DOM, down with it. */
function isCoverable(item: Item): boolean {
  if (isText(item)) return true
  const name = nameOf(item)
  return !isHoisted(item) && name !== 'html' && name !== 'head' && name !== 'body'
}
