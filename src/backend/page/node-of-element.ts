import { composedParent, fiberOfDom, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import type { Item } from '../../fiber/item.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { passingIn, type ViewSpec } from '../tree/view-walk.ts'

/** The nearest node at or above a DOM node that the filters let through. */
export function nodeOfElement(element: Node | null, spec: ViewSpec): Item | null {
  let item: Item | null = null
  for (let node = element; node; node = composedParent(node)) {
    if (node instanceof Element && node.hasAttribute(UI_ATTRIBUTE)) return null
    const fiber: Item | undefined = item || node.nodeType !== 1 ? undefined : fiberOfDom(node)
    const location: Location | null = fiber ? locate(fiber) : null
    // The climb goes on, since the node may yet turn out to be in our own UI.
    if (location) item = passingIn(spec, [...location.ancestors, location.item]).at(-1) ?? location.item
  }
  return item
}
