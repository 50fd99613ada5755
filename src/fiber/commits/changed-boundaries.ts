import { ACTIVITY, SUSPENSE, type Fiber, type FiberRoot } from '../internals.ts'
import { walkCommit } from './walk-commit.ts'

/** The `Suspense` and `Activity` fibers whose state a commit changed, or that it mounted with one. */
export function changedBoundaries(root: FiberRoot, isAllNew = false): Fiber[] {
  const found: Fiber[] = []
  function enter(fiber: Fiber, alternate: Fiber | null): true {
    const isBoundary = fiber.tag === SUSPENSE || fiber.tag === ACTIVITY
    if (isBoundary && fiber.memoizedState !== (alternate?.memoizedState ?? null)) found.push(fiber)
    return true
  }
  walkCommit(root, true, { enter, rearranged() {} }, isAllNew)
  return found
}
