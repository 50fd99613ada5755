import { isServerItem, SUSPENSE, type Fiber, type Item, type ServerItem } from '../internals.ts'
import { hasDebugInfo } from '../versions.ts'
import { itemAt, serverInfo, serverListOf } from './server-items.ts'

/** The child after `previous`, or the first. A suspended boundary has only its fallback. */
export function nextChild(parent: Item, previous: Item | null): Item | null {
  if (isServerItem(parent)) {
    const passed = previous && lastFiber(previous)
    const fiber = passed === null ? parent.first : passed === parent.last ? null : passed.sibling
    return fiber && itemAt(fiber, parent.level + 1, parent.last, parent.holder)
  }
  let fiber: Fiber | null
  if (previous !== null) fiber = lastFiber(previous).sibling
  else if (parent.tag === SUSPENSE && parent.memoizedState !== null) fiber = parent.child?.sibling ?? null
  else fiber = parent.child
  if (fiber === null || !hasDebugInfo(fiber)) return fiber
  const holder = previous === null && serverListOf(parent) ? parent : null
  return holder || fiber._debugInfo ? itemAt(fiber, 0, null, holder) : fiber
}

/** The Server Components between a fiber and its parent, outermost first. Both must be committed. */
export function serverItemsAbove(parent: Fiber, fiber: Fiber): ServerItem[] {
  const above: ServerItem[] = []
  if (!serverInfo(fiber._debugInfo, 0) && !serverListOf(parent)) return above
  for (let item = nextChild(parent, null); item !== null && item !== fiber;) {
    if (isServerItem(item) && spans(item, fiber)) {
      above.push(item)
      item = nextChild(item, null)
    } else item = nextChild(above.at(-1) ?? parent, item)
  }
  return above
}

function spans({ first, last }: ServerItem, fiber: Fiber): boolean {
  for (let each: Fiber | null = first; each !== null && each !== last; each = each.sibling) {
    if (each === fiber) return true
  }
  return last === fiber
}

function lastFiber(item: Item): Fiber {
  return isServerItem(item) ? item.last : item
}
