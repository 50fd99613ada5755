import { CLASS, innerFiber, isServerItem, type Item } from '../internals.ts'

/** The state of a class component. Null if it has none, and for any other node. */
export function classStateOf(node: Item): unknown {
  const fiber = isServerItem(node) ? null : innerFiber(node)
  return fiber?.tag === CLASS ? (fiber.memoizedState ?? null) : null
}
