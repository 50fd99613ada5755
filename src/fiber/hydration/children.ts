// The children that hydration matches with each other: of a fiber, and of the server's DOM.
import { ownValue } from '../../core/own-value.ts'
import {
  ACTIVITY,
  HOISTABLE,
  isHost,
  isServerItem,
  PORTAL,
  SUSPENSE,
  TEXT,
  type Fiber,
  type Item,
} from '../internals.ts'
import { visitShown } from '../tree/visit.ts'

export const TEXT_TAG = '#text'
export const BOUNDARY_TAG = '#boundary'

export interface ClientChild {
  tag: string
  fiber: Fiber
}

export interface ServerChild {
  tag: string
  /** For a boundary, its opening comment. */
  node: Node
  /** What is between a boundary's comments. */
  inside?: Node[]
}

export function isBoundary({ tag }: Item): boolean {
  return tag === SUSPENSE || tag === ACTIVITY
}

/** The opening comment of a boundary that React has yet to hydrate. */
export function dehydratedCommentOf(fiber: Fiber): Comment | undefined {
  return isBoundary(fiber)
    ? ((ownValue(fiber.memoizedState, 'dehydrated') as Comment) ?? undefined)
    : undefined
}

export function clientChildrenOf(parent: Fiber): ClientChild[] {
  const children: ClientChild[] = []
  visitShown(parent, true, (fiber) => {
    if (fiber === parent || isServerItem(fiber)) return true
    // The server renders none of these in their place.
    const isHidden = fiber.tag === ACTIVITY && ownValue(fiber.memoizedProps, 'mode') === 'hidden'
    if (fiber.tag === PORTAL || fiber.tag === HOISTABLE || isHidden) return undefined
    if (isHost(fiber)) children.push({ tag: (fiber.type as string).toLowerCase(), fiber })
    else if (fiber.tag === TEXT) children.push({ tag: TEXT_TAG, fiber })
    else if (isBoundary(fiber)) children.push({ tag: BOUNDARY_TAG, fiber })
    else return true
    return undefined
  })
  return children
}

export function serverChildrenOf(nodes: readonly Node[]): ServerChild[] {
  const children: ServerChild[] = []
  let depth = 0
  for (const node of nodes) {
    const mark = node.nodeType === 8 ? node.nodeValue! : ''
    if (depth > 0 && /^\/[$&]$/.test(mark) && --depth === 0) continue
    if (depth > 0) children.at(-1)!.inside!.push(node)
    if (/^(?:\$[?!~]?|&)$/.test(mark) && depth++ === 0) children.push({ tag: BOUNDARY_TAG, node, inside: [] })
    else if (depth === 0 && (node.nodeType === 1 || node.nodeType === 3))
      children.push({ tag: node.nodeName.toLowerCase(), node })
  }
  return children
}

/** Whether the server sent a boundary's content, and not its fallback. */
export function hasContent(comment: Node): boolean {
  return comment.nodeValue === '$' || comment.nodeValue === '&'
}

export function markupOf(node: Node): string {
  if (node.nodeType === 8) return ''
  return node.nodeType === 1 ? (node as Element).outerHTML : (node.nodeValue ?? '')
}

export function serverMarkupOf({ node, inside }: ServerChild): string {
  return (inside ?? [node]).map(markupOf).join('')
}

export function clientMarkupOf({ tag, fiber }: ClientChild): string {
  return tag === BOUNDARY_TAG
    ? clientChildrenOf(fiber).map(clientMarkupOf).join('')
    : markupOf(fiber.stateNode as Node)
}
