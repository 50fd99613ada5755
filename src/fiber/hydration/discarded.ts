// React stops at the first mismatch and renders again without hydrating. That render shows the other mismatches too,
// but also differs from the server's in ways that are right: its ids from `useId`, and its stores' snapshots.
import { fiberOfDom } from '../dom/dom-links.ts'
import { isServerItem, type Fiber } from '../internals.ts'
import { visitAll } from '../tree/visit.ts'
import { clientIdBodyOf, REACT_ID_BODY } from '../versions.ts'
import { normalized } from './attributes.ts'
import { clientChildrenOf, clientMarkupOf, markupOf } from './children.ts'
import { compareElement, soleTextOf, type Context, type Difference } from './compare-element.ts'
import { compareDiscarded } from './compare-tree.ts'
import type { ChildrenOf } from './dom-history.ts'
import { hookStatesOf, storeDoubts } from './stores.ts'

export function elementsIn(tops: readonly Node[], childrenOf: ChildrenOf): Node[] {
  const elements: Node[] = []
  for (let pending = [...tops], node; (node = pending.pop());) {
    if (node.nodeType !== 1) continue
    elements.push(node)
    for (const child of childrenOf(node)) pending.push(child)
  }
  return elements
}

/** Never empty: if no single difference is found, it has the whole markup of both sides. */
export function differencesInDiscarded(top: Fiber, nodes: Node[], context: Context): Difference[] {
  const isInBody = context.skipsUnknownNodes && nodes.some(({ nodeName }) => /^(?:HTML|BODY)$/.test(nodeName))
  const isDoubtful = storeDoubts(top, elementsIn(nodes, context.childrenOf))
  const ids = clientIdsIn(top)
  const all = compareDiscarded(top, isInBody ? context.childrenOf(document.body) : nodes, context).filter(
    (each) => !differsOnlyByIds(each, ids),
  )
  const found: Difference[] = []
  let hasCause = false
  for (const difference of all) {
    const { fiber, node, attribute, nesting } = difference
    const attempted = node && fiberOfDom(node)
    if (!isDoubtful(fiber) || nesting) found.push(difference)
    else if (attempted) {
      if (attemptDiffers(attempted, difference, context)) found.push(difference)
    }
    // React got no further than this node, so it is what React failed on.
    else if (!hasCause && node && attribute === null) found.push(difference)
    hasCause ||= found.at(-1)?.attribute === null
  }
  if (hasCause) return found
  const read = (): [string, string] => [
    nodes.map(markupOf).join(''),
    clientChildrenOf(top).map(clientMarkupOf).join(''),
  ]
  const cause = all.findLast(({ attribute, node }) => attribute === null && !node)
  return [...found, cause ?? { fiber: clientChildrenOf(top)[0]?.fiber ?? top, attribute: null, read }]
}

function clientIdsIn(top: Fiber): Set<string> {
  const ids = new Set<string>()
  visitAll(top, true, (item) => {
    for (const state of isServerItem(item) ? [] : hookStatesOf(item, (queue) => !queue)) {
      const body = clientIdBodyOf(state)
      if (body) ids.add(body).add(body.replace('_', ''))
    }
    return true
  })
  return ids
}

function differsOnlyByIds(difference: Difference, ids: ReadonlySet<string>): boolean {
  if (ids.size === 0 || !difference.node) return false
  const [server, client] = difference.read()
  if (server === client || server.replace(REACT_ID_BODY, 'r') !== client.replace(REACT_ID_BODY, 'r'))
    return false
  const onServer = server.match(REACT_ID_BODY)!
  // Letters next to a stripped id are part of the match.
  const hasId = (body: string): boolean => ids.has(body) || [...ids].some((id) => body.includes(id))
  return client.match(REACT_ID_BODY)!.every((body, index) => body === onServer[index] || hasId(body))
}

/** Whether the failed attempt, which hydrated this node, had the same difference. */
function attemptDiffers(attempted: Fiber, { node, attribute }: Difference, context: Context): boolean {
  const props = attempted.memoizedProps
  if (attribute !== null)
    return compareElement(attempted, node as Element, context).some((each) => each.attribute === attribute)
  const text = typeof props === 'string' ? props : soleTextOf(props)
  return text !== undefined && normalized(text) !== normalized(node!.textContent ?? '')
}
