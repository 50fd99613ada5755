import { topmostDom } from '../../fiber/dom/host-nodes.ts'
import type { Item } from '../../fiber/item.ts'
import { contentBoxOf, frameOf } from './iframes.ts'
import { viewportOf } from './window-size.ts'

/** The part of a DOM node that is visible. */
export interface Box {
  /** In the viewport of `drawnOn`, and cut to the iframes that the node is in. */
  rect: DOMRect
  /** Ours, or that of another window. */
  drawnOn: Document
  node: Node
}

/** The boxes of a committed node that are visible. */
export function boxesOf(item: Item): Box[] {
  return topmostDom(item).flatMap((node) => boxOf(node) ?? [])
}

export function boxOf(node: Node): Box | null {
  let rect = rectOf(node)
  let drawnOn = node.ownerDocument!
  if (rect.width === 0 && rect.height === 0) return null
  for (let frame; (frame = frameOf(drawnOn)); drawnOn = frame.ownerDocument) {
    const { box, scaleX, scaleY } = contentBoxOf(frame)
    const left = Math.max(box.left, box.left + rect.left * scaleX)
    const top = Math.max(box.top, box.top + rect.top * scaleY)
    const right = Math.min(box.right, box.left + rect.right * scaleX)
    const bottom = Math.min(box.bottom, box.top + rect.bottom * scaleY)
    if (right <= left || bottom <= top) return null
    rect = new DOMRect(left, top, right - left, bottom - top)
  }
  if (!drawnOn.defaultView) return null
  const { width, height } = viewportOf(drawnOn.defaultView)
  return rect.right > 0 && rect.bottom > 0 && rect.left < width && rect.top < height
    ? { rect, drawnOn, node }
    : null
}

function rectOf(node: Node): DOMRect {
  const own = node.nodeType === 1 ? (node as Element).getBoundingClientRect() : null
  if (own && (own.width > 0 || own.height > 0)) return own
  // Text, and an element with `display: contents`, have no box but that of their contents.
  const range = node.ownerDocument!.createRange()
  range.selectNodeContents(node)
  return range.getBoundingClientRect()
}
