// What `use` got from a promise, and what `useDebugValue` was given, is in no slot. It is kept here for the
// renders that were watched, and holds until the node renders again.
import { ownValue } from '../../../core/own-value.ts'
import type { Fiber } from '../../internals.ts'
import { ItemMap } from '../../tree/item-map.ts'
import type { DispatcherCall } from './intercept-dispatcher.ts'
import { firstSlotOf, renderTokenOf } from './slots.ts'

interface TransientValues {
  mark: unknown
  promised: unknown[]
  labels: (() => unknown)[]
}

const latest = new ItemMap<TransientValues>()

export function recordTransientValues(fiber: Fiber, calls: readonly DispatcherCall[]): void {
  const isPromise = (usable: unknown): boolean => ownValue(usable, '$$typeof') === undefined
  latest.set(fiber, {
    mark: renderTokenOf(fiber),
    promised: calls
      .filter(({ method, argument }) => method === 'use' && isPromise(argument))
      .map(({ result }) => result),
    labels: calls
      .filter(({ method }) => method === 'useDebugValue')
      .map(({ argument, secondArgument }) => lazyLabel(argument, secondArgument)),
  })
}

/** What each `use` of a promise gave in the latest render. Undefined if that is not known. */
export function promisedValuesOf(fiber: Fiber): unknown[] | undefined {
  const watched = currentValuesOf(fiber)?.promised
  // A development build lists the promises, and among them those of actions and transitions.
  const listed = ownValue(ownValue(fiber.dependencies, '_debugThenableState'), 'thenables')
  if (watched || !Array.isArray(listed)) return watched
  const inSlots = new Set<unknown>()
  for (let slot = firstSlotOf(fiber); slot; slot = slot.next)
    if (slot.queue?.dispatch === null || (slot.next?.next?.queue && 'action' in slot.next.next.queue))
      inSlots.add(slot.memoizedState)
  return listed.filter((each) => !inSlots.has(each)).map((each) => ownValue(each, 'value'))
}

/** A getter for each label of the latest render. Undefined if that render was not watched. */
export function debugLabelsOf(fiber: Fiber): (() => unknown)[] | undefined {
  return currentValuesOf(fiber)?.labels
}

function currentValuesOf(fiber: Fiber): TransientValues | undefined {
  const values = latest.get(fiber)
  return values?.mark === renderTokenOf(fiber) ? values : undefined
}

/** The app gives a formatter for tools to call when the label is looked at, and not before. */
function lazyLabel(value: unknown, format: unknown): () => unknown {
  return () => {
    const pending = format
    format = undefined
    try {
      if (typeof pending === 'function') value = pending(value)
    } catch {
      // The bare value will do.
    }
    return value
  }
}
