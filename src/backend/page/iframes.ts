import { knownRoots } from '../../fiber/commits/roots.ts'
import { domOf, isPortal, firstHostsOf } from '../../fiber/dom/host-nodes.ts'
import { visitAll } from '../../fiber/tree/visit.ts'

// A portal can put a component's DOM into an iframe, or into a window that the app opened.

/** Where a frame's viewport lies in the viewport around it, and at what scale. */
export function contentBoxOf(frame: Element): { box: DOMRect; scaleX: number; scaleY: number } {
  const { left, top, width, height } = frame.getBoundingClientRect()
  const { offsetWidth, offsetHeight, clientLeft, clientTop, clientWidth, clientHeight } = frame as HTMLElement
  const [scaleX, scaleY] = [width / offsetWidth || 1, height / offsetHeight || 1]
  const style = getComputedStyle(frame)
  const padding = (side: string): number => parseFloat(style.getPropertyValue(`padding-${side}`)) || 0
  const box = new DOMRect(
    left + (clientLeft + padding('left')) * scaleX,
    top + (clientTop + padding('top')) * scaleY,
    (clientWidth - padding('left') - padding('right')) * scaleX,
    (clientHeight - padding('top') - padding('bottom')) * scaleY,
  )
  return { box, scaleX, scaleY }
}

/** The iframe that shows a document. Null for our own document, since we do not draw outside it. */
export function frameOf(inner: Document): Element | null {
  return inner === document ? null : (inner.defaultView?.frameElement ?? null)
}

/** A document, and its parent documents up to the one that we draw on. */
export function documentsAround(inner: Document): Document[] {
  const documents = [inner]
  for (let frame; (frame = frameOf(documents.at(-1)!));) documents.push(frame.ownerDocument)
  return documents
}

/** Our document, and that of each other window in which the app shows something. */
export function appDocuments(): Document[] {
  const documents = new Set([document])
  for (const root of knownRoots()) {
    visitAll(root.current, true, (item) => {
      const [host] = isPortal(item) ? firstHostsOf(item, 1) : []
      const inner = host && domOf(host)?.ownerDocument
      if (inner?.defaultView) documents.add(documentsAround(inner).at(-1)!)
      return true
    })
  }
  return [...documents]
}

/** Adds or removes a listener. A page may have its own `addEventListener`, and a frame may have left our origin. */
export function listen(
  view: Window,
  isOn: boolean,
  type: string,
  listener: (event: Event) => void,
  options: AddEventListenerOptions,
): void {
  try {
    EventTarget.prototype[isOn ? 'addEventListener' : 'removeEventListener'].call(
      view,
      type,
      listener,
      options,
    )
  } catch {
    // Its listeners went with its document.
  }
}
