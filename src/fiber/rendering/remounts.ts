import { runsAppCode } from '../commits/diff.ts'
import { definitionOf } from '../components/component-types.ts'
import { nameOf } from '../components/names.ts'
import type { Fiber, Item } from '../internals.ts'
import type { Step } from './walk-renders.ts'

/** A mount in the place of a node of the same name. */
export interface Remount {
  former: Item
  /** Whether the component is the same code as before, but a new function or class. */
  isRedefined: boolean
  /** Whether its key changed, or that of an element between it and the component above. */
  isRekeyed: boolean
}

export function remountOf(step: Step): Remount | null {
  const fiber = step.item as Fiber
  const former = step.former?.fiber
  if (!former || !runsAppCode(former)) return null
  if (former.type === fiber.type) {
    // A new `memo` around the same function is a new type too.
    const isRedefined = former.elementType !== fiber.elementType && former.tag === fiber.tag
    return { former, isRedefined, isRekeyed: isRekeyed(step) }
  }
  const name = nameOf(fiber)
  const isRedefined = former.tag === fiber.tag && codeOf(former) === codeOf(fiber)
  // Many components share a minified name. And the former may have got its real name back already.
  const isTelling = name.length > 2 && name !== 'Anonymous'
  const isSame = isTelling ? nameOf(former) === name : isRedefined
  return isSame ? { former, isRedefined, isRekeyed: isRekeyed(step) } : null
}

/** The text of the function or class that the app wrote for an item. */
export function codeOf(item: Item): string {
  const definition = definitionOf(item)
  return definition ? Function.prototype.toString.call(definition) : ''
}

function isRekeyed(start: Step): boolean {
  for (let step: Step | null = start; step?.former && step !== start.renderedAbove; step = step.parent) {
    if (step.former.fiber.key !== (step.item as Fiber).key) return true
  }
  return false
}
