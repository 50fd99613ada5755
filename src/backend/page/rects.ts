import { topmostDom } from '../../fiber/dom/host-nodes.ts'
import type { Item } from '../../fiber/item.ts'

/** The boxes of a committed node on the page. */
export function rectsOf(item: Item): DOMRect[] {
  return topmostDom(item)
    .map(rectOf)
    .filter(({ width, height }) => width > 0 || height > 0)
}

export function isInViewport({ left, top, right, bottom }: DOMRect): boolean {
  return right > 0 && bottom > 0 && left < innerWidth && top < innerHeight
}

function rectOf(node: Node): DOMRect {
  const own = node.nodeType === 1 ? (node as Element).getBoundingClientRect() : null
  if (own && (own.width > 0 || own.height > 0)) return own
  // Text, and an element with `display: contents`, have no box but that of their contents.
  const range = node.ownerDocument!.createRange()
  range.selectNodeContents(node)
  return range.getBoundingClientRect()
}
