import { topmostDom } from '../../fiber/dom/host-nodes.ts'
import type { Item } from '../../fiber/item.ts'
import { visiblePartOf } from './clipping.ts'
import { contentBoxOf, frameOf } from './iframes.ts'
import { viewportOf } from './window-size.ts'

/** The part of a DOM node that is visible. */
export interface Box {
  /** In the viewport of `drawnOn`, and cut to the scroll boxes and iframes that the node is in. */
  rect: DOMRect
  /** Ours, or that of another window. */
  drawnOn: Document
  node: Node
  /** Before anything was cut off. */
  size: { width: number; height: number }
}

/** The boxes of a committed node that are visible. */
export function boxesOf(item: Item): Box[] {
  return topmostDom(item).flatMap((node) => boxOf(node) ?? [])
}

export function boxOf(node: Node): Box | null {
  const size = rectOf(node)
  let drawnOn = node.ownerDocument!
  if ((size.width === 0 && size.height === 0) || !isInViewport(size, drawnOn)) return null
  let rect = visiblePartOf(node, size)
  if (!rect) return null
  for (let frame; (frame = frameOf(drawnOn)); drawnOn = frame.ownerDocument) {
    const { box, scaleX, scaleY } = contentBoxOf(frame)
    const left: number = Math.max(box.left, box.left + rect.left * scaleX)
    const top: number = Math.max(box.top, box.top + rect.top * scaleY)
    const right: number = Math.min(box.right, box.left + rect.right * scaleX)
    const bottom: number = Math.min(box.bottom, box.top + rect.bottom * scaleY)
    if (right <= left || bottom <= top) return null
    rect = visiblePartOf(frame, new DOMRect(left, top, right - left, bottom - top))
    if (!rect) return null
  }
  return isInViewport(rect, drawnOn) ? { rect, drawnOn, node, size } : null
}

function isInViewport({ left, top, right, bottom }: DOMRect, { defaultView }: Document): boolean {
  if (!defaultView) return false
  const { width, height } = viewportOf(defaultView)
  return right > 0 && bottom > 0 && left < width && top < height
}

function rectOf(node: Node): DOMRect {
  const own = node.nodeType === 1 ? (node as Element).getBoundingClientRect() : null
  if (own && (own.width > 0 || own.height > 0)) return own
  // Text, and an element with `display: contents`, have no box but that of their contents.
  const range = node.ownerDocument!.createRange()
  range.selectNodeContents(node)
  return range.getBoundingClientRect()
}
