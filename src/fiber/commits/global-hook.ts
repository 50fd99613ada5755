import { guarded } from '../guarded.ts'
import type { FiberRoot, Renderer } from '../internals.ts'
import { wrapMethod } from '../patches.ts'
import { sharedState } from '../shared-state.ts'
import { wasDehydrated } from '../versions.ts'

const HOOK_NAME = '__REACT_DEVTOOLS_GLOBAL_HOOK__'

interface GlobalHook {
  isDisabled?: boolean
  supportsFiber?: boolean
  renderers?: Map<unknown, Renderer> | null
  inject?: (renderer: Renderer) => unknown
  onCommitFiberRoot?: (rendererId: unknown, root: FiberRoot, ...rest: unknown[]) => unknown
}

/** Whatever reports the roots that the hook does not. There is one for all copies of Fiberscope. */
export interface UnhookedRoots {
  adopt(root: FiberRoot): void
  /** Stops reporting a root. Returns whether it was one of these. */
  release(root: FiberRoot): boolean
  /** Searches the page for more. */
  check(): void
  stop(): void
}

/** Shared with released copies of Fiberscope on the same page, so its fields keep their names and types. */
interface Registry {
  roots: Set<WeakRef<FiberRoot>>
  known: WeakSet<FiberRoot>
  pruneAt: number
  /** The roots whose commits reach the hook, with their renderers' ids. */
  heard: WeakMap<FiberRoot, unknown>
  /** How many known roots never reached the hook. An unmounted one still counts: its React may create another. */
  unheard: number
  renderers: Map<unknown, Renderer>
  listeners: Set<(root: FiberRoot | null) => void>
  watch: UnhookedRoots | null
  wrappers: WeakSet<object>
  committing: FiberRoot | null
  /** Stack traces of the calls that a development build makes from the last line of each of React's modules. */
  ends?: Error[]
  /** Whether a root's first commit hydrated. Undefined if the hook missed that commit. */
  hydrated?: WeakMap<FiberRoot, unknown>
}

let shared: Registry | undefined

export function registry(): Registry {
  return (shared ??= sharedState<Registry>('roots.2', () => ({
    roots: new Set(),
    known: new WeakSet(),
    pruneAt: 64,
    heard: new WeakMap(),
    unheard: 0,
    renderers: new Map(),
    listeners: new Set(),
    watch: null,
    wrappers: new WeakSet(),
    committing: null,
  })))
}

/** Returns whether the root is new. */
export function rememberRoot(root: FiberRoot): boolean {
  const state = registry()
  if (state.known.has(root)) return false
  state.known.add(root)
  state.unheard++
  state.roots.add(new WeakRef(root))
  if (state.roots.size > state.pruneAt) {
    for (const reference of state.roots) if (!reference.deref()) state.roots.delete(reference)
    state.pruneAt = state.roots.size * 2 + 64
  }
  return true
}

/** Notifies every copy of Fiberscope of a root's commit. Null means that anything may have changed. */
export function report(root: FiberRoot | null): void {
  for (const listener of registry().listeners) guarded(() => listener(root))
}

/** Gives React a hook to report its commits to. React looks for one once, as react-dom loads. */
export function installHook(): void {
  if (typeof document === 'undefined') return
  // Storybook's preview copies the hook of the page around it, also when that has none.
  if ((globalThis as { [HOOK_NAME]?: unknown })[HOOK_NAME] === undefined) {
    const renderers = new Map<unknown, Renderer>()
    const hook = {
      supportsFiber: true,
      renderers,
      inject: (renderer: Renderer): number => renderers.set(renderers.size + 1, renderer).size,
      onCommitFiberUnmount(): void {},
      // A script that finds a hook takes it for that of React DevTools, and would throw without these.
      _renderers: {},
      rendererInterfaces: new Map(),
      getFiberRoots: rootsOfRenderer,
      on(): void {},
      off(): void {},
      emit(): void {},
      sub: () => (): void => {},
    }
    // React DevTools declines to install over an own property of window, but not over an inherited one.
    const isInheritable =
      typeof Window === 'function' && Object.getPrototypeOf(globalThis) === Window.prototype
    const holder = isInheritable && !Object.hasOwn(globalThis, HOOK_NAME) ? Window.prototype : globalThis
    // What a `var` declared can only be assigned.
    if (!Reflect.defineProperty(holder, HOOK_NAME, { value: hook, writable: true, configurable: true }))
      Reflect.set(holder, HOOK_NAME, hook)
  }
  chainHook()
}

function rootsOfRenderer(id: unknown): Set<FiberRoot> {
  const { roots, heard } = registry()
  const known = [...roots].flatMap((reference) => reference.deref() ?? [])
  return new Set(known.filter((root) => root.current.child && heard.get(root) === id))
}

/**
 * Wraps whichever hook is installed, which keeps working for its owner. React reads the hook's
 * functions anew at each commit, so this also works late. Returns whether the hook is usable.
 */
export function chainHook(): boolean {
  try {
    const hook = (globalThis as { [HOOK_NAME]?: GlobalHook })[HOOK_NAME]
    if (!hook || hook.isDisabled || !hook.supportsFiber) return false
    const { wrappers, renderers } = registry()
    const { inject, onCommitFiberRoot } = hook
    // These wrappers stay, like the hook itself: a later inspector needs to know of earlier roots and renderers.
    if (inject && !wrappers.has(inject)) {
      const isWrapped = wrapMethod(hook, 'inject', (proceed, [renderer]) => {
        const id = proceed()
        renderers.set(id, renderer as Renderer)
        return id
      })
      if (!isWrapped) return false
      wrappers.add(hook.inject!)
      wrapMethod(
        hook,
        'registerInternalModuleStop',
        (proceed) => ((registry().ends ??= []).push(Error()), proceed()),
      )
    }
    if (!onCommitFiberRoot || !wrappers.has(onCommitFiberRoot)) {
      if (!wrapMethod(hook, 'onCommitFiberRoot', aroundCommit)) return false
      wrappers.add(hook.onCommitFiberRoot!)
    }
    if (hook.renderers instanceof Map) hook.renderers.forEach((renderer, id) => renderers.set(id, renderer))
    return true
  } catch {
    // The page put something else there.
    return false
  }
}

function aroundCommit(proceed: () => unknown, parameters: unknown[]): unknown {
  const [rendererId, root] = parameters as [unknown, FiberRoot]
  const state = registry()
  // Another tool's wrapper may lie between two of ours. Only the outer one reports.
  const { committing } = state
  if (committing === root) return proceed()
  state.committing = root
  try {
    return proceed()
  } finally {
    state.committing = committing
    guarded(() => {
      if (!state.heard.has(root)) {
        rememberRoot(root)
        state.heard.set(root, rendererId)
        state.unheard--
        ;(state.hydrated ??= new WeakMap()).set(root, wasDehydrated(root))
      }
      // An accessor on the root has reported this commit already, and is needless from now on.
      if (!state.watch?.release(root)) report(root)
    })
  }
}

export function rendererOf(root: FiberRoot): Renderer | undefined {
  const { heard, renderers } = registry()
  if (heard.has(root)) return renderers.get(heard.get(root))
  // A root from before we chained: with one React DOM on the page, it is that one's.
  const candidates = domRenderers()
  return candidates.length === 1 ? candidates[0] : undefined
}

export function domRenderers(): Renderer[] {
  return [...registry().renderers.values()].filter(
    (renderer) => renderer?.rendererPackageName === 'react-dom',
  )
}
