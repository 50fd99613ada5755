import { ownValue } from '../../../core/own-value.ts'
import { onKnownCommit } from '../../commits/commits.ts'
import { rendererOf } from '../../commits/global-hook.ts'
import type { Fiber, Item, Renderer } from '../../internals.ts'
import { hasItem } from '../../tree/item-map.ts'
import { locate, type Location } from '../../tree/locate.ts'
import { isBefore } from '../../versions.ts'
import { interceptDispatcher, type RenderListener, type InterceptedRender } from './intercept-dispatcher.ts'
import { recordTransientValues } from './transient-values.ts'
import {
  builtInNamed,
  firstSlotOf,
  hookFiberOf,
  renderFunctionOf,
  slotsFor,
  type BuiltInName,
} from './slots.ts'

export interface HookCall {
  /** Null for React Compiler's cache, which only shows that the hooks around it were called. */
  kind: BuiltInName | null
  context?: WeakRef<object>
  stack: string
}

/** The hook calls of one committed render. It holds none of the app's values. */
export interface WatchedRender {
  calls: HookCall[]
  outerStack: string
}

interface Ended {
  fiber: Fiber
  slots: unknown
  render: InterceptedRender
}

/** A production build has to be asked of each watched node, at each render of any component. */
const MAX_OF_A_TYPE = 50

/** The first so many nodes of each type, which is as many as are watched. */
export function fewOfEachType<Node extends Item>(nodes: readonly Node[]): Node[] {
  const counts = new Map<object | undefined, number>()
  return nodes.filter((node) => {
    const type = renderFunctionOf(node)
    const count = (counts.get(type) ?? 0) + 1
    counts.set(type, count)
    return count <= MAX_OF_A_TYPE
  })
}

/** Whether the hook calls of a node's renders can be seen. */
export function canWatchRenders({ root }: Location): boolean {
  const renderer = rendererOf(root)
  const isTooOld = !renderer?.getCurrentFiber && isBefore(renderer, 16, 13)
  return !!renderer?.currentDispatcherRef && !isTooOld
}

/**
 * Follows the hook calls of these nodes as they render, and keeps the values that no slot holds. `onRender`
 * is called for each render once it is committed, and in development also for other nodes of their types.
 */
export function watchRenders(
  locations: readonly Location[],
  onRender?: (item: Item, render: WatchedRender) => void,
): () => void {
  const byRenderer = new Map<Renderer, Fiber[]>()
  for (const location of locations.filter(canWatchRenders)) {
    const renderer = rendererOf(location.root)!
    if (!byRenderer.has(renderer)) byRenderer.set(renderer, [])
    byRenderer.get(renderer)!.push(hookFiberOf(location.item)!)
  }
  if (byRenderer.size === 0) return () => {}

  const ended = new Map<Fiber, Ended>()
  const stops = [...byRenderer].map(([renderer, fibers]) =>
    interceptDispatcher(
      renderer.currentDispatcherRef!,
      listenerFor(renderer, fibers, !!onRender, (fiber, render) => {
        if (render.calls.length > 0) ended.set(fiber, { fiber, slots: fiber.memoizedState, render })
      }),
    ),
  )
  stops.push(
    onKnownCommit(({ exact }) => {
      if (!exact) return
      const committed = [...ended.values()].filter(isCommitted)
      ended.clear()
      for (const { fiber, render } of committed) {
        recordTransientValues(fiber, render.calls)
        onRender?.(fiber, { calls: callsOf(render), outerStack: render.outerStack })
      }
    }),
  )
  return () => stops.forEach((stop) => stop?.())
}

function listenerFor(
  { getCurrentFiber }: Renderer,
  fibers: readonly Fiber[],
  needsStacks: boolean,
  onEnd: (fiber: Fiber, render: InterceptedRender) => void,
): RenderListener {
  if (!getCurrentFiber) return pollingListener(fibers, needsStacks, onEnd)
  const types = new WeakSet(needsStacks ? fibers.map((fiber) => renderFunctionOf(fiber)!) : [])
  const nodes = new WeakSet<Item>(fibers)
  const seen = new WeakMap<object, Fiber>()
  return () => {
    const fiber = getCurrentFiber()
    const type = fiber && renderFunctionOf(fiber)
    if (!type || !(hasItem(nodes, fiber) || (types.has(type) && !isOther(seen, type, fiber))))
      return undefined
    return { needsStacks, onEnd: (render) => onEnd(fiber, render) }
  }
}

/** Of a list that mounts a thousand nodes of a type, one is enough. */
function isOther(seen: WeakMap<object, Fiber>, type: object, fiber: Fiber): boolean {
  if (!seen.has(type)) seen.set(type, fiber)
  return seen.get(type) !== fiber
}

/**
 * A production build does not say who is rendering. But it empties a fiber's lists of hooks and contexts just
 * before it calls the component, so the one that is empty then and filled afterwards is the one.
 */
function pollingListener(
  fibers: readonly Fiber[],
  needsStacks: boolean,
  onEnd: (fiber: Fiber, render: InterceptedRender) => void,
): RenderListener {
  const polled = fewOfEachType(fibers)
    .filter((fiber) => !isBlank(fiber))
    .map((fiber) => new WeakRef(fiber))
  let blanks: Fiber[] = []
  return () => {
    // A component that sets its own state as it renders is called again, and is then no longer blank.
    for (const reference of blanks.length === 0 ? polled : []) {
      const fiber = reference.deref()
      // An unmounted fiber is blank too, and has no parent.
      if (fiber?.return && isBlank(fiber)) blanks.push(fiber)
      if (fiber?.alternate?.return && isBlank(fiber.alternate)) blanks.push(fiber.alternate)
    }
    if (blanks.length === 0) return undefined
    return {
      needsStacks,
      onEnd(render) {
        const filled = blanks.find((fiber) => !isBlank(fiber))
        blanks = []
        if (filled) onEnd(filled, render)
      },
    }
  }
}

function isBlank({ memoizedState, dependencies }: Fiber): boolean {
  return memoizedState === null && !dependencies?.firstContext
}

/** A render may have thrown half way, or been dropped for another. */
function isCommitted({ fiber, slots, render }: Ended): boolean {
  const kinds = render.calls.flatMap(({ method }) => builtInNamed(method) ?? [])
  return (
    fiber.memoizedState === slots && locate(fiber)?.item === fiber && !!slotsFor(kinds, firstSlotOf(fiber))
  )
}

function callsOf({ calls }: InterceptedRender): HookCall[] {
  return calls.map(({ method, argument, stack }) => {
    const isContext =
      method === 'useContext' ||
      (method === 'use' && ownValue(argument, '$$typeof') === Symbol.for('react.context'))
    const context = isContext && Object(argument) === argument ? new WeakRef(argument as object) : undefined
    return { kind: builtInNamed(method) ?? null, context, stack }
  })
}
