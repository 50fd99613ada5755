// Holds boundaries on their fallbacks, through the handlers that a development build offers to tools.
import { rendererOf } from '../commits/global-hook.ts'
import { innerFiber, SUSPENSE, type Fiber, type Item, type Renderer } from '../internals.ts'
import { sharedState } from '../shared-state.ts'
import { ItemMap, valueOfItem } from '../tree/item-map.ts'
import { locate, type Location } from '../tree/locate.ts'
import { isDevelopmentRoot } from '../versions.ts'
import { isErrorBoundary } from './boundaries.ts'

/** The fallback of a Suspense, or of an error boundary. */
export type FallbackKind = 'loading' | 'error'

interface WithErrorHandler extends Renderer {
  /** The handler answers true to throw, false to reset the boundary, and null to leave it alone. */
  readonly setErrorHandler?: ((shouldFail: (fiber: Fiber) => boolean | null) => void) | null
}

/** One for the page, since a renderer has one handler. False is a boundary that has yet to reset. */
const forced = (): WeakMap<Item, boolean> => sharedState('fallbacks.1', () => new WeakMap())

function setForced(fiber: Fiber, isForced: boolean | undefined): void {
  for (const each of [fiber, fiber.alternate]) if (each) forced().delete(each)
  if (isForced !== undefined) forced().set(fiber, isForced)
}

export function isForced(item: Item): boolean {
  return valueOfItem(forced(), innerFiber(item as Fiber)) === true
}

export function isForcedToFail(boundary: Fiber): boolean {
  return valueOfItem(forced(), boundary) !== undefined
}

/** The nearest boundary of a kind, at or above a node. */
export function boundaryAround({ item, ancestors }: Location, kind: FallbackKind): Item | undefined {
  return [...ancestors, item].findLast((each) =>
    kind === 'error' ? isErrorBoundary(each) : each.tag === SUSPENSE,
  )
}

/** Why no fallback of this kind can be forced in a node's root, or null if one can. */
export function forcingObstacle({ root }: Pick<Location, 'root'>, kind: FallbackKind): string | null {
  const renderer: WithErrorHandler | undefined = rendererOf(root)
  if (renderer?.scheduleUpdate && (kind === 'error' ? renderer.setErrorHandler : renderer.setSuspenseHandler))
    return null
  if (!isDevelopmentRoot(root)) return 'A production build of React offers tools no way to force a fallback.'
  if (!renderer) return 'Forcing a fallback needs the hook to be installed before React loads.'
  return kind === 'error'
    ? 'Forcing an error needs React 18 or later.'
    : 'Forcing a fallback needs React 16.9 or later.'
}

function shouldFail(fiber: Fiber): boolean | null {
  const answer = valueOfItem(forced(), fiber) ?? null
  if (answer === false) setForced(fiber, undefined)
  return answer
}

/** The boundaries that one panel holds on their fallbacks. */
export class ForcedFallbacks {
  private readonly references = new ItemMap<WeakRef<Item>>()
  private readonly held = new Map<WeakRef<Item>, FallbackKind>()

  set({ item, root }: Location, isOn: boolean): void {
    if (isForced(item) === isOn) return
    const kind = item.tag === SUSPENSE ? 'loading' : 'error'
    const fiber = innerFiber(item as Fiber)
    const renderer: WithErrorHandler = rendererOf(root)!
    const reference = this.references.get(item) ?? this.references.set(item, new WeakRef(item))
    if (isOn) this.held.set(reference, kind)
    else this.held.delete(reference)
    setForced(fiber, isOn || (kind === 'error' ? false : undefined))
    // React DevTools uses the same handlers. Ours go in only when asked for.
    if (kind === 'error') renderer.setErrorHandler!(shouldFail)
    else renderer.setSuspenseHandler!(isForced)
    renderer.scheduleUpdate!(fiber)
  }

  /** Those that are still mounted. */
  boundariesOf(kind?: FallbackKind): Location[] {
    return [...this.held].flatMap(([reference, each]) => {
      const item = !kind || each === kind ? reference.deref() : undefined
      return (item && locate(item)) ?? []
    })
  }

  release(kind?: FallbackKind): void {
    for (const location of this.boundariesOf(kind)) this.set(location, false)
  }
}
