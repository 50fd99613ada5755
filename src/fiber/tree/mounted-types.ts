import type { Start } from '../../core/adapter.ts'
import { isServerItem, type Fiber, type Item } from '../internals.ts'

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
