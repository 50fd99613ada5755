import { ownValue } from '../../core/own-value.ts'
import { nextChild } from '../tree/children.ts'
import { isDomElement, isDomNode, nodeField } from './dom-links.ts'
import {
  ACTIVITY,
  HOST_ROOT,
  isHost,
  isServerItem,
  PORTAL,
  SUSPENSE,
  TEXT,
  type Fiber,
  type Item,
} from '../internals.ts'

/**
 * Visits an item and all below it in tree order: text, portals and suspended content too, which the
 * core's walk passes over. What `visit` returns is handed to the children; undefined skips them.
 */
export function visitAll<State>(
  start: Item,
  initial: State,
  visit: (item: Item, state: State) => State | undefined,
): void {
  // Most visits begin at a small component, and make no stack.
  let later: [item: Item, parent: Item, inherited: State][] | undefined
  for (let item = start, parent: Item | null = null, inherited = initial; ;) {
    const sibling: Item | null = parent && nextChild(parent, item)
    const state = visit(item, inherited)
    const child =
      state === undefined
        ? null
        : item.tag === SUSPENSE && item.memoizedState
          ? item.child
          : nextChild(item, null)
    if (child) {
      if (sibling) (later ??= []).push([sibling, parent!, inherited])
      parent = item
      item = child
      inherited = state!
    } else if (sibling) item = sibling
    else if (later?.length) [item, parent, inherited] = later.pop()!
    else return
  }
}

/** The element or text node of a host item. Other renderers' items have none. */
export function domOf(item: Item): Node | null {
  const node = (isHost(item) || item.tag === TEXT) && (item as Fiber).stateNode
  return node && isDomNode(node) ? node : null
}

export function isPortal(item: Item): boolean {
  return item.tag === PORTAL || item.tag === HOST_ROOT
}

/** An item's topmost DOM elements and text nodes: those in portals too, but not what Suspense hides. */
export function topmostDom(item: Item): Node[] {
  const nodes: Node[] = []
  let suspendedContent: Item | null = null
  visitAll(item, false, (each, isInside) => {
    if (each === suspendedContent) return undefined
    if (each.tag === SUSPENSE && each.memoizedState) suspendedContent = each.child
    if (isInside) return !isPortal(each)
    const node = domOf(each)
    if (node) nodes.push(node)
    else for (const element of dehydratedDom(each)) nodes.push(element)
    return node !== null
  })
  return nodes
}

const NONE: readonly Element[] = []

/** The server's elements in a boundary that React has not hydrated yet, between its two comments. */
export function dehydratedDom(item: Item): readonly Element[] {
  if (isServerItem(item) || (item.tag !== SUSPENSE && item.tag !== ACTIVITY) || !item.memoizedState)
    return NONE
  const opening = ownValue(item.memoizedState, 'dehydrated')
  if (!opening || !isDomNode(opening)) return NONE
  const elements: Element[] = []
  for (let node = opening.nextSibling, open = 1; node && open > 0; node = nodeField(node, 'nextSibling')) {
    if (isDomElement(node)) elements.push(node)
    else if (node.nodeType === 8 && /^[$&]/.test(node.nodeValue!)) open++
    else if (node.nodeType === 8 && /^\/[$&]/.test(node.nodeValue!)) open--
  }
  return elements
}
