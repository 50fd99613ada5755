import type { Start } from '../../core/adapter.ts'
import { isServerItem, type Fiber, type Item } from '../internals.ts'
import { nextChild } from './children.ts'
import { serverListOf } from './server-items.ts'

/**
 * One fiber of each component type in use below the starts. Types in `seen` are passed over, and
 * the others added to it. `changedOnly` goes only where the latest commit went.
 */
export function fibersOfUnseenTypes(
  starts: readonly Start<Item>[],
  seen: WeakSet<object>,
  changedOnly = false,
): Fiber[] {
  const found: Fiber[] = []
  const pending = starts.map(({ item }) => (isServerItem(item) ? item.first : item))
  for (let fiber; (fiber = pending.pop());) {
    const type = fiber.type as object
    if (Object(type) === type && !seen.has(type)) {
      seen.add(type)
      found.push(fiber)
    }
    if (changedOnly && fiber.child === fiber.alternate?.child) continue
    for (let child = fiber.child; child !== null; child = child.sibling) pending.push(child)
  }
  return found
}

/** The Server Components below the starts that have run since they were added to `seen`. */
export function unseenServerItems(
  starts: readonly Start<Item>[],
  seen: WeakSet<object>,
  changedOnly = false,
): Item[] {
  const found: Item[] = []
  const addBelow = (parent: Item): void => {
    for (let child: Item | null = null; (child = nextChild(parent, child));) {
      if (!isServerItem(child)) continue
      if (!seen.has(child.info)) found.push(child)
      seen.add(child.info)
      addBelow(child)
    }
  }
  const pending = starts.map(({ item }) => (isServerItem(item) ? item.first : item))
  for (let fiber; (fiber = pending.pop());) {
    // Only development builds from React 19 on have the field.
    if (fiber._debugInfo === undefined || (changedOnly && fiber.child === fiber.alternate?.child)) continue
    let hasAny = !!serverListOf(fiber)
    for (let child = fiber.child; child !== null; child = child.sibling) {
      hasAny ||= !!child._debugInfo
      pending.push(child)
    }
    if (hasAny) addBelow(fiber)
  }
  return found
}
