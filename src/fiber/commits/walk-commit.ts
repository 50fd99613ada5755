import type { Fiber, FiberRoot } from '../internals.ts'

export interface CommitVisitor<State> {
  /** Returns the state for the fiber's children, or undefined to skip them. `alternate` is null for a mount. */
  enter(fiber: Fiber, alternate: Fiber | null, parent: State): State | undefined
  /** A child of this parent was mounted, removed or moved. It may be called once for each. */
  rearranged(parent: State): void
}

/**
 * Visits the fibers of a root's latest commit in tree order, from the root's own, and goes only where React went.
 * With `isAllNew`, it treats the whole tree as newly mounted.
 */
export function walkCommit<State>(
  root: FiberRoot,
  state: State,
  visitor: CommitVisitor<State>,
  isAllNew = false,
): void {
  const states: State[] = []
  const siblings: (Fiber | null)[] = []
  let fiber: Fiber | null = root.current
  /** The fiber at the same position in the previous list of children. */
  let before = isAllNew ? null : fiber.alternate
  for (;;) {
    if (fiber === null) {
      if (before !== null) visitor.rearranged(state)
      if (states.length === 0) return
      state = states.pop()!
      before = siblings.pop()!
      fiber = siblings.pop()!
      continue
    }
    const alternate: Fiber | null = isAllNew ? null : fiber.alternate
    if (alternate === null || alternate !== before) visitor.rearranged(state)
    // A Suspense that stays on its fallback keeps the very same fiber for its content.
    const inner = fiber === before ? undefined : visitor.enter(fiber, alternate, state)
    before = before && before.sibling
    if (inner === undefined || fiber.child === (alternate && alternate.child)) {
      fiber = fiber.sibling
      continue
    }
    states.push(state)
    siblings.push(fiber.sibling, before)
    state = inner
    before = alternate && alternate.child
    fiber = fiber.child
  }
}
