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
import { flagsOf } from '../versions.ts'
import { walkCommit } from './walk-commit.ts'

/** What a root's latest commit changed. */
export interface Diff {
  /** Whether anything was mounted, unmounted, moved, suspended or revealed. */
  structural: boolean
  /** The committed fibers that rendered or got new props. Each one's `alternate` is how it was before. */
  updated: Item[]
}

const PERFORMED_WORK = 1

const RENDERING_TAGS = new Set([FUNCTION, CLASS, FORWARD_REF, SIMPLE_MEMO, CONSUMER])

export function runsAppCode({ tag }: Item): boolean {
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

/** The flag is current only on a fiber that `walkCommit` reached. Elsewhere it is left from an earlier commit. */
export function didRender(fiber: Fiber): boolean {
  return (flagsOf(fiber) & PERFORMED_WORK) !== 0
}

/** Compares the committed tree with its alternate. It goes only where React went. */
export function diffCommit(root: FiberRoot): Diff {
  const diff: Diff = { structural: false, updated: [] }
  if (root.current.child === root.current.alternate?.child) return diff
  walkCommit(root, true, {
    enter(fiber, alternate) {
      if (fiber === root.current) return true
      if (alternate === null) return undefined
      if (fiber.memoizedProps !== alternate.memoizedProps || didRender(fiber)) {
        diff.updated.push(fiber)
        if (fiber._debugInfo !== alternate._debugInfo || serverListOf(fiber) !== serverListOf(alternate))
          diff.structural = true
      }
      if (fiber.memoizedState !== alternate.memoizedState && isBoundary(fiber)) diff.structural = true
      return true
    },
    rearranged: () => void (diff.structural = true),
  })
  return diff
}

export function isBoundary({ tag }: Fiber): boolean {
  return tag === SUSPENSE || tag === OFFSCREEN || tag === ACTIVITY
}
