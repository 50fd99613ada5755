// React discards the fibers of a first render that suspends, and makes new ones at each attempt. A position in the
// tree is what stays the same.
import { FRAGMENT, SUSPENSE, type Fiber, type FiberRoot } from '../internals.ts'

/** One step for each fiber below the root's. */
export type Position = readonly string[]

/** From the root's fiber down to this one. */
export function trailOf(fiber: Fiber): Fiber[] {
  const trail: Fiber[] = []
  for (let each: Fiber | null = fiber; each; each = each.return) trail.push(each)
  return trail.reverse()
}

function stepOf(fiber: Fiber, parent: Fiber): string {
  if (parent.tag === SUSPENSE) return fiber.tag === FRAGMENT ? 'fallback' : 'content'
  return typeof fiber.key === 'string' ? `#${fiber.key}` : `${fiber.index}`
}

export function positionOf(trail: readonly Fiber[]): Position {
  return trail.slice(1).map((fiber, index) => stepOf(fiber, trail[index]!))
}

export function isWithin(inner: Position, outer: Position): boolean {
  return outer.length <= inner.length && outer.every((step, index) => step === inner[index])
}

/** The committed fibers from the root's towards a position, as far as they exist. */
export function committedTrail(root: FiberRoot, position: Position): Fiber[] {
  const trail = [root.current]
  for (const step of position) {
    const parent = trail.at(-1)!
    let child = parent.child
    while (child && stepOf(child, parent) !== step) child = child.sibling
    if (!child) break
    trail.push(child)
  }
  return trail
}

/** The indexes in a trail of the boundaries that hold its end in their content. A fallback suspends to the next above. */
export function boundariesIn(trail: readonly Fiber[]): number[] {
  return trail.flatMap(({ tag }, index) =>
    tag === SUSPENSE && trail[index + 1]?.tag !== FRAGMENT ? index : [],
  )
}
