import { composedParent, isDomElement, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'

/** The app's open modal `<dialog>`, if any. All outside it is inert, so our UI has to go inside. */
export function topModal(inside: Document = document): HTMLDialogElement | null {
  const isAppModal = (node: Node): node is HTMLDialogElement =>
    isDomElement(node) && node.localName === 'dialog' && node.hasAttribute('open') && node.matches(':modal')

  // Focus is in the topmost one, and leads into shadow roots.
  let focused = inside.activeElement
  while (focused?.shadowRoot?.activeElement && !focused.hasAttribute(UI_ATTRIBUTE))
    focused = focused.shadowRoot.activeElement
  for (let node: Node | null = focused; node; node = composedParent(node)) if (isAppModal(node)) return node
  return [...inside.getElementsByTagName('dialog')].findLast(isAppModal) ?? null
}
