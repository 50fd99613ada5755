import type { Start } from '../core/adapter.ts'
import { baseClassesOf, definitionOf } from './component-types.ts'
import { isServerItem, type Item } from './internals.ts'

/**
 * The functions and classes in use below the starts, base classes included. Types in `seen` are
 * passed over, and the others added to it. `changedOnly` goes only where the latest commit went.
 */
export function unseenDefinitions(
  starts: readonly Start<Item>[],
  seen: WeakSet<object>,
  changedOnly = false,
): object[] {
  const found = new Set<object>()
  const pending = starts.map(({ item }) => (isServerItem(item) ? item.first : item))
  for (let fiber; (fiber = pending.pop());) {
    const type = fiber.type as object
    if (Object(type) === type && !seen.has(type)) {
      seen.add(type)
      const definition = definitionOf(fiber)
      if (definition) for (const each of [definition, ...baseClassesOf(definition)]) found.add(each)
    }
    if (changedOnly && fiber.child === fiber.alternate?.child) continue
    for (let child = fiber.child; child !== null; child = child.sibling) pending.push(child)
  }
  return [...found]
}
