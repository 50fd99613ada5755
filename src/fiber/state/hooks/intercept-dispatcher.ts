// Every hook is a call of the current dispatcher, which React swaps as each component's render begins and ends.
// An accessor on that one property sees both, and hands out a dispatcher that reports each call it passes on.
import { guarded } from '../../guarded.ts'
import { interceptProperty } from '../../patches.ts'
import { sharedState } from '../../shared-state.ts'
import { takeStack } from '../../stack.ts'
import { dispatcherKeyOf } from '../../versions.ts'

type Dispatcher = Record<string, unknown>

export interface DispatcherCall {
  method: string
  argument: unknown
  secondArgument: unknown
  result: unknown
  /** Empty unless stacks were asked for. */
  stack: string
}

export interface InterceptedRender {
  calls: DispatcherCall[]
  /** A stack from just outside the component. What the calls' stacks share with it is React's. */
  outerStack: string
}

/** Called as a render may be beginning. It returns nothing for one that is of no interest. */
export type RenderListener = () =>
  | {
      needsStacks: boolean
      onEnd(render: InterceptedRender): void
      /** May change the arguments of a hook call, in place. */
      beforeCall?(method: string, parameters: unknown[], earlier: readonly DispatcherCall[]): void
    }
  | undefined

interface Tap {
  listeners: Set<RenderListener>
  remove(): void
}

interface Pass extends InterceptedRender {
  interests: NonNullable<ReturnType<RenderListener>>[]
  needsStacks: boolean
}

/** The frames of `takeStack`, of our dispatcher's method, and of the function that React exports. */
export const FRAMES_BELOW_CALL = 3

/** Listens to the renders of one React. Returns null if its dispatcher cannot be tapped. */
export function interceptDispatcher(holder: object, listener: RenderListener): (() => void) | null {
  // A second tap would put its frames into the stacks of the first.
  const taps = sharedState('dispatcher-taps.1', () => new WeakMap<object, Tap>())
  const tap = taps.get(holder) ?? install(holder)
  if (!tap) return null
  taps.set(holder, tap)
  tap.listeners.add(listener)
  return () => {
    if (!tap.listeners.delete(listener) || tap.listeners.size > 0) return
    taps.delete(holder)
    tap.remove()
  }
}

function install(holder: object): Tap | null {
  const listeners = new Set<RenderListener>()
  const tapped = new WeakMap<object, { real: Dispatcher; pass: Pass }>()
  /** React's own dispatcher, or that of a library whose accessor was here before ours. */
  let underlying: Dispatcher | null = null
  let active: Dispatcher | undefined
  /** Inside a hook React swaps dispatchers for its own ends, and calls there are not the component's. */
  let isInHook = false

  function get(stored: Dispatcher | null): Dispatcher | null {
    underlying = stored
    return active && !isInHook ? active : stored
  }

  function set(next: Dispatcher | null): Dispatcher | null {
    // React saves and restores the dispatcher, so it may hand back one of ours.
    const restored = next ? tapped.get(next) : undefined
    underlying = restored?.real ?? next
    if (isInHook) return underlying
    const ended = active && tapped.get(active)!.pass
    active = restored && next!
    if (restored || !next) return underlying
    try {
      // Between renders every method is one and the same function, which throws.
      if (next.useState !== next.useEffect) begin(next)
      else for (const each of ended?.interests ?? []) guarded(() => each.onEnd(ended!))
    } catch {
      // Another tool's dispatcher may be a proxy that throws.
    }
    return next
  }

  function begin(real: Dispatcher): void {
    let interests: Pass['interests'] | undefined
    for (const listener of listeners) {
      const interest = listener()
      if (interest) (interests ??= []).push(interest)
    }
    if (!interests) return
    const needsStacks = interests.some((each) => each.needsStacks)
    const pass: Pass = { interests, needsStacks, calls: [], outerStack: needsStacks ? takeStack() : '' }
    const reporting: Dispatcher = { ...real }
    for (const [method, inner] of Object.entries(real)) {
      if (!method.startsWith('use') || typeof inner !== 'function') continue
      reporting[method] = (...parameters: unknown[]): unknown => {
        const [argument, secondArgument] = parameters
        const stack = needsStacks ? takeStack() : ''
        for (const each of pass.interests) guarded(() => each.beforeCall?.(method, parameters, pass.calls))
        isInHook = true
        try {
          // `use` may have swapped the dispatcher since.
          const result: unknown = Reflect.apply(
            (underlying?.[method] ?? inner) as () => unknown,
            underlying,
            parameters,
          )
          pass.calls.push({ method, argument, secondArgument, result, stack })
          return result
        } finally {
          isInHook = false
          tapped.get(reporting)!.real = underlying ?? real
        }
      }
    }
    tapped.set((active = reporting), { real, pass })
  }

  const remove = interceptProperty(holder, dispatcherKeyOf(holder), { get, set })
  return remove && { listeners, remove }
}
