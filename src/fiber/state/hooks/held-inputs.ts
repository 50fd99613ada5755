// Two hooks make React go on with a render that has no new props or state: `useSyncExternalStore` when a selector
// returns a new value, and `useDeferredValue` when it is given one. In a render that we asked for, both get their
// committed values, so that React bails out. A render that the app wanted too is left as it is.
import { rendererOf } from '../../commits/global-hook.ts'
import type { Fiber, Item, Renderer } from '../../internals.ts'
import { wrapMethod, type Unpatch } from '../../patches.ts'
import { valueOfItem } from '../../tree/item-map.ts'
import type { Location } from '../../tree/locate.ts'
import { hasPendingUpdate } from '../../versions.ts'
import { contextReadsOf } from '../contexts.ts'
import { interceptDispatcher, type DispatcherCall } from './intercept-dispatcher.ts'
import { builtInNamed, firstSlotOf, hookFiberOf, slotsTakenBy, type Slot } from './slots.ts'

/** Call it just before asking for the renders. Returns a function that undoes it. */
export function holdInputs(locations: readonly Location[]): () => void {
  /** The committed fibers, until the app has a reason of its own to render them. */
  const held = new Map<Item, Fiber>()
  const renderers = new Set<Renderer>()
  const stops: (Unpatch | null)[] = []
  for (const { item, root } of locations) {
    const fiber = hookFiberOf(item)!
    if (hasPendingUpdate(fiber)) continue
    held.set(fiber, fiber)
    renderers.add(rendererOf(root)!)
    for (let slot = firstSlotOf(fiber); slot; slot = slot.next) {
      if (!slot.queue || !('getSnapshot' in slot.queue)) continue
      // React calls it when the store notifies, and that update would be merged with ours.
      stops.push(wrapMethod(slot.queue, 'getSnapshot', (proceed) => (held.delete(fiber), proceed())))
    }
  }
  for (const { currentDispatcherRef, getCurrentFiber } of renderers) {
    const stop = interceptDispatcher(currentDispatcherRef!, () => {
      const rendering = getCurrentFiber?.()
      const committed = rendering && valueOfItem(held, rendering)
      if (!committed || committed === rendering) return undefined
      return {
        needsStacks: false,
        onEnd() {},
        beforeCall(method, parameters, earlier) {
          if (method !== 'useDeferredValue' && method !== 'useSyncExternalStore') return
          const slot = slotAfterUnchanged(rendering, committed, earlier)
          if (!slot) return
          if (method === 'useDeferredValue') parameters[0] = slot.memoizedState
          else {
            // If a later hook has an update after all, React keeps this function beyond the call.
            const [getSnapshot, position] = [parameters[1] as () => unknown, earlier.length]
            parameters[1] = () => (earlier.length === position ? slot.memoizedState : getSnapshot())
          }
        },
      }
    })
    stops.push(stop)
  }
  return () => stops.forEach((stop) => stop?.())
}

/** The committed slot of the next hook, provided that props, contexts and all state before it are unchanged. */
function slotAfterUnchanged(
  rendering: Fiber,
  committed: Fiber,
  earlier: readonly DispatcherCall[],
): Slot | null {
  if (rendering.pendingProps !== committed.memoizedProps) return null
  const before = contextReadsOf(committed)
  if (contextReadsOf(rendering).some((read, at) => !Object.is(read.memoizedValue, before[at]?.memoizedValue)))
    return null
  let [slot, old] = [firstSlotOf(rendering), firstSlotOf(committed)]
  for (const kind of earlier.flatMap(({ method }) => builtInNamed(method) ?? [])) {
    for (let left = slotsTakenBy(kind); left > 0 && slot && old; left--, slot = slot.next, old = old.next)
      if (slot.queue && !Object.is(slot.memoizedState, old.memoizedState)) return null
  }
  return old
}
