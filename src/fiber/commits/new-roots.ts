// Reports a root as React creates it, before its first render. The hook learns of a root only after its first commit.
import { isDomNode, isInOwnUi, rootOfContainer } from '../dom/dom-links.ts'
import { guarded } from '../guarded.ts'
import type { FiberRoot } from '../internals.ts'
import { overrideProperty, type Unpatch } from '../patches.ts'
import { sharedState } from '../shared-state.ts'

const KEY = 'addEventListener'
const MAX_LATEST = 20

interface NewRoots {
  listeners: Set<(root: FiberRoot) => void>
  seen: WeakSet<FiberRoot>
  /** The latest ones, which a new listener still gets if they have not rendered. */
  latest: WeakRef<FiberRoot>[]
  unpatches: (Unpatch | null)[]
}

/** Works from React 17 on, with or without the hook. */
export function onRootCreated(listener: (root: FiberRoot) => void): () => void {
  if (typeof document === 'undefined') return () => {}
  const state = sharedState<NewRoots>('new-roots.2', () => ({
    listeners: new Set(),
    seen: new WeakSet(),
    latest: [],
    unpatches: [],
  }))
  if (state.listeners.size === 0)
    state.unpatches = [Element, Document, ShadowRoot].map(({ prototype }) => patch(prototype, state))
  state.listeners.add(listener)
  for (const root of state.latest.map((each) => each.deref()))
    if (root && !root.current.alternate) guarded(() => listener(root))
  return () => {
    if (state.listeners.delete(listener) && state.listeners.size === 0)
      for (const unpatch of state.unpatches) unpatch?.()
  }
}

/**
 * React marks a container and then adds its event listeners to it. A getter sees that, and returns the inherited
 * method itself, so no call goes through our code.
 */
function patch(prototype: object, { listeners, seen, latest }: NewRoots): Unpatch | null {
  // The page's own wrapper on this prototype, assigned before or after ours.
  let own = Object.getOwnPropertyDescriptor(prototype, KEY)
  if (own?.get) return null
  function get(this: unknown): unknown {
    const root = isDomNode(this) ? rootOfContainer(this) : undefined
    if (root && !seen.has(root)) {
      seen.add(root)
      if (!root.current.alternate && !isInOwnUi(this as Node)) {
        if (latest.push(new WeakRef(root)) > MAX_LATEST) latest.shift()
        for (const listener of listeners) guarded(() => listener(root))
      }
    }
    return own ? own.value : Reflect.get(Object.getPrototypeOf(prototype) as object, KEY, this)
  }
  function set(this: object, value: unknown): void {
    const property = { value, writable: true, enumerable: true, configurable: true }
    if (this === prototype) own = property
    else Reflect.defineProperty(this, KEY, property)
  }
  const unpatch = overrideProperty(prototype, KEY, { get, set, enumerable: true })
  return () => {
    const isOurs = Object.getOwnPropertyDescriptor(prototype, KEY)?.get === get
    unpatch?.()
    if (own && isOurs) Reflect.defineProperty(prototype, KEY, own)
  }
}
