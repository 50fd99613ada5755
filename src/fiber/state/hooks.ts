import { ownValue } from '../../core/own-value.ts'
import { FORWARD_REF, FUNCTION, innerFiber, isServerItem, SIMPLE_MEMO, type Item } from '../internals.ts'

export type HookKind = 'state' | 'reducer' | 'ref' | 'memo' | 'callback' | 'store' | 'transition' | 'value'

export interface HookValue {
  /** Its place in React's list, which also holds effects. */
  slot: number
  kind: HookKind
  value: unknown
}

interface Slot {
  readonly memoizedState: unknown
  readonly queue: { readonly lastRenderedReducer?: unknown } | null
  readonly next: Slot | null
}

/**
 * The hooks that hold a value, in the order of their calls. Each is known by its shape, since a
 * production build keeps no names and running the component again would not be harmless.
 */
export function hooksOf(node: Item): HookValue[] {
  if (isServerItem(node)) return []
  const { tag, memoizedState } = innerFiber(node)
  if (tag !== FUNCTION && tag !== FORWARD_REF && tag !== SIMPLE_MEMO) return []
  const hooks: HookValue[] = []
  for (let each = memoizedState as Slot | null, slot = 0; each; each = each.next, slot++) {
    const kind = kindOfSlot(each)
    if (!kind) continue
    const key = kind === 'ref' ? 'current' : kind === 'memo' || kind === 'callback' ? 0 : null
    hooks.push({ slot, kind, value: key === null ? each.memoizedState : ownValue(each.memoizedState, key) })
  }
  return hooks
}

export function isEditableHook({ kind }: HookValue): boolean {
  return kind === 'state' || kind === 'reducer'
}

function kindOfSlot({ memoizedState: state, queue, next }: Slot): HookKind | null {
  if (queue) {
    if ('getSnapshot' in queue) return 'store'
    // The queue of useActionState's calls, which is no value.
    if ('action' in queue) return null
    if (next && !next.queue && typeof next.memoizedState === 'function') return 'transition'
    return isReducerOfUseState(queue.lastRenderedReducer) ? 'state' : 'reducer'
  }
  if (typeof state === 'function' || ownValue(state, 'create') || ownValue(state, 'impl')) return null
  try {
    if (Array.isArray(state) && state.length === 2 && (state[1] === null || Array.isArray(state[1])))
      return typeof ownValue(state, 0) === 'function' ? 'callback' : 'memo'
    return Object.hasOwn(Object(state) as object, 'current') ? 'ref' : 'value'
  } catch {
    // A revoked proxy.
    return 'value'
  }
}

/** Minifiers rename React's reducer, but it always just asks whether the action is a function. */
function isReducerOfUseState(reducer: unknown): boolean {
  if (typeof reducer !== 'function') return true
  const source = Function.prototype.toString.call(reducer)
  return source.length < 300 && /typeof[^?]*\?\s*([\w$]+)\([\w$]+\)\s*:\s*\1\W*$/.test(source)
}
