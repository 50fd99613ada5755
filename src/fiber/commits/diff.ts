import {
  ACTIVITY,
  CLASS,
  CONSUMER,
  FORWARD_REF,
  FUNCTION,
  innerFiber,
  isServerItem,
  OFFSCREEN,
  SIMPLE_MEMO,
  SUSPENSE,
  type Fiber,
  type FiberRoot,
  type Item,
} from '../internals.ts'
import { serverListOf } from '../tree/server-items.ts'

/** What a root's latest commit changed. */
export interface Diff {
  /** Whether anything was mounted, unmounted, moved, suspended or revealed. */
  structural: boolean
  /** The committed fibers that rendered or got new props. Each one's `alternate` is how it was before. */
  updated: Item[]
}

const PERFORMED_WORK = 1

const RENDERING_TAGS = new Set([FUNCTION, CLASS, FORWARD_REF, SIMPLE_MEMO, CONSUMER])

export function runsAppCode({ tag }: Fiber): boolean {
  return RENDERING_TAGS.has(tag)
}

/** The part of a node that runs the app's code, if any does. */
export function renderingPartOf(node: Item): Item | null {
  const fiber = isServerItem(node) ? null : innerFiber(node)
  return fiber && runsAppCode(fiber) ? fiber : null
}

/** The items of a diff whose code ran. */
export function renderedIn({ updated }: Diff): Item[] {
  return (updated as Fiber[]).filter((fiber) => runsAppCode(fiber) && didRender(fiber))
}

/** The flag is only true of this commit for a fiber that `diffCommit` reached: elsewhere it is left over. */
export function didRender(fiber: Fiber): boolean {
  return ((fiber.flags ?? fiber.effectTag ?? 0) & PERFORMED_WORK) !== 0
}

/** Compares the committed tree with its alternate. It goes only where React went. */
export function diffCommit(root: FiberRoot): Diff {
  const diff: Diff = { structural: false, updated: [] }
  if (root.current.child === root.current.alternate?.child) return diff
  for (let pending = [root.current], parent; (parent = pending.pop());) {
    let before = parent.alternate?.child ?? null
    for (let fiber = parent.child; fiber !== null; fiber = fiber.sibling) {
      const alternate = fiber.alternate
      if (alternate === null || alternate !== before) diff.structural = true
      // A Suspense that stays on its fallback keeps the very same fiber for its content.
      const isReused = fiber === before
      before = before && before.sibling
      if (alternate === null || isReused) continue

      if (fiber.memoizedProps !== alternate.memoizedProps || didRender(fiber)) {
        diff.updated.push(fiber)
        if (fiber._debugInfo !== alternate._debugInfo || serverListOf(fiber) !== serverListOf(alternate))
          diff.structural = true
      }
      if (fiber.memoizedState !== alternate.memoizedState && isBoundary(fiber)) diff.structural = true
      if (fiber.child !== alternate.child) pending.push(fiber)
    }
    if (before !== null) diff.structural = true
  }
  return diff
}

function isBoundary({ tag }: Fiber): boolean {
  return tag === SUSPENSE || tag === OFFSCREEN || tag === ACTIVITY
}
