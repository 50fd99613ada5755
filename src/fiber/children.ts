import {
  isServerItem,
  SERVER_COMPONENT,
  SUSPENSE,
  type DebugInfo,
  type Fiber,
  type Item,
  type ServerItem,
} from './internals.ts'
import { TwinMap } from './twin-map.ts'

/** By first fiber and level, so that a Server Component is the same object from walk to walk. */
const serverItems = new TwinMap<ServerItem[]>()

/** The child after `previous`, or the first. A suspended boundary has only its fallback. */
export function nextChild(parent: Item, previous: Item | null): Item | null {
  if (isServerItem(parent)) {
    const passed = previous && lastFiber(previous)
    const fiber = passed === null ? parent.first : passed === parent.last ? null : passed.sibling
    return fiber && itemAt(fiber, parent.level + 1, parent.last)
  }
  let fiber: Fiber | null
  if (previous !== null) fiber = lastFiber(previous).sibling
  else if (parent.tag === SUSPENSE && parent.memoizedState !== null) fiber = parent.child?.sibling ?? null
  else fiber = parent.child
  return fiber === null || fiber._debugInfo == null ? fiber : itemAt(fiber, 0, null)
}

/** The Server Components between a fiber and its parent, outermost first. Both must be committed. */
export function serverItemsAbove(parent: Fiber, fiber: Fiber): ServerItem[] {
  const above: ServerItem[] = []
  if (!serverInfo(fiber, 0)) return above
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

function itemAt(first: Fiber, level: number, limit: Fiber | null): Item {
  const info = serverInfo(first, level)
  if (!info) return first
  let last = first
  while (last !== limit && last.sibling && serverInfo(last.sibling, level) === info) last = last.sibling

  const name = (info.name as string) || 'Anonymous'
  const levels = serverItems.get(first) ?? serverItems.set(first, [])
  const known = levels[level]
  if (known?.name === name) return Object.assign(known, { info, first, last })
  return (levels[level] = { tag: SERVER_COMPONENT, alternate: null, name, level, info, first, last })
}

function serverInfo(fiber: Fiber, level: number): DebugInfo | undefined {
  return fiber._debugInfo?.find((entry) => typeof entry?.name === 'string' && level-- === 0)
}
