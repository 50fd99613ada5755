import { ACTIVITY, OFFSCREEN, SUSPENSE, type Fiber, type FiberRoot } from './internals.ts'
import { serverListOf } from './server-items.ts'

/** What a root's latest commit changed. */
export interface Diff {
  /** Whether anything was mounted, unmounted, moved, suspended or revealed. */
  structural: boolean
  /** The committed fibers that rendered or got new props. Each one's `alternate` is how it was before. */
  updated: Fiber[]
}

const PERFORMED_WORK = 1

/** The flag is only true of this commit for a fiber that `diffCommit` reached: elsewhere it is left over. */
export function didRender(fiber: Fiber): boolean {
  return ((fiber.flags ?? fiber.effectTag ?? 0) & PERFORMED_WORK) !== 0
}

/** Compares the committed tree with its twin. It goes only where React went. */
export function diffCommit(root: FiberRoot): Diff {
  const diff: Diff = { structural: false, updated: [] }
  if (root.current.child === root.current.alternate?.child) return diff
  for (let pending = [root.current], parent; (parent = pending.pop());) {
    let before = parent.alternate?.child ?? null
    for (let fiber = parent.child; fiber !== null; fiber = fiber.sibling) {
      const twin = fiber.alternate
      if (twin === null || twin !== before) diff.structural = true
      // A Suspense that stays on its fallback keeps the very same fiber for its content.
      const isReused = fiber === before
      before = before && before.sibling
      if (twin === null || isReused) continue

      if (fiber.memoizedProps !== twin.memoizedProps || didRender(fiber)) {
        diff.updated.push(fiber)
        if (fiber._debugInfo !== twin._debugInfo || serverListOf(fiber) !== serverListOf(twin))
          diff.structural = true
      }
      if (fiber.memoizedState !== twin.memoizedState && isBoundary(fiber)) diff.structural = true
      if (fiber.child !== twin.child) pending.push(fiber)
    }
    if (before !== null) diff.structural = true
  }
  return diff
}

function isBoundary({ tag }: Fiber): boolean {
  return tag === SUSPENSE || tag === OFFSCREEN || tag === ACTIVITY
}
