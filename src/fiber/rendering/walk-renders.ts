import { didRender, runsAppCode } from '../commits/diff.ts'
import { walkCommit } from '../commits/walk-commit.ts'
import { CLASS, MEMO, PROVIDER, SUSPENSE, type Fiber, type FiberRoot, type Item } from '../internals.ts'
import { serverItemsAbove } from '../tree/children.ts'
import { hasItem } from '../tree/item-map.ts'
import { RemovedChildren, type Former, type FormerChildren } from './removed-children.ts'

/** A fiber that a commit reached. It holds on to the app's objects, so drop it with the commit. */
export interface Step<Note = unknown> {
  readonly item: Item
  readonly parent: Step<Note> | null
  /** The nearest step above whose component rendered. */
  readonly renderedAbove: Step<Note> | null
  readonly providerAbove: Step<Note> | null
  /** Whether it is at or below one of the items that the walk was given. */
  readonly isInScope: boolean
  /** Null unless its component rendered. */
  phase: 'mount' | 'update' | null
  /** What the same commit removed from the place that this one was mounted in. */
  former: Former | null
  /** For the caller's own use. */
  note: Note | undefined
}

interface OpenStep<Note> extends Step<Note> {
  readonly item: Fiber
  readonly parent: OpenStep<Note> | null
  removed: RemovedChildren | undefined
}

/** A legacy root commits a component that suspended on mounting. Its first render is yet to come. */
const unfinished = new WeakSet<Fiber>()

/**
 * Calls `visit` for each component that rendered in a root's latest commit, in tree order.
 * Without `formerChildren`, it treats the whole tree as newly mounted.
 */
export function walkRenders<Note>(
  root: FiberRoot,
  scope: ReadonlySet<Item>,
  formerChildren: FormerChildren | null,
  visit: (step: Step<Note>) => void,
): void {
  function enter(fiber: Fiber, alternate: Fiber | null, parent: OpenStep<Note> | null) {
    const isComponent = runsAppCode(fiber)
    const hasRendered = isComponent && (!formerChildren || (didRender(fiber) && !hasGivenUp(fiber)))
    const hasNewList = fiber.child !== (alternate && alternate.child)
    if (isComponent && !hasRendered && alternate === null) unfinished.add(fiber)
    if (!hasRendered && !hasNewList) return undefined

    const step: OpenStep<Note> = {
      item: fiber,
      parent,
      renderedAbove: parent && (parent.phase ? parent : parent.renderedAbove),
      providerAbove: parent && (parent.item.tag === PROVIDER ? parent : parent.providerAbove),
      isInScope: parent?.isInScope === true || hasItem(scope, fiber),
      phase: null,
      former: alternate === null ? (parent?.removed?.take(fiber) ?? null) : null,
      note: undefined,
      removed: undefined,
    }
    if (hasRendered) {
      step.phase = alternate === null || isFinishing(fiber, alternate) ? 'mount' : 'update'
      visit(step)
    }
    const formers = hasNewList && formerChildren?.exchange(fiber, step.former)
    if (formers && !isSwappingFallback(fiber)) step.removed = new RemovedChildren(formers, fiber)
    return step
  }
  walkCommit<OpenStep<Note> | null>(root, null, { enter, rearranged() {} }, !formerChildren)
}

/** The step of the node that a step is part of: for some `memo`s, the one above. */
export function outerStep<Note>(step: Step<Note>): Step<Note> {
  while (step.parent?.item.tag === MEMO) step = step.parent
  return step
}

/** The Server Components between a step and its parent, outermost first. */
export function serverItemsAt({ item, parent }: Step): readonly Item[] {
  const fiber = item as Fiber
  return parent && fiber._debugInfo !== undefined ? serverItemsAbove(parent.item as Fiber, fiber) : []
}

function isFinishing(fiber: Fiber, alternate: Fiber): boolean {
  return alternate.child === null && (unfinished.delete(fiber) || unfinished.delete(alternate))
}

/** Content that gives way to a fallback is hidden, not removed. */
function isSwappingFallback({ tag, memoizedState, alternate }: Fiber): boolean {
  return tag === SUSPENSE && (memoizedState !== null || alternate?.memoizedState != null)
}

/** React flags a boundary with only `componentDidCatch` as rendered when it catches, but does not call it. */
function hasGivenUp({ tag, type, child, flags, effectTag }: Fiber): boolean {
  if (tag !== CLASS || child !== null || 'getDerivedStateFromError' in (type as object)) return false
  const bits = flags ?? effectTag ?? 0
  // Callback and DidCapture, which React 18 moved up by one.
  return (bits & 0b110_0000) === 0b110_0000 || (bits & 0b1100_0000) === 0b1100_0000
}
