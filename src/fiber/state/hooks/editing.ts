import { rendererOf } from '../../commits/global-hook.ts'
import type { Location } from '../../tree/locate.ts'
import { copyWith, PATH_NOT_FOUND } from '../../values/copy-with.ts'
import { slotKindsOf } from './kinds.ts'
import type { HookEntry } from './hook-trees.ts'
import type { Flow, KeyPath } from './value-flow.ts'
import { hasPendingUpdate } from '../../versions.ts'
import { snapshotSlot } from './previous-render.ts'
import { firstSlotOf, hookFiberOf, slotsFor, slotsTakenBy, type BuiltInName } from './slots.ts'

/** React recomputes every other value, so an edit of it would not hold. */
export function isEditableKind(kind: BuiltInName | undefined): boolean {
  return kind === 'useState' || kind === 'useReducer'
}

export function isEditableFlow({ source }: Flow<HookEntry>): boolean {
  return isEditableKind(source.kind)
}

/** False under React 16.8, which lets tools override only props. */
export function canEditHooks({ root }: Location): boolean {
  const renderer = rendererOf(root)
  return !renderer?.overrideProps || !!renderer.overrideHookState
}

/** Sets a value in the hook with this index. Returns false if the node has no such value. */
export function setHookState(location: Location, index: number, path: KeyPath, value: unknown): boolean {
  const fiber = hookFiberOf(location.item)
  const override = rendererOf(location.root)?.overrideHookState
  const kinds = fiber ? slotKindsOf(fiber) : []
  if (!fiber || !override || !isEditableKind(kinds[index])) return false
  const slot = slotsFor(kinds, firstSlotOf(fiber))![index]!
  const { memoizedState, queue } = slot
  const state = copyWith(location, memoizedState, path, value)
  if (state === PATH_NOT_FOUND) return false
  if (kinds[index] === 'useState') queue!.dispatch!(() => state)
  else {
    // React's override leaves the queue as it was, and before 18 the next action is computed from the queue.
    queue!.lastRenderedState = state
    // These are actions that changed nothing. React would run them again, on the edited state.
    if (!hasPendingUpdate(fiber) && queue!.pending) queue!.pending = null
    const slotNumber = kinds.slice(0, index).reduce((sum, kind) => sum + slotsTakenBy(kind), 0)
    snapshotSlot(slot)
    override(fiber, slotNumber, [], state)
  }
  return true
}
