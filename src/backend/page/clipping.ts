import { composedParent, isDomElement } from '../../fiber/dom/dom-links.ts'

/** These make an element the containing block of its fixed descendants. */
const CONTAINING_PROPERTIES = ['transform', 'translate', 'scale', 'rotate', 'perspective', 'filter'] as const

/** The part of a node's rectangle that its ancestors' overflow leaves visible, or null if there is none. */
export function visiblePartOf(node: Node, rect: DOMRect): DOMRect | null {
  let { left, top, right, bottom } = rect
  const { body, documentElement } = node.ownerDocument!
  let position = 'static'
  // The overflow of these two belongs to the viewport.
  for (
    let each: Node | null = node;
    each && each !== body && each !== documentElement;
    each = composedParent(each)
  ) {
    if (!isDomElement(each)) continue
    const style = getComputedStyle(each)
    if (each !== node && !isContainingBlock(style, position)) continue
    position = style.position
    if (each !== node && style.overflow !== 'visible' && !/^(?:inline|contents)$/.test(style.display)) {
      const box = each.getBoundingClientRect()
      if (style.overflowX !== 'visible')
        [left, right] = [Math.max(left, box.left), Math.min(right, box.right)]
      if (style.overflowY !== 'visible')
        [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)]
      if (right - left < Math.min(rect.width, 0.5) || bottom - top < Math.min(rect.height, 0.5)) return null
    }
    if (position !== 'static' && (each as HTMLElement).showPopover && each.matches(':modal, :popover-open'))
      break
  }
  return new DOMRect(left, top, right - left, bottom - top)
}

/** A positioned element escapes the clipping of ancestors up to its containing block. */
function isContainingBlock(style: CSSStyleDeclaration, position: string): boolean {
  if (position !== 'absolute' && position !== 'fixed') return true
  if (position === 'absolute' && style.position !== 'static') return true
  return (
    CONTAINING_PROPERTIES.some((name) => style[name] !== 'none') ||
    /layout|paint|strict|content/.test(style.contain) ||
    style.willChange.includes('transform')
  )
}
