// Where React's private fields differ between versions. Other files ask here, and test no version themselves.
import { ownValue } from '../core/own-value.ts'
import type { ContextDependency, Fiber, FiberRoot, Renderer } from './internals.ts'

/** The key of a DOM node's fiber. Its suffix differs for each copy of React, and React 16 has another stem. */
export const FIBER_KEY = /^__react(?:Fiber|InternalInstance)\$/
/** The key that marks a root's container. React 16 misspells it, and 16.8 has none. */
export const CONTAINER_KEY = /^__reactContainere?\$/
/** The same, or the key of a legacy root. */
export const ROOT_KEY = /^(?:__reactContainere?\$|_reactRootContainer$)/

export function isDevelopmentRoot(root: FiberRoot): boolean {
  return '_debugOwner' in root.current
}

/** React 16 calls them `effectTag`. */
export function flagsOf(fiber: Fiber): number {
  return fiber.flags ?? fiber.effectTag ?? 0
}

/** The flag of a boundary that caught an error in its latest render. React 18 moved it. */
export function didCaptureFlag(fiber: Fiber): number {
  return isFromReact18(fiber) ? 128 : 64
}

export function isFromReact18(fiber: Fiber): boolean {
  return 'subtreeFlags' in fiber
}

/** From React 19 on, a development build keeps the stack of each element's JSX. */
export function hasOwnerStacks(fiber: Fiber): boolean {
  return '_debugStack' in fiber
}

/** React 16 has an expiration time in place of lanes. */
export function hasPendingUpdate(fiber: Fiber): boolean {
  return (fiber.lanes ?? fiber.expirationTime ?? 0) !== 0
}

/** The first context that a fiber read. React 16.8 keeps the list under other names. */
export function firstContextRead(fiber: Fiber): ContextDependency | null {
  return fiber.dependencies?.firstContext ?? fiber.contextDependencies?.first ?? null
}

/** From React 18 on, a read of a context keeps the value that it got. Before, only the provider has it. */
export function keepsContextValue(read: ContextDependency): boolean {
  return 'memoizedValue' in read
}

/** Whether a fiber has debug info on Server Components, as in React 19's development build. */
export function hasDebugInfo(fiber: Fiber): boolean {
  return fiber._debugInfo !== undefined
}

/** The context of a provider or consumer type. Which of the two is the context itself varies by version. */
export function contextOf(type: unknown): object {
  return (ownValue(type, '_context') ?? type) as object
}

/** What a `lazy` type has loaded. React 16 has no payload, and before 18 the result is not a module. */
export function loadedTypeOf(lazy: object): unknown {
  const RESOLVED = 1
  const payload = ownValue(lazy, '_payload') ?? lazy
  if (ownValue(payload, '_status') !== RESOLVED) return undefined
  const result = ownValue(payload, '_result')
  return ownValue(result, 'default') ?? result
}

/** The property of `renderer.currentDispatcherRef` that holds the dispatcher. React 19 renamed it. */
export function dispatcherKeyOf(holder: object): string {
  return 'H' in holder ? 'H' : 'current'
}

/** Whether a renderer is older than a release, such as `isBefore(renderer, 16, 13)`. False if it tells no version. */
export function isBefore(renderer: Renderer | undefined, major: number, minor = 0): boolean {
  const [ownMajor, ownMinor] = (renderer?.version ?? '').split('.').map((part) => parseInt(part))
  return ownMajor! < major || (ownMajor === major && ownMinor! < minor)
}

/** Whether `ReactDOM.render` or `ReactDOM.hydrate` made a root. */
export function isLegacyRoot(root: FiberRoot): boolean {
  return ownValue(root, 'tag') !== 1
}

/** React 19, and the canaries in Next.js 14, skip unknown nodes among the children of the container, `head` and `body`. */
export function skipsUnknownNodes(root: FiberRoot): boolean {
  return 'formState' in root
}

/** In a root's first commit, whether it hydrated. Undefined in a later commit, and before React 18. */
export function wasDehydrated({ current: { alternate } }: FiberRoot): unknown {
  return alternate?.child
    ? undefined
    : (alternate?.memoizedState as { isDehydrated?: boolean } | null)?.isDehydrated
}

/** An update in a hook's queue. */
export interface QueuedUpdate {
  action: unknown
  readonly lane?: number
  readonly eagerState?: unknown
}

/** Whether React computed an update's result during the call. Before React 18 it keeps the reducer as the sign. */
export function hasEagerState(update: QueuedUpdate): boolean {
  return !!(ownValue(update, 'hasEagerState') ?? ownValue(update, 'eagerReducer'))
}

/** The fields of a hook's queue that get a new update. */
export function queueKeysOf(queue: object): string[] {
  return 'interleaved' in queue ? ['interleaved', 'pending'] : 'last' in queue ? ['last'] : ['pending']
}

/** React 16 has expiration times. */
export function hasLanes(root: FiberRoot): boolean {
  return root.pendingLanes !== undefined
}

/** React 19 puts an update into its hook's queue only when it begins to render. */
export function queuesUpdatesLate(root: FiberRoot): boolean {
  return 'shellSuspendCounter' in root
}

export interface EffectRecord {
  readonly tag: number
  readonly deps?: readonly unknown[] | null
  readonly next: EffectRecord
  readonly inst?: { destroy: unknown }
  create: unknown
  destroy?: unknown
}

/** React 19 keeps a cleanup in an object that all renders of the effect share. */
export function cleanupHolderOf(record: EffectRecord): { destroy?: unknown } {
  return record.inst ?? record
}

/** Whether the render that made an effect's record asked to run it. Before 16.13, any bit of the tag says so. */
export function isEffectDue({ tag }: EffectRecord): boolean {
  return (tag & 1) !== 0 || tag >= 32
}

/** Before 16.13 a record says which hook made it only when it is due. Undefined in later versions. */
export function lateEffectNameOf({ tag }: EffectRecord): string | undefined {
  return tag < 32 ? undefined : tag & 64 ? 'useEffect' : 'useLayoutEffect'
}

/** Those in a fiber's hooks, and those that React runs: after a render that changed nothing, they differ. */
export function effectRecordsOf(fiber: Fiber): EffectRecord[] {
  const records: EffectRecord[] = []
  for (let slot = fiber.memoizedState; slot; slot = ownValue(slot, 'next')) {
    const state = ownValue(slot, 'memoizedState')
    if (ownValue(slot, 'queue') === null && ownValue(state, 'create')) records.push(state as EffectRecord)
  }
  const last = ownValue(ownValue(fiber, 'updateQueue'), 'lastEffect') as EffectRecord | null | undefined
  for (let record = last?.next; record; record = record === last ? undefined : record.next)
    records.push(record)
  return records
}

/** From React 18 on, a fiber lists the children that a commit removes. */
export function listsDeletions(root: FiberRoot): boolean {
  return 'deletions' in root.current
}

export function deletionsOf(fiber: Fiber): readonly Fiber[] {
  return (fiber as { deletions?: Fiber[] | null }).deletions ?? []
}

/** The fiber of a class's instance. React 16 has another name for it. */
export function fiberOfComponent(component: unknown): Fiber | undefined {
  return (ownValue(component, '_reactInternals') ?? ownValue(component, '_reactInternalFiber')) as
    | Fiber
    | undefined
}

/** An id from `useId` without its delimiters, which libraries strip. It has `R` from a server, and `r` from a client. */
export const REACT_ID_BODY = /r_?[\da-v]+/gi

/** The body of the id in a hook's state, if `useId` made it on the client. */
export function clientIdBodyOf(state: unknown): string | undefined {
  return typeof state === 'string' ? /^[:«_].*(r_?[\da-v]+)[:»_]$/.exec(state)?.[1] : undefined
}

/** The lanes of a root's pending state updates. Those from 1 << 22 on are for retries and idle work. */
export function updateLanesOf(root: FiberRoot): number {
  return Number(ownValue(root, 'pendingLanes')) & ((1 << 22) - 1)
}

/** React 19 dropped `defaultProps` for function components. */
export function hasDefaultsOnlyOnClasses(fiber: Fiber): boolean {
  return 'refCleanup' in fiber
}
