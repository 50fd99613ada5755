import { serverItemsAbove } from './children.ts'
import {
  HOST_ROOT,
  isServerItem,
  type Fiber,
  type FiberRoot,
  type Item,
  type ServerItem,
} from '../internals.ts'
import { isNode } from './nodes.ts'
import { isSameItem } from './item-map.ts'
import { STOP, visitAll } from './visit.ts'
import { hasDebugInfo } from '../versions.ts'

/** Where a mounted item is now. */
export interface Location {
  /** The committed fiber. */
  item: Item
  /** The committed nodes above it, outermost first. */
  ancestors: Item[]
  /** Every committed fiber from the root's down to the item's own, or to a Server Component's first fiber. */
  path: Fiber[]
  root: FiberRoot
}

const SHORT_LIST = 32

/**
 * A cache of the members of long sibling lists, keyed by the first child. When React rebuilds a list, all
 * remaining members swap alternates together, so a cached member is committed whenever that first child is.
 */
const listMembers = new WeakMap<Fiber, WeakSet<Fiber>>()

/** Finds an item, given either alternate, in the committed tree. Null if it is not mounted. */
export function locate(item: Item): Location | null {
  const path = isServerItem(item) ? pathToFirst(item) : committedPath(item)
  if (!path) return null
  const ancestors: Item[] = []
  for (let index = 1; index < path.length; index++) {
    const parent = path[index - 1]!
    if (isNode(parent)) ancestors.push(parent)
    if (hasDebugInfo(path[index]!)) ancestors.push(...serverItemsAbove(parent, path[index]!))
  }
  const root = path[0]!.stateNode as FiberRoot
  if (!isServerItem(item)) return { item: path.at(-1)!, ancestors, path, root }
  const position = ancestors.indexOf(item)
  return position < 0 ? null : { item, ancestors: ancestors.slice(0, position), path, root }
}

function pathToFirst({ isList, holder, first }: ServerItem): Fiber[] | null {
  if (!isList) return committedPath(first)
  const path = committedPath(holder!)
  const child = path?.at(-1)!.child
  return child ? [...path, child] : null
}

/** `return` leads to the root but through either alternate, so the path is retraced from `root.current`. */
function committedPath(fiber: Fiber): Fiber[] | null {
  const trail: Fiber[] = []
  for (let up: Fiber | null | undefined = fiber; up; up = up.return ?? up.alternate?.return) trail.push(up)
  const top = trail.pop()!
  const root = top.stateNode as FiberRoot | null
  if (top.tag !== HOST_ROOT || !root) return null

  const path = [root.current]
  for (let wanted; (wanted = trail.pop());) {
    const child = committedChild(path.at(-1)!, wanted)
    // React 16 drops a Suspense's inner fragment and leaves stale alternates pointing at it.
    if (!child) return searchBelow(path, fiber)
    path.push(child)
  }
  return path
}

function committedChild({ child: head }: Fiber, wanted: Fiber): Fiber | null {
  const alternate = wanted.alternate
  let child = head
  for (let count = 0; child && count < SHORT_LIST; count++, child = child.sibling) {
    if (child === wanted || child === alternate) return child
  }
  if (!head || !child) return null

  const among = (members?: WeakSet<Fiber>): Fiber | null =>
    members?.has(wanted) ? wanted : alternate && members?.has(alternate) ? alternate : null
  const known = among(listMembers.get(head))
  if (known) return known
  const members = new WeakSet<Fiber>()
  for (child = head; child; child = child.sibling) members.add(child)
  listMembers.set(head, members)
  return among(members)
}

/** Extends `path` down to `wanted` or its alternate, by searching the whole subtree. */
function searchBelow(path: Fiber[], wanted: Fiber): Fiber[] | null {
  const isFound = visitAll(path.at(-1)!, path.length - 1, (item, level) => {
    if (isServerItem(item)) return level
    path.length = level
    path.push(item)
    return isSameItem(item, wanted) ? STOP : level + 1
  })
  return isFound ? path : null
}
