import { runsAppCode } from '../commits/diff.ts'
import { definitionOf } from '../components/component-types.ts'
import { nameOf } from '../components/names.ts'
import type { Fiber, Item } from '../internals.ts'
import type { Step } from './walk-renders.ts'

/** A mount at the position of a removed node of the same name. */
export interface Remount<Note> {
  former: Item
  /** Whether the component has the same code as before, but is a new function, class or `memo`. */
  isRedefined: boolean
  /** The step whose key changed: the component's own, or an element's between it and the component above. */
  rekeyed: Step<Note> | null
}

export function remountOf<Note>(step: Step<Note>): Remount<Note> | null {
  const fiber = step.item as Fiber
  const former = step.former?.fiber
  if (!former || !runsAppCode(former)) return null
  if (former.type === fiber.type) {
    // A new `memo` around the same function is a new type too.
    const isRedefined = former.elementType !== fiber.elementType && former.tag === fiber.tag
    return { former, isRedefined, rekeyed: rekeyedStepOf(step) }
  }
  const name = nameOf(fiber)
  const isRedefined = former.tag === fiber.tag && codeOf(former) === codeOf(fiber)
  // Many components share a minified name, and the former's may have been recovered already.
  const isDistinctive = name.length > 2 && name !== 'Anonymous'
  const isSame = isDistinctive ? nameOf(former) === name : isRedefined
  return isSame ? { former, isRedefined, rekeyed: rekeyedStepOf(step) } : null
}

export function remountPropsOf({ item, former }: Step): [before: unknown, after: unknown] {
  return [former!.props, (item as Fiber).memoizedProps]
}

/** Whether a remounted component's first child has the same name as before. Two results of one factory differ there. */
export function wrapsTheSame({ item, former }: Step): boolean {
  const before = former!.children?.[0]?.fiber ?? former!.fiber.child
  const after = (item as Fiber).child
  return before && after ? nameOf(before) === nameOf(after) : !before && !after
}

/** The source text of an item's function or class. */
export function codeOf(item: Item): string {
  const definition = definitionOf(item)
  return definition ? Function.prototype.toString.call(definition) : ''
}

function rekeyedStepOf<Note>(start: Step<Note>): Step<Note> | null {
  for (
    let step: Step<Note> | null = start;
    step?.former && step !== start.renderedAbove;
    step = step.parent
  ) {
    if (step.former.fiber.key !== (step.item as Fiber).key) return step
  }
  return null
}
