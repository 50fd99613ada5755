import { didRender, isBoundary, runsAppCode } from '../commits/diff.ts'
import { walkCommit } from '../commits/walk-commit.ts'
import {
  ACTIVITY,
  CLASS,
  isHost,
  MEMO,
  PROVIDER,
  SUSPENSE,
  TEXT,
  type Fiber,
  type FiberRoot,
  type Item,
} from '../internals.ts'
import { serverItemsAbove } from '../tree/children.ts'
import { hasItem } from '../tree/item-map.ts'
import { flagsOf, hasDebugInfo } from '../versions.ts'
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
  /** The tag of a Suspense or Activity that is rendering elements from an earlier commit, with no render in between. */
  readonly deferredBy: number | null
  /** Null unless its component rendered. */
  phase: 'mount' | 'update' | null
  /** What the same commit removed from the position where this one mounted. */
  former: Former | null
  /** For the caller's own use. */
  note: Note | undefined
}

interface OpenStep<Note> extends Step<Note> {
  readonly item: Fiber
  readonly parent: OpenStep<Note> | null
  removed: RemovedChildren | undefined
  /** Whether a render in this commit produced its children. */
  readonly isFromRender: boolean
}

const MAX_POSITION_DEPTH = 24

/** A legacy root commits a component that suspended on mounting. Its first render is yet to come. */
const unfinished = new WeakSet<Fiber>()

export interface RenderVisitor<Note> {
  /** For each component that rendered, in tree order. */
  render(step: Step<Note>): void
  /** A render gave new props to a DOM element or text or, with null, added, removed, moved or hid something. */
  output?(renderer: Step<Note>, host: Item | null): void
  /** Given the props of a fiber and of one under another key that it replaced: whether both are the same record. */
  isSameRecord?(before: unknown, after: unknown): boolean
}

interface WalkOptions {
  scope?: ReadonlySet<Item>
  /** Without it, mounted subtrees are skipped. */
  formerChildren?: FormerChildren
  /** Treats the whole tree as newly mounted. */
  isAllNew?: boolean
}

/** Visits the renders of a root's latest commit. */
export function walkRenders<Note>(
  root: FiberRoot,
  visitor: RenderVisitor<Note>,
  { scope, formerChildren, isAllNew = false }: WalkOptions = {},
): void {
  function enter(fiber: Fiber, alternate: Fiber | null, parent: OpenStep<Note> | null) {
    if (alternate === null && !formerChildren) return undefined
    const renderedAbove = parent && (parent.phase ? parent : parent.renderedAbove)
    const isComponent = runsAppCode(fiber)
    const hasNewProps = alternate !== null && fiber.memoizedProps !== alternate.memoizedProps
    if (hasNewProps && renderedAbove && !isComponent) {
      if (isHost(fiber) || fiber.tag === TEXT) visitor.output?.(renderedAbove, fiber)
      else if (isBoundary(fiber) && !fiber.memoizedState !== !alternate.memoizedState)
        visitor.output?.(renderedAbove, null)
    }
    const hasRendered = isComponent && (isAllNew || (didRender(fiber) && !hasGivenUp(fiber)))
    const hasNewList = fiber.child !== (alternate && alternate.child)
    if (isComponent && !hasRendered && alternate === null) unfinished.add(fiber)
    if (!hasRendered && !hasNewList) return undefined

    let former = alternate === null ? (parent?.removed?.take(fiber) ?? null) : null
    if (
      former &&
      former.fiber.key !== fiber.key &&
      !visitor.isSameRecord?.(former.props, fiber.memoizedProps)
    )
      former = null
    const isResumed = (fiber.tag === SUSPENSE || fiber.tag === ACTIVITY) && alternate !== null && !hasNewProps
    const step: OpenStep<Note> = {
      item: fiber,
      parent,
      renderedAbove,
      providerAbove: parent && (parent.item.tag === PROVIDER ? parent : parent.providerAbove),
      isInScope: !scope || parent?.isInScope === true || hasItem(scope, fiber),
      deferredBy: isResumed ? fiber.tag : parent && !parent.phase ? parent.deferredBy : null,
      phase: null,
      former,
      note: undefined,
      removed: undefined,
      isFromRender: hasRendered || hasNewProps,
    }
    if (hasRendered) {
      step.phase = alternate === null || isFinishing(fiber, alternate) ? 'mount' : 'update'
      visitor.render(step)
    }
    const formers = hasNewList && !isAllNew && formerChildren?.exchange(fiber, former)
    if (formers && !isSwappingFallback(fiber)) step.removed = new RemovedChildren(formers, fiber)
    return step
  }

  function rearranged(parent: OpenStep<Note> | null): void {
    const renderer = parent?.isFromRender && (parent.phase ? parent : parent.renderedAbove)
    if (renderer) visitor.output?.(renderer, null)
  }
  walkCommit<OpenStep<Note> | null>(root, null, { enter, rearranged }, isAllNew)
}

/** A hash of the path from a component down to an element, which tells its JSX lines apart. Negative within a list. */
export function positionIn(owner: Step, inner: Step): number {
  let hash = 1
  let sign = 1
  let step: Step | null = inner
  for (
    let climbed = 0;
    step && step !== owner && climbed < MAX_POSITION_DEPTH;
    climbed++, step = step.parent
  ) {
    const { key, index } = step.item as Fiber
    if (key !== null) sign = -1
    hash = (hash * 41 + (key === null ? Math.min(index, 39) + 1 : 0)) % 0x3fff_ffff
  }
  return sign * (hash + 1)
}

/** The step of the node that a step is part of: for some `memo`s, the one above. */
export function outerStep<Note>(step: Step<Note>): Step<Note> {
  while (step.parent?.item.tag === MEMO) step = step.parent
  return step
}

/** The Server Components between a step and its parent, outermost first. */
export function serverItemsAt({ item, parent }: Step): readonly Item[] {
  const fiber = item as Fiber
  return parent && hasDebugInfo(fiber) ? serverItemsAbove(parent.item as Fiber, fiber) : []
}

function isFinishing(fiber: Fiber, alternate: Fiber): boolean {
  return alternate.child === null && (unfinished.delete(fiber) || unfinished.delete(alternate))
}

/** Content that gives way to a fallback is hidden, not removed. */
function isSwappingFallback({ tag, memoizedState, alternate }: Fiber): boolean {
  return tag === SUSPENSE && (memoizedState !== null || alternate?.memoizedState != null)
}

/** React flags a boundary with only `componentDidCatch` as rendered when it catches, but does not call it. */
function hasGivenUp(fiber: Fiber): boolean {
  const { tag, type, child } = fiber
  if (tag !== CLASS || child !== null || 'getDerivedStateFromError' in (type as object)) return false
  const bits = flagsOf(fiber)
  // Callback and DidCapture, which React 18 moved up by one.
  return (bits & 0b110_0000) === 0b110_0000 || (bits & 0b1100_0000) === 0b1100_0000
}
