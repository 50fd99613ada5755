// Holds boundaries on their fallbacks, through the handlers that a development build offers to tools.
import { onKnownCommit } from '../commits/commits.ts'
import { rendererOf } from '../commits/global-hook.ts'
import { innerFiber, SUSPENSE, type Fiber, type Item } from '../internals.ts'
import { sharedState } from '../shared-state.ts'
import { updateClassState } from '../state/editing.ts'
import { hasItem, ItemMap } from '../tree/item-map.ts'
import { locate, type Location } from '../tree/locate.ts'
import { outerFiber } from '../tree/nodes.ts'
import { isDevelopmentRoot } from '../versions.ts'
import { capturesIn, isErrorBoundary } from './boundaries.ts'
import { recordCapture, shownCaptureOf, stateToRestore } from './captures.ts'

/** The fallback of a Suspense, or of an error boundary. */
export type FallbackKind = 'loading' | 'error'

/**
 * The boundaries for which React's handlers answer true, shared since a renderer has one handler. React throws a
 * new error for each such answer, so an error boundary is here only until it has caught one.
 */
const forced = (): ItemMap<boolean> => sharedState('fallbacks.2', () => new ItemMap())
const isRequested = (fiber: Fiber): boolean => forced().get(fiber) === true

export function isForced(item: Item): boolean {
  return item.tag === SUSPENSE
    ? isRequested(item)
    : isErrorBoundary(item) && isForcedToFail(innerFiber(item as Fiber))
}

export function isForcedToFail(boundary: Fiber): boolean {
  return isRequested(boundary) || shownCaptureOf(boundary)?.problem === null
}

/** The nearest boundary of a kind, at or above a node. */
export function boundaryAround({ item, ancestors }: Location, kind: FallbackKind): Item | undefined {
  return [...ancestors, item].findLast((each) =>
    kind === 'error' ? isErrorBoundary(each) : each.tag === SUSPENSE,
  )
}

/** Why no fallback of this kind can be forced in a node's root, or null if one can. */
export function forcingObstacle({ root }: Pick<Location, 'root'>, kind: FallbackKind): string | null {
  const renderer = rendererOf(root)
  if (renderer?.scheduleUpdate && (kind === 'error' ? renderer.setErrorHandler : renderer.setSuspenseHandler))
    return null
  if (!isDevelopmentRoot(root)) return 'A production build of React offers tools no way to force a fallback.'
  if (!renderer) return 'Forcing a fallback needs the hook to be installed before React loads.'
  return kind === 'error'
    ? 'Forcing an error needs React 18 or later.'
    : 'Forcing a fallback needs React 16.9 or later.'
}

/** The boundaries that one panel holds on their fallbacks. */
export class ForcedFallbacks {
  private readonly references = new ItemMap<WeakRef<Item>>()
  private readonly held = new Map<WeakRef<Item>, FallbackKind>()

  set(location: Location, isOn: boolean): void {
    const { item, root } = location
    if (isForced(item) === isOn) return
    const kind = item.tag === SUSPENSE ? 'loading' : 'error'
    const fiber = innerFiber(item as Fiber)
    const renderer = rendererOf(root)!
    forced().set(fiber, isOn)
    if (isOn) this.hold(item, kind)
    // React DevTools uses the same handlers, so ours go in only when asked for.
    if (kind === 'loading') renderer.setSuspenseHandler!(isRequested)
    else if (isOn) {
      // Answering false would reset the boundary by calling its constructor, and miss keys that only an error sets.
      renderer.setErrorHandler!((each) => isRequested(each) || null)
      this.awaitCapture(fiber, location)
    } else {
      const capture = shownCaptureOf(fiber)
      return capture && updateClassState(fiber, stateToRestore(capture, fiber))
    }
    renderer.scheduleUpdate!(fiber)
  }

  /** Those that are still mounted, and that the app has not reset. */
  boundariesOf(kind?: FallbackKind): Location[] {
    return [...this.held].flatMap(([reference, each]) => {
      const item = reference.deref()
      const location = item && locate(item)
      if (!location || !isForced(location.item)) this.held.delete(reference)
      else if (!kind || each === kind) return location
      return []
    })
  }

  release(kind?: FallbackKind): void {
    for (const location of this.boundariesOf(kind)) this.set(location, false)
  }

  private hold(item: Item, kind: FallbackKind): void {
    this.held.set(this.references.get(item) ?? this.references.set(item, new WeakRef(item)), kind)
  }

  private awaitCapture(boundary: Fiber, { root, path }: Location): void {
    const candidates = new Set<Item>([...path, boundary])
    const stop = onKnownCommit((commit) => {
      if (commit.root !== root) return
      // A boundary may throw the error on, to one further out.
      const catcher = isRequested(boundary) && capturesIn(root).find((each) => hasItem(candidates, each))
      if (!catcher && isRequested(boundary) && locate(boundary)) return
      stop()
      forced().set(boundary, false)
      if (!catcher) return
      recordCapture(catcher, null)
      this.hold(outerFiber(catcher), 'error')
    })
  }
}
