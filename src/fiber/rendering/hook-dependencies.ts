import { ownValue } from '../../core/own-value.ts'
import { CLASS, type Item } from '../internals.ts'
import { isEffectRecord, isMemoRecord } from '../state/hooks/kinds.ts'
import { firstSlotOf, hookFiberOf } from '../state/hooks/slots.ts'

/** The dependency list of one hook, in the previous render and in this one. */
export interface DependencyLists {
  before: readonly unknown[]
  after: readonly unknown[]
}

export interface DependencyVisitor {
  /** A `useMemo` or `useCallback` computed this value again. */
  memo(value: unknown, lists: DependencyLists): void
  /** Called for every effect that has a list, changed or not. */
  effect(lists: DependencyLists): void
}

/** Reads the dependency lists of a component that has just rendered again. */
export function visitDependencies(item: Item, visitor: DependencyVisitor): void {
  const fiber = hookFiberOf(item)
  if (!fiber?.alternate) return
  let earlier = firstSlotOf(fiber.alternate)
  for (let slot = firstSlotOf(fiber); slot && earlier; slot = slot.next, earlier = earlier.next) {
    const state = slot.memoizedState
    if (slot.queue || state === earlier.memoizedState) continue
    const key = isEffectRecord(state) ? 'deps' : isMemoRecord(state) ? 1 : null
    if (key === null) continue
    const before = ownValue(earlier.memoizedState, key)
    const after = ownValue(state, key)
    if (!Array.isArray(before) || !Array.isArray(after)) continue
    if (key === 'deps') visitor.effect({ before, after })
    else visitor.memo(ownValue(state, 0), { before, after })
  }
}

/** Whether it has an effect without a dependency list, or `componentDidUpdate`. */
export function runsEffectEveryRender(item: Item): boolean {
  if (item.tag === CLASS) return 'componentDidUpdate' in (item.stateNode as object)
  return someSlot(item, (state) => isEffectRecord(state) && ownValue(state, 'deps') === null)
}

export function hasRef(item: Item): boolean {
  return someSlot(item, (state) => ownValue(state, 'current') !== undefined)
}

export function hasDomRef(item: Item): boolean {
  return someSlot(item, (state) => {
    const current = ownValue(state, 'current')
    return typeof Element === 'function' && current instanceof Element
  })
}

function someSlot(item: Item, test: (state: unknown) => boolean): boolean {
  const fiber = hookFiberOf(item)
  let slot = fiber && firstSlotOf(fiber)
  while (slot && (slot.queue || !test(slot.memoizedState))) slot = slot.next
  return slot !== null
}
