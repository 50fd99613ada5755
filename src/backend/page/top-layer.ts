// The app's elements in the top layer that our UI has to go inside of.
import { composedParent, isDomElement, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'

/** The app's open modal `<dialog>`, if any. All outside it is inert. */
export function topModal(inside: Document = document): HTMLElement | null {
  const isModal = (element: Element): boolean =>
    element.localName === 'dialog' && element.hasAttribute('open') && element.matches(':modal')
  return aroundFocus(inside, isModal) ?? [...inside.getElementsByTagName('dialog')].findLast(isModal) ?? null
}

/** The app's innermost open popover, if a click outside it would close it. */
export function topPopover(inside: Document = document): HTMLElement | null {
  const isOpen = (element: Element): boolean =>
    (element as HTMLElement).popover === 'auto' && element.matches(':popover-open')
  const open = [...inside.querySelectorAll<HTMLElement>('[popover]')].filter(isOpen)
  // A submenu need not be inside its menu, if the button that opens it is.
  const opensAnother = (popover: Element): boolean =>
    [...popover.querySelectorAll('button')].some(
      ({ popoverTargetElement: target }) => target && target !== popover && isOpen(target),
    )
  return open.findLast((popover) => !opensAnother(popover)) ?? aroundFocus(inside, isOpen)
}

/** Focus is in the topmost layer, and leads into shadow roots. */
function aroundFocus(inside: Document, test: (element: Element) => boolean): HTMLElement | null {
  let focused = inside.activeElement
  while (focused?.shadowRoot?.activeElement && !focused.hasAttribute(UI_ATTRIBUTE))
    focused = focused.shadowRoot.activeElement
  for (let node: Node | null = focused; node; node = composedParent(node))
    if (isDomElement(node) && test(node)) return node as HTMLElement
  return null
}
