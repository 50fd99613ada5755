// React keeps a component's hooks in a list with no names. Here an entry of that list is called a slot.
import { ownValue } from '../../../core/own-value.ts'
import {
  FORWARD_REF,
  FUNCTION,
  innerFiber,
  isServerItem,
  SIMPLE_MEMO,
  type Fiber,
  type Item,
} from '../../internals.ts'

export interface Slot {
  memoizedState: unknown
  /** Updates that a render has taken up and that are not yet committed for good. */
  readonly baseQueue?: object | null
  readonly queue: UpdateQueue | null
  readonly next: Slot | null
}

export interface UpdateQueue {
  readonly dispatch?: ((action: unknown) => void) | null
  readonly lastRenderedReducer?: unknown
  lastRenderedState?: unknown
  pending?: object | null
}

/** How many slots each of React's hooks takes. */
const SLOTS_TAKEN = {
  use: 0,
  useContext: 0,
  useDebugValue: 0,
  useFormStatus: 0,
  useCacheRefresh: 1,
  useCallback: 1,
  useDeferredValue: 1,
  useEffect: 1,
  useEffectEvent: 1,
  useId: 1,
  useImperativeHandle: 1,
  useInsertionEffect: 1,
  useLayoutEffect: 1,
  useMemo: 1,
  useOptimistic: 1,
  useReducer: 1,
  useRef: 1,
  useState: 1,
  useSyncExternalStore: 2,
  useTransition: 2,
  useActionState: 3,
}

export type BuiltInName = keyof typeof SLOTS_TAKEN

/** The hook that goes by a name in React's exports or in its dispatcher. */
export function builtInNamed(name: string): BuiltInName | undefined {
  if (name === 'useFormState') return 'useActionState'
  if (name === 'useHostTransitionStatus') return 'useFormStatus'
  return Object.hasOwn(SLOTS_TAKEN, name) ? (name as BuiltInName) : undefined
}

export function slotsTakenBy(name: BuiltInName): number {
  return SLOTS_TAKEN[name]
}

export function isEffect(name: string): boolean {
  return name.endsWith('Effect') || name === 'useImperativeHandle'
}

/** Whether a new value of this hook is a reason for React to render. */
export function holdsState(name: string): boolean {
  return /^use(?:State|Reducer|SyncExternalStore|Transition|ActionState|Optimistic|DeferredValue)$/.test(name)
}

/** The fiber that calls a node's hooks, if it is of a kind that can. */
export function hookFiberOf(node: Item): Fiber | null {
  const fiber = isServerItem(node) ? null : innerFiber(node)
  return fiber?.tag === FUNCTION || fiber?.tag === FORWARD_REF || fiber?.tag === SIMPLE_MEMO ? fiber : null
}

/** The function that React calls for a node. All nodes that share it share a hook tree. */
export function renderFunctionOf(node: Item): object | undefined {
  const fiber = hookFiberOf(node)
  return (fiber?.tag === FORWARD_REF ? ownValue(fiber.type, 'render') : fiber?.type) as object | undefined
}

export function firstSlotOf(fiber: Fiber): Slot | null {
  return fiber.memoizedState as Slot | null
}

/** An object that is replaced when a fiber renders, and kept when React only copies the fiber. */
export function renderTokenOf({ memoizedState, dependencies, memoizedProps }: Fiber): unknown {
  return memoizedState ?? dependencies?.firstContext ?? memoizedProps
}

/** The first slot of each hook, or undefined if the list has more or fewer than these hooks take. */
export function slotsFor(names: readonly BuiltInName[], first: Slot | null): Slot[] | undefined {
  const slots: Slot[] = []
  let slot = first
  for (const name of names) {
    for (let taken = 0; taken < SLOTS_TAKEN[name]; taken++, slot = slot.next) {
      if (!slot) return undefined
      if (taken === 0) slots.push(slot)
    }
  }
  return slot ? undefined : slots
}

/** What the component got from a hook. For a ref that is its `current`, and for an effect its dependencies. */
export function valueInSlot(name: BuiltInName, slot: Slot): unknown {
  const state = slot.memoizedState
  if (name === 'useRef') return ownValue(state, 'current')
  if (name === 'useMemo' || name === 'useCallback') return ownValue(state, 0)
  if (name === 'useEffectEvent') return ownValue(state, 'impl')
  if (name === 'useActionState' || name === 'useTransition') return settledValueOf(state)
  return isEffect(name) ? (dependenciesInSlot(name, slot) ?? undefined) : state
}

/** Null for a hook that was given none. */
export function dependenciesInSlot(name: BuiltInName, { memoizedState }: Slot): readonly unknown[] | null {
  const isMemo = name === 'useMemo' || name === 'useCallback'
  const all = isMemo || isEffect(name) ? ownValue(memoizedState, isMemo ? 1 : 'deps') : null
  if (!Array.isArray(all)) return null
  // React adds the ref to them.
  return name === 'useImperativeHandle' ? all.slice(0, -1) : all
}

/** After an action, the slot holds a thenable that React unwraps as it renders. */
export function settledValueOf(state: unknown): unknown {
  const isSettled = ownValue(state, 'status') === 'fulfilled' && 'then' in (state as object)
  return isSettled ? ownValue(state, 'value') : state
}
