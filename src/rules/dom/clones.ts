// A clone of a marked element, such as a sortable list or a looping carousel makes, has the marks too.
import { isDomElement } from '../../fiber/dom/dom-links.ts'
import { hasChildElements } from './control-marks.ts'
import { isForced, styleOf } from './inline-display.ts'
import { DIMMED_ATTRIBUTE, DISABLED_ATTRIBUTE, HIDDEN_ATTRIBUTE, matches, WAS_ATTRIBUTE } from './plan.ts'

const DISABLING_MARKS = [DISABLED_ATTRIBUTE, DIMMED_ATTRIBUTE, WAS_ATTRIBUTE]
const ANY_DISABLING_MARK = DISABLING_MARKS.map((name) => `[${name}]`).join()

/** The added elements that carry a disabled area's attributes. */
export function addedWithDisablingMarks(records: readonly MutationRecord[]): Set<Element> {
  const found = new Set<Element>()
  for (const { addedNodes } of records) {
    for (const top of [...addedNodes].filter(isDomElement)) {
      if (matches(top, ANY_DISABLING_MARK)) found.add(top)
      if (hasChildElements(top)) for (const each of top.querySelectorAll(ANY_DISABLING_MARK)) found.add(each)
    }
  }
  return found
}

export function removeDisablingMarks(clone: Element): void {
  for (const name of DISABLING_MARKS) clone.removeAttribute(name)
}

/** Shows the clones of hidden elements. */
export function unhideClones(trees: Iterable<Node>, hidden: ReadonlySet<Element>): void {
  for (const tree of trees) {
    for (const element of (tree as ParentNode).querySelectorAll<HTMLElement>(`[${HIDDEN_ATTRIBUTE}]`)) {
      if (hidden.has(element)) continue
      element.removeAttribute(HIDDEN_ATTRIBUTE)
      if (element.style && isForced(element)) styleOf(element).removeProperty('display')
    }
  }
}
