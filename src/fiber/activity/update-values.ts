// A state's value before and after each update. No updater or reducer is called for it.
import { ownValue } from '../../core/own-value.ts'
import type { Fiber } from '../internals.ts'
import { firstSlotOf, settledValueOf, type BuiltInName } from '../state/hooks/slots.ts'
import { hasEagerState, type QueuedUpdate } from '../versions.ts'
import { UNKNOWN, type Call, type Instance, type Update } from './events.ts'

type Updater = (this: unknown, ...parameters: unknown[]) => unknown

export interface StateHook {
  readonly instance: Instance
  readonly kind: BuiltInName
  readonly index: number
  /** Its slot's position in the list. */
  readonly position: number
}

export interface PendingUpdate extends Update {
  calls: readonly Call[]
  /** 0 where it is not known. */
  lane: number
  hasUpdater: boolean
  /** -1 for a class. */
  readonly position: number
  readonly queued: QueuedUpdate | null
}

/** `queued` is null for a store. */
export function hookUpdate(state: StateHook, queued: QueuedUpdate | null, lane: number): PendingUpdate {
  const { instance, kind, index, position } = state
  const hasReducer = kind === 'useReducer' || kind === 'useOptimistic'
  const update = blank(
    instance,
    index,
    position,
    lane,
    queued,
    queued && hasReducer ? queued.action : UNKNOWN,
  )
  if (!queued || hasReducer) return update
  if (typeof queued.action !== 'function') update.after = settledValueOf(queued.action)
  // The update is React's own object, so the app never sees this function.
  else if (kind === 'useState') queued.action = noteResult(queued.action as Updater, update)
  return update
}

/** Returns the payload to hand to React too. Until it is resolved, `after` holds the partial state. */
export function classUpdate(instance: Instance, payload: unknown, call: Call): [PendingUpdate, unknown] {
  const update = blank(instance, -1, -1, 0, null, UNKNOWN)
  update.calls = [call]
  if (typeof payload === 'function') return [update, noteResult(payload as Updater, update)]
  update.after = payload
  return [update, payload]
}

export function markUnchanged(update: PendingUpdate): void {
  update.before = update.after = update.queued!.eagerState
  update.isPending = false
}

/** Fills in the updates of one component that took it from one fiber to the next. That is null if none came. */
export function resolveValues(updates: readonly PendingUpdate[], before: Fiber, after: Fiber | null): void {
  const latest = new Map<number | string, unknown>()
  const lastOfState = new Map<number, PendingUpdate>()
  const valueOf = (key: number | string): unknown =>
    latest.has(key)
      ? latest.get(key)
      : typeof key === 'string'
        ? ownValue(before.memoizedState, key)
        : valueAt(before, key)
  for (const update of updates) {
    const { position, queued } = update
    update.isPending = false
    if (position >= 0) {
      if (update.after === UNKNOWN && queued && hasEagerState(queued)) update.after = queued.eagerState
      update.before = valueOf(position)
      latest.set(position, update.after)
      lastOfState.set(position, update)
      continue
    }
    const partial = update.after
    update.after = UNKNOWN
    if (typeof partial !== 'object' || partial === null) continue
    const keys = (update.keys = Object.keys(partial))
    const pick = (): unknown =>
      keys.length === 1 ? valueOf(keys[0]!) : Object.fromEntries(keys.map((key) => [key, valueOf(key)]))
    update.before = pick()
    for (const key of keys) latest.set(key, ownValue(partial, key))
    update.after = pick()
  }
  for (const [position, update] of after ? lastOfState : [])
    if (update.after === UNKNOWN) update.after = valueAt(after!, position)
}

function valueAt(fiber: Fiber, position: number): unknown {
  let slot = firstSlotOf(fiber)
  for (let left = position; slot && left > 0; left--) slot = slot.next
  return slot ? settledValueOf(slot.memoizedState) : UNKNOWN
}

function noteResult(updater: Updater, update: PendingUpdate): Updater {
  update.hasUpdater = true
  return function (...parameters) {
    const result = Reflect.apply(updater, this, parameters)
    if (update.isPending) update.after = result
    return result
  }
}

function blank(
  instance: Instance,
  index: number,
  position: number,
  lane: number,
  queued: QueuedUpdate | null,
  action: unknown,
): PendingUpdate {
  const [before, after] = [UNKNOWN, UNKNOWN]
  return {
    instance,
    index,
    position,
    lane,
    queued,
    keys: [],
    calls: [],
    action,
    before,
    after,
    hasUpdater: false,
    isPending: true,
  }
}
