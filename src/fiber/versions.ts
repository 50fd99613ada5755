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

/** Whether a fiber can tell of Server Components, as those of React 19's development build do. */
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

/** From React 19, hydration skips unknown nodes among the children of the container, `head` and `body`. */
export function skipsUnknownNodes(root: FiberRoot): boolean {
  return 'onUncaughtError' in root
}

/** In a root's first commit, whether it hydrated. Undefined in a later commit, and before React 18. */
export function wasDehydrated({ current: { alternate } }: FiberRoot): unknown {
  return alternate?.child
    ? undefined
    : (alternate?.memoizedState as { isDehydrated?: boolean } | null)?.isDehydrated
}
