// A development build lets a tool ask for a render. With no new props or state, React calls the component
// and then bails out: no child renders, no effect runs, and the fiber is not flagged as having rendered.
import { didRender } from '../../commits/diff.ts'
import { rendererOf } from '../../commits/global-hook.ts'
import { OFFSCREEN, SUSPENSE, type Fiber, type Item } from '../../internals.ts'
import { valueOfItem } from '../../tree/item-map.ts'
import { locate, type Location } from '../../tree/locate.ts'
import { holdInputs } from './held-inputs.ts'
import { isEffectRecord, isMemoRecord } from './kinds.ts'
import { previousRenderOf, setPreviousRender, type PreviousRender } from './previous-render.ts'
import { firstSlotOf, hookFiberOf } from './slots.ts'
import { canWatchRenders, watchRenders, type WatchedRender } from './watch-renders.ts'

/** React renders within a microtask, unless a test's `act` holds the work back. */
const MAX_WAIT_MS = 1000

/** Not while it is suspended or hidden: React would then try all of that content again. */
export function canForceRender(location: Location): boolean {
  const { root, path } = location
  const isHidden = (fiber: Fiber, index: number): boolean =>
    fiber.memoizedState !== null &&
    (fiber.tag === OFFSCREEN || (fiber.tag === SUSPENSE && path[index + 1] === fiber.child))
  return !!rendererOf(root)?.scheduleUpdate && canWatchRenders(location) && !path.some(isHidden)
}

/** Has React render each node once, and reports the hook calls. Never call it from inside a render or a commit. */
export async function forceRenders(
  locations: readonly Location[],
  onRender: (item: Item, render: WatchedRender) => void,
): Promise<void> {
  const waiting = new Map<Item, { fiber: Fiber; previous: PreviousRender | null }>()
  for (const { item } of locations) {
    const fiber = hookFiberOf(item)!
    waiting.set(fiber, { fiber, previous: previousRenderOf(fiber) })
  }
  if (waiting.size === 0) return
  let finish!: () => void
  const finished = new Promise<void>((resolve) => (finish = resolve))
  const stop = watchRenders(locations, (item, render) => {
    const request = valueOfItem(waiting, item)
    if (request && !didRender(item as Fiber)) undoRender(item as Fiber, request.previous)
    if (request) waiting.delete(request.fiber)
    onRender(item, render)
    if (waiting.size === 0) finish()
  })
  const release = holdInputs(locations)
  const timer = setTimeout(finish, MAX_WAIT_MS)
  try {
    outsideAct(() => {
      for (const { item } of locations) {
        // A legacy root renders at once, which may have changed the tree.
        const location = locate(item)
        if (location) rendererOf(location.root)!.scheduleUpdate!(hookFiberOf(location.item)!)
      }
    })
    await finished
  } finally {
    clearTimeout(timer)
    stop()
    release()
  }
}

/**
 * React keeps the dependencies of a render that it bailed out of, though it ran none of its effects. An effect
 * whose dependency had changed, such as `ref.current`, would never run for that change. So they are put back.
 */
function undoRender(fiber: Fiber, previous: PreviousRender | null): void {
  let earlier = firstSlotOf(fiber.alternate!)
  for (let slot = firstSlotOf(fiber); slot && earlier; slot = slot.next, earlier = earlier.next) {
    if (!slot.queue && (isEffectRecord(slot.memoizedState) || isMemoRecord(slot.memoizedState)))
      slot.memoizedState = earlier.memoizedState
  }
  setPreviousRender(fiber, previous)
}

/** In a test, React would warn that the update is not wrapped in `act`. */
function outsideAct(action: () => void): void {
  const flag = 'IS_REACT_ACT_ENVIRONMENT'
  if (Reflect.get(globalThis, flag) !== true) return action()
  Reflect.set(globalThis, flag, false)
  try {
    action()
  } finally {
    Reflect.set(globalThis, flag, true)
  }
}
