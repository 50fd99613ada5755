import { ownValue } from '../../../core/own-value.ts'
import type { Fiber, Item } from '../../internals.ts'
import { isFromReact18 } from '../../versions.ts'
import { contextsReadBy } from '../contexts.ts'
import {
  builtInNamed,
  firstSlotOf,
  hookFiberOf,
  slotsFor,
  slotsTakenBy,
  type BuiltInName,
  type Slot,
} from './slots.ts'

/** Hooks that leave slots which can look alike. */
const LOOKALIKES: readonly (readonly BuiltInName[])[] = [
  ['useState', 'useReducer', 'useOptimistic'],
  ['useMemo', 'useCallback'],
  ['useLayoutEffect', 'useImperativeHandle'],
  ['useDeferredValue', 'useId', 'useCacheRefresh'],
]

const stateReducers = new WeakMap<object, boolean>()
/** What this build calls the function behind the setter of `useOptimistic`. */
const optimisticSetters = new Set<unknown>()

/** Which of React's hooks fill a committed fiber's slots, in order. */
export function slotKindsOf(fiber: Fiber): BuiltInName[] {
  return listedKindsOf(fiber) ?? kindsByShape(fiber)
}

/** What a node shows of its hooks, before any of them has a name. */
export interface HookShape {
  kinds: BuiltInName[]
  /** The contexts that it read, each once and in order. */
  contexts: object[]
  /** Whether React Compiler compiled the component, or one of its custom hooks. */
  isCompiled: boolean
}

export function hookShapeOf(item: Item): HookShape {
  const fiber = hookFiberOf(item)!
  return {
    kinds: slotKindsOf(fiber),
    contexts: contextsReadBy(fiber),
    isCompiled: !!ownValue(ownValue(fiber, 'updateQueue'), 'memoCache'),
  }
}

/** Whether a fiber's slots are what these hooks would leave. */
export function fitsKinds(fiber: Fiber, kinds: readonly BuiltInName[]): boolean {
  const listed = listedKindsOf(fiber)
  const found = listed ?? kindsByShape(fiber)
  return (
    found.length === kinds.length &&
    kinds.every((kind, index) => (listed ? kind === found[index] : hasSameShape(kind, found[index]!)))
  )
}

/** Whether the slot of a hook could be taken for that of another. */
export function hasSameShape(kind: BuiltInName, shape: BuiltInName): boolean {
  // A deferred value is kept bare, so its slot has the shape of whatever it holds.
  if (kind === 'useDeferredValue') return slotsTakenBy(shape) === 1 && !LOOKALIKES[0]!.includes(shape)
  return kind === shape || LOOKALIKES.some((group) => group.includes(kind) && group.includes(shape))
}

/** A development build lists the calls. */
function listedKindsOf(fiber: Fiber): BuiltInName[] | undefined {
  const kinds = fiber._debugHookTypes
    ?.flatMap((name) => builtInNamed(name) ?? [])
    .filter((name) => slotsTakenBy(name) > 0)
  return kinds && slotsFor(kinds, firstSlotOf(fiber)) && kinds
}

function kindsByShape(fiber: Fiber): BuiltInName[] {
  const kinds: BuiltInName[] = []
  for (let slot = firstSlotOf(fiber); slot;) {
    const kind = slot.queue ? kindWithQueue(slot) : kindWithoutQueue(slot.memoizedState, fiber)
    kinds.push(kind)
    for (let left = slotsTakenBy(kind); slot && left > 0; left--) slot = slot.next
  }
  return kinds
}

function kindWithQueue(slot: Slot): BuiltInName {
  const { memoizedState: state, next } = slot
  const queue = slot.queue!
  if ('getSnapshot' in queue) return 'useSyncExternalStore'
  if (next?.next?.queue && 'action' in next.next.queue) return 'useActionState'
  // From React 19 the flag of a transition has no setter. In 18, the function that starts one tells.
  const isFlag =
    queue.dispatch === null || (typeof state === 'boolean' && isBound(next?.memoizedState, [1, 2]))
  if (isFlag && next && !next.queue) return 'useTransition'
  if (isOptimistic(slot)) return 'useOptimistic'
  // Before 16.8.5 the field had another name.
  return isReducerOfUseState(queue.lastRenderedReducer ?? ownValue(queue, 'eagerReducer'))
    ? 'useState'
    : 'useReducer'
}

/** Its queue starts out blank. Once it has been used, only its setter differs from that of a state. */
function isOptimistic({ memoizedState, baseQueue, queue }: Slot): boolean {
  const setter = ownValue(queue!.dispatch, 'name')
  if (queue!.lastRenderedReducer === null && setter !== 'bound ') optimisticSetters.add(setter)
  return (
    queue!.lastRenderedReducer === null ||
    optimisticSetters.has(setter) ||
    setter === 'bound dispatchOptimisticSetState' ||
    ('lanes' in queue! && queue.lastRenderedState === null && memoizedState !== null && baseQueue === null)
  )
}

function kindWithoutQueue(state: unknown, fiber: Fiber): BuiltInName {
  if (typeof state === 'string' && /^[:«_].*[rR][\w]+[:»_]$/.test(state)) return 'useId'
  if (isEffectRecord(state)) return kindOfEffect(state, fiber)
  if (isMemoRecord(state)) return typeof ownValue(state, 0) === 'function' ? 'useCallback' : 'useMemo'
  if (typeof ownValue(state, 'impl') === 'function') return 'useEffectEvent'
  try {
    if (Object.hasOwn(Object(state) as object, 'current')) return 'useRef'
  } catch {
    // A revoked proxy.
  }
  return 'useDeferredValue'
}

export function isEffectRecord(state: unknown): state is { tag: number; create: unknown } {
  return typeof ownValue(state, 'tag') === 'number' && ownValue(state, 'deps') !== undefined
}

export function isMemoRecord(state: unknown): boolean {
  if (typeof state !== 'object' || ownValue(state, 'length') !== 2) return false
  const dependencies = ownValue(state, 1)
  return dependencies === null || typeof ownValue(dependencies, 'length') === 'number'
}

/** The bits of the tag moved in 16.13, and again in 18. */
function kindOfEffect({ tag, create }: { tag: number; create: unknown }, fiber: Fiber): BuiltInName {
  const isFrom18 = isFromReact18(fiber)
  const passive = isFrom18 ? 8 : tag >= 32 ? 64 : 4
  if (tag & passive) return 'useEffect'
  if (isFrom18 && tag & 2) return 'useInsertionEffect'
  return isBound(create, [0]) ? 'useImperativeHandle' : 'useLayoutEffect'
}

function isBound(value: unknown, lengths: readonly unknown[]): boolean {
  const name = typeof value === 'function' && ownValue(value, 'name')
  return typeof name === 'string' && name.startsWith('bound ') && lengths.includes(ownValue(value, 'length'))
}

/** Minifiers rename React's reducer, but it always just asks whether the action is a function. */
function isReducerOfUseState(reducer: unknown): boolean {
  if (typeof reducer !== 'function') return true
  let isIt = stateReducers.get(reducer)
  if (isIt === undefined) {
    const source = Function.prototype.toString.call(reducer)
    isIt = source.length < 300 && /typeof[^?]*\?\s*([\w$]+)\([\w$]+\)\s*:\s*\1\W*$/.test(source)
    stateReducers.set(reducer, isIt)
  }
  return isIt
}
