import { composedParent, isDomElement, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { contentBoxOf, frameOf } from './iframes.ts'

/** The innermost element at a point, through open shadow roots and same-origin iframes, under the layer. It may be the overlay's host. */
export function elementAt(
  x: number,
  y: number,
  layerHost: Element,
  inside: Document = layerHost.ownerDocument,
): Element | null {
  let hit = inside.elementsFromPoint(x, y).find((element) => element !== layerHost) ?? null
  while (hit?.shadowRoot && !hit.hasAttribute(UI_ATTRIBUTE)) {
    const { shadowRoot } = hit
    const inner = shadowRoot.elementsFromPoint(x, y).find((element) => element.getRootNode() === shadowRoot)
    if (!inner) break
    hit = inner
  }
  const framed = hit?.localName === 'iframe' && (hit as HTMLIFrameElement).contentDocument
  if (framed) {
    const { box, scaleX, scaleY } = contentBoxOf(hit!)
    return elementAt((x - box.left) / scaleX, (y - box.top) / scaleY, layerHost, framed) ?? hit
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

/** The parent, through shadow roots and out of iframes. */
export function nodeAround(node: Node): Node | null {
  return node.nodeType === 9 ? frameOf(node as Document) : composedParent(node)
}

/** Scrolls what the wheel would scroll at an element. */
export function scrollAround(start: Node, left: number, top: number): void {
  for (let node: Node | null = start; node; node = nodeAround(node)) {
    const isScroller = isDomElement(node) && /auto|scroll/.test(getComputedStyle(node).overflow)
    const scroller = isScroller
      ? (node as Element)
      : node.nodeType === 9 && (node as Document).scrollingElement
    if (!scroller) continue
    const { scrollLeft, scrollTop } = scroller
    scroller.scrollBy({ left, top, behavior: 'instant' })
    if (scroller.scrollLeft !== scrollLeft || scroller.scrollTop !== scrollTop) return
  }
}
