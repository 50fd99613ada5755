import { knownRoots } from '../../fiber/commits/roots.ts'
import { fiberOfDom, isDomElement, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import type { Item } from '../../fiber/item.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { listedAmong, type ViewSpec } from '../tree/search/view-walk.ts'
import { nodeAround } from './element-at.ts'

/** The nearest node at or above a DOM node that the filters let through. */
export function nodeOfElement(element: Node | null, spec: ViewSpec): Item | null {
  let item: Item | null = null
  for (let node = element; node; node = nodeAround(node)) {
    if (isDomElement(node) && node.hasAttribute(UI_ATTRIBUTE)) return null
    const fiber: Item | undefined = item || node.nodeType !== 1 ? undefined : fiberOfDom(node)
    const location: Location | null = fiber ? locate(fiber) : null
    // An iframe may have a React of its own, whose tree is not in this panel.
    const isListed = location && (node.ownerDocument === document || knownRoots().includes(location.root))
    // The climb goes on, since the node may yet turn out to be in our own UI.
    if (isListed) item = listedAmong(spec, [...location.ancestors, location.item]).at(-1) ?? location.item
  }
  return item
}
