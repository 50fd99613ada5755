import { ownValue } from '../../core/own-value.ts'
import { STOP, visitShown } from '../tree/visit.ts'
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
  visitShown(item, false, (each, isInside) => {
    if (isInside) return !isPortal(each)
    const node = domOf(each)
    if (node) nodes.push(node)
    else for (const element of dehydratedDom(each)) nodes.push(element)
    return node !== null
  })
  return nodes
}

/** The first few of an item's topmost host items. It stops early, so it suits a node with a large subtree. */
export function firstHostsOf(start: Item, limit: number): Item[] {
  const hosts: Item[] = []
  visitShown(start, true, (item) => {
    if (!isHost(item) && item.tag !== TEXT) return true
    return hosts.push(item) < limit ? undefined : STOP
  })
  return hosts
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
