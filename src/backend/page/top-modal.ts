import { composedParent, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'

/** The app's open modal `<dialog>`, if any. All outside it is inert, so our UI has to go inside. */
export function topModal(): HTMLDialogElement | null {
  const isAppModal = (node: Node): node is HTMLDialogElement =>
    node instanceof HTMLDialogElement && node.open && node.matches(':modal')

  // Focus is in the topmost one, and leads into shadow roots.
  let focused = document.activeElement
  while (focused?.shadowRoot?.activeElement && !focused.hasAttribute(UI_ATTRIBUTE))
    focused = focused.shadowRoot.activeElement
  for (let node: Node | null = focused; node; node = composedParent(node)) if (isAppModal(node)) return node
  return [...document.getElementsByTagName('dialog')].findLast(isAppModal) ?? null
}
