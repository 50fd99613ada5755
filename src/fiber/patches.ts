// Everything that Fiberscope puts on the page's objects is installed here. A patch that another tool has
// wrapped since cannot be taken out, so it stays in place and only passes values and calls through.
import { sharedState } from './shared-state.ts'

/** Removes a patch. Calling it again does nothing. */
export type Unpatch = () => void

type Method = (this: unknown, ...parameters: unknown[]) => unknown

interface Patches {
  counts: Map<string, number>
  /** For the function of a removed patch that had to stay: what it replaced. */
  leftBehind: WeakMap<object, () => PropertyDescriptor | undefined>
}

export interface Interceptor<Value> {
  /** What a read gives in place of the stored value. */
  get?(stored: Value): Value
  /** What a write stores in place of the written value. */
  set?(written: Value): Value
  afterSet?(stored: Value): void
}

const patches = (): Patches =>
  sharedState<Patches>('patches.1', () => ({ counts: new Map(), leftBehind: new WeakMap() }))

/** The names of the properties that are patched now, by any copy of Fiberscope. Tests check that none is left. */
export function activePatches(): string[] {
  return [...patches().counts].flatMap(([key, count]) => (count > 0 ? key : [])).sort()
}

/** Defines a property, and puts back what was there before. Null if the holder does not allow it. */
export function overrideProperty(holder: object, key: string, property: PropertyDescriptor): Unpatch | null {
  const original = Object.getOwnPropertyDescriptor(holder, key)
  return install(holder, key, { configurable: true, ...property }, () => original)
}

/**
 * Gives many objects one own method, unless they have their own. It keeps no closure for each, which counts when a
 * rule disables thousands of controls. Returns the function that sets which objects have it.
 */
export function overrideOnEach(key: string, method: object): (holders: ReadonlySet<object>) => void {
  const property = { value: method, configurable: true, writable: true }
  let patched: ReadonlySet<object> = new Set()
  let uncount: Unpatch | undefined
  return (holders) => {
    for (const holder of patched)
      if (!holders.has(holder) && Reflect.get(holder, key) === method) Reflect.deleteProperty(holder, key)
    for (const holder of holders)
      if (!Object.hasOwn(holder, key)) Reflect.defineProperty(holder, key, property)
    patched = holders
    uncount?.()
    uncount = holders.size > 0 ? counted(key, () => {}) : undefined
  }
}

/**
 * Intercepts the reads and writes of a property. An accessor that was there before keeps working.
 * The interceptor runs on the app's stack, so it must not throw. Null if the holder does not allow it.
 */
export function interceptProperty<Value>(
  holder: object,
  key: string,
  interceptor: Interceptor<Value>,
): Unpatch | null {
  const original = Object.getOwnPropertyDescriptor(holder, key)
  let value = original?.value as Value
  let active: Interceptor<Value> | undefined = interceptor
  const read = (): Value => (original?.get ? (original.get.call(holder) as Value) : value)
  const get = (): Value => (active?.get ? active.get(read()) : read())
  const set = (written: Value): void => {
    value = active?.set ? active.set(written) : written
    original?.set?.call(holder, value)
    active?.afterSet?.(value)
  }
  const enumerable = original?.enumerable ?? true
  const unpatch = install(holder, key, { get, set, enumerable, configurable: true }, () => {
    if (original?.get || (!original && value === undefined)) return original
    return { writable: true, enumerable, configurable: true, ...original, value }
  })
  return (
    unpatch &&
    (() => {
      active = undefined
      unpatch()
    })
  )
}

/**
 * Wraps a method, which may be missing. `around` calls the original with `proceed`, and must throw nothing of its
 * own. `wrapper` is where a stack trace of the caller ends. Null if the holder does not allow it.
 */
export function wrapMethod(
  holder: object,
  key: string,
  around: (proceed: () => unknown, parameters: unknown[], wrapper: Method) => unknown,
): Unpatch | null {
  const original = Reflect.get(holder, key) as Method | null | undefined
  let isActive = true
  function wrapper(this: unknown, ...parameters: unknown[]): unknown {
    const proceed = (): unknown => original?.apply(this, parameters)
    return isActive ? around(proceed, parameters, wrapper) : proceed()
  }
  // Assigned and not defined, since the page may keep the method behind an accessor of its own.
  if (!Reflect.set(holder, key, wrapper)) return null
  return counted(key, () => {
    isActive = false
    if (Reflect.get(holder, key) !== wrapper) patches().leftBehind.set(wrapper, () => ({ value: original }))
    else Reflect.set(holder, key, pastRemoved({ value: original })?.value)
  })
}

function install(
  holder: object,
  key: string,
  property: PropertyDescriptor,
  replaced: () => PropertyDescriptor | undefined,
): Unpatch | null {
  if (!Reflect.defineProperty(holder, key, property)) return null
  return counted(key, () => {
    const ours = contentOf(property)
    if (contentOf(Object.getOwnPropertyDescriptor(holder, key)) !== ours) {
      if (typeof ours === 'function' && !('value' in property)) patches().leftBehind.set(ours, replaced)
      return
    }
    const restored = pastRemoved(replaced())
    if (restored) Reflect.defineProperty(holder, key, restored)
    else Reflect.deleteProperty(holder, key)
  })
}

/** Skips patches of ours that were removed while this one covered them. */
function pastRemoved(property: PropertyDescriptor | undefined): PropertyDescriptor | undefined {
  const replaced = patches().leftBehind.get(contentOf(property) as object)
  return replaced ? pastRemoved(replaced()) : property
}

function contentOf(property: { set?: unknown; get?: unknown; value?: unknown } | undefined): unknown {
  return property?.set ?? property?.get ?? property?.value
}

function counted(key: string, remove: () => void): Unpatch {
  const { counts } = patches()
  const add = (change: number): void => void counts.set(key, (counts.get(key) ?? 0) + change)
  let isInstalled = true
  add(1)
  return () => {
    if (!isInstalled) return
    isInstalled = false
    add(-1)
    remove()
  }
}
