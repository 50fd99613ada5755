import { composedParent, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'

/** The innermost element at a point, through open shadow roots, under the stage. It may be the overlay's host. */
export function elementAt(x: number, y: number, stageHost: Element): Element | null {
  let hit = document.elementsFromPoint(x, y).find((element) => element !== stageHost) ?? null
  while (hit?.shadowRoot && !hit.hasAttribute(UI_ATTRIBUTE)) {
    const { shadowRoot } = hit
    const inner = shadowRoot.elementsFromPoint(x, y).find((element) => element.getRootNode() === shadowRoot)
    if (!inner) break
    hit = inner
  }
  return hit && (unreachableControlIn(hit, x, y) ?? hit)
}

/** Libraries take their disabled controls out of hit testing, with `pointer-events: none` or `inert`. */
function unreachableControlIn(hit: Element, x: number, y: number): Element | undefined {
  return [...hit.querySelectorAll(':disabled,[aria-disabled=true],[inert]')].findLast((control) => {
    const { left, top, right, bottom } = control.getBoundingClientRect()
    const isThere = x >= left && x < right && y >= top && y < bottom
    return isThere && (control.hasAttribute('inert') || getComputedStyle(control).pointerEvents === 'none')
  })
}

/** Scrolls what the wheel would scroll at an element. */
export function scrollAround(start: Element | null, left: number, top: number): void {
  for (let node: Node | null = start; node; node = composedParent(node)) {
    if (!(node instanceof Element) || !/auto|scroll/.test(getComputedStyle(node).overflow)) continue
    const { scrollLeft, scrollTop } = node
    node.scrollBy({ left, top, behavior: 'instant' })
    if (node.scrollLeft !== scrollLeft || node.scrollTop !== scrollTop) return
  }
  scrollBy({ left, top, behavior: 'instant' })
}
