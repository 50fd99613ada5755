import type { FiberRoot, Item } from '../internals.ts'
import type { Position } from './positions.ts'
import type { Stream } from './streams.ts'
import type { Suspension } from './suspensions.ts'

/** How near in time two events from the network must be to count as one. */
const TOLERANCE_MS = 30

export interface Wait {
  start: number
  end: number | null
  /** Null if unknown. */
  awaited: string | null
  /** A number for each boundary around it, outermost first. */
  boundaries: number[]
  hasFallback: boolean
  /** The wait that had to end before this one could begin. */
  after: Wait | null
  boundary: WeakRef<Item> | null
}

/** A wait whose content React has not committed yet. */
export interface Followed {
  wait: Wait
  root: WeakRef<FiberRoot>
  position: Position
  boundaryDepth: number
  hasWaiter: boolean
  suspension?: Suspension
  stream?: Stream
  /** When it began, by `performance.now()`. */
  began: number
  /** The root's pending updates as its promise settled. */
  lanesAtEnd?: number
}

export function endsAt({ wait: { end } }: Followed, time: number): boolean {
  return end !== null && Math.abs(time - end) < TOLERANCE_MS
}

/** Whether each request that finished with a wait had been sent well before the wait began, as by a prefetch. */
export function wasRequestedEarlier({ wait, began, stream }: Followed): boolean {
  if (stream) return false
  const ended = began + wait.end! - wait.start
  const requests = (performance.getEntriesByType?.('resource') ?? []).filter(
    ({ startTime, duration }) => Math.abs(ended - startTime - duration) < TOLERANCE_MS,
  )
  return requests.length > 0 && requests.every(({ startTime }) => startTime < began - TOLERANCE_MS)
}
