import type { Fiber, FiberRoot, Item } from '../internals.ts'

interface Timed {
  /** Negative unless React timed the fiber in this commit. Production builds have none of these. */
  readonly actualStartTime?: number
  readonly actualDuration?: number
  readonly selfBaseDuration?: number
}

/** The time of a component's latest render, without its children's. NaN if React did not time it. */
export function selfTimeOf(item: Item): number {
  const fiber = item as Fiber & Timed
  return fiber.actualStartTime! >= 0 ? fiber.selfBaseDuration! : NaN
}

/** How long React took to render a root's latest commit. */
export function renderDurationOf(root: FiberRoot): number | null {
  const fiber = root.current as Timed
  return fiber.actualStartTime! >= 0 ? fiber.actualDuration! : null
}

/** Whether the root's build of React could time renders, if it were asked to. */
export function canTime(root: FiberRoot): boolean {
  return 'actualDuration' in root.current
}

/** When React began a component's latest render. NaN if it did not time it. */
export function startTimeOf(item: Item): number {
  const { actualStartTime = -1 } = item as Timed
  return actualStartTime >= 0 ? actualStartTime : NaN
}
