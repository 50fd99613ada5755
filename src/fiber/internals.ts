// React's private fields, as far as they are read here. They hold for React 16.8 to 19: versions.ts has the differences.

export interface Fiber {
  readonly tag: number
  readonly key: unknown
  /** What was rendered, after `lazy` and a plain `memo` are unwrapped. */
  readonly type: unknown
  /** What was written in the JSX. */
  readonly elementType: unknown
  readonly stateNode: unknown
  /** May be the parent's stale alternate, so a walk must never follow it. */
  readonly return: Fiber | null
  readonly child: Fiber | null
  readonly sibling: Fiber | null
  /** The other fiber of the same node. The two swap between committed and stale. */
  readonly alternate: Fiber | null
  /** Its index among its parent's children. */
  readonly index: number
  readonly pendingProps: unknown
  readonly memoizedProps: unknown
  readonly memoizedState: unknown
  /** Not 0 while an update of it waits. React 16 has `expirationTime`. */
  readonly lanes?: number
  readonly expirationTime?: number
  readonly flags?: number
  /** React 16's name for `flags`. */
  readonly effectTag?: number
  readonly dependencies?: { readonly firstContext: ContextDependency | null } | null
  /** React 16.8's form of `dependencies`. */
  readonly contextDependencies?: { readonly first: ContextDependency | null } | null
  readonly _debugInfo?: readonly DebugInfo[] | null
  readonly _debugOwner?: Fiber | DebugInfo | null
  readonly _debugStack?: unknown
  readonly _debugHookTypes?: readonly string[] | null
}

export interface ContextDependency {
  readonly context: object
  /** From React 18 on. */
  readonly memoizedValue?: unknown
  readonly next: ContextDependency | null
}

/** An entry that has a name describes a Server Component. */
export interface DebugInfo {
  readonly name?: unknown
  readonly key?: unknown
  readonly props?: unknown
  readonly owner?: DebugInfo | null
}

export interface FiberRoot {
  readonly current: Fiber
  readonly containerInfo: unknown
  /** From React 17 on. */
  readonly pendingLanes?: number
}

type Path = readonly (string | number)[]

/** What a renderer gives to the global hook. Only development builds have the functions. */
export interface Renderer {
  readonly rendererPackageName?: string
  readonly version?: string
  /** Holds the dispatcher, through which every hook is called. Production builds have it too. */
  readonly currentDispatcherRef?: object | null
  readonly getCurrentFiber?: (() => Fiber | null) | null
  readonly overrideProps?: ((fiber: Fiber, path: Path, value: unknown) => void) | null
  readonly overrideHookState?: ((fiber: Fiber, index: number, path: Path, value: unknown) => void) | null
  readonly scheduleUpdate?: ((fiber: Fiber) => void) | null
  /** The handler answers true to throw an error in a boundary, and null to leave it alone. */
  readonly setErrorHandler?: ((shouldFail: (fiber: Fiber) => true | null) => void) | null
  readonly setSuspenseHandler?: ((shouldSuspend: (fiber: Fiber) => boolean) => void) | null
}

/** A Server Component. It has no fiber, so this stands for the run of siblings that it rendered. */
export interface ServerItem {
  readonly tag: typeof SERVER_COMPONENT
  readonly alternate: null
  readonly name: string
  /** How many Server Components lie between it and the fiber above. */
  readonly level: number
  info: DebugInfo
  first: Fiber
  last: Fiber
  /** The fiber above, if its whole list of children came from a Server Component. */
  holder: Fiber | null
  /** Whether this is that Server Component, or one around it. */
  isList: boolean
}

export type Item = Fiber | ServerItem

export const SERVER_COMPONENT = -1
export const FUNCTION = 0
export const CLASS = 1
export const INDETERMINATE = 2
export const HOST_ROOT = 3
export const PORTAL = 4
export const HOST = 5
export const TEXT = 6
export const FRAGMENT = 7
export const CONSUMER = 9
export const PROVIDER = 10
export const FORWARD_REF = 11
export const PROFILER = 12
export const SUSPENSE = 13
/** A `memo` with a comparator, or around anything but a function: its child is what it wraps. */
export const MEMO = 14
export const SIMPLE_MEMO = 15
/** A `lazy` component whose code has not loaded. */
export const LAZY = 16
export const INCOMPLETE_CLASS = 17
/** From React 18 on. */
export const OFFSCREEN = 22
/** Only ever below a Suspense. */
export const OFFSCREEN_IN_17 = 23
export const HOISTABLE = 26
export const SINGLETON = 27
export const INCOMPLETE_FUNCTION = 28
export const VIEW_TRANSITION = 30
export const ACTIVITY = 31

export function isServerItem(item: Item): item is ServerItem {
  return item.tag === SERVER_COMPONENT
}

/** Whether the item is a DOM element, or another renderer's host component. */
export function isHost({ tag }: Item): boolean {
  return tag === HOST || tag === HOISTABLE || tag === SINGLETON
}

export function isContextItem(item: Item): item is Fiber & { tag: typeof PROVIDER | typeof CONSUMER } {
  return item.tag === PROVIDER || item.tag === CONSUMER
}

/** The fiber that runs the component and holds its state, which for some `memo`s is further in. */
export function innerFiber(fiber: Fiber): Fiber {
  while (fiber.tag === MEMO && fiber.child) fiber = fiber.child
  return fiber
}
