import { ownValue } from '../../core/own-value.ts'

export interface Collection {
  kind: 'list' | 'map' | 'set'
  size: number
  /** By index for a list, and by key for a map. */
  get?(key: unknown): unknown
  /** Keys and values. A list needs none. */
  entries?(): Iterable<readonly [unknown, unknown]>
}

/** A value as its users think of it, where that is not just its own properties. */
export interface ValueInfo {
  /** In place of its class's name. */
  name?: string
  /** The whole of its preview. */
  summary?: string
  /** Whether the summary says all there is, so that a copy is that text. */
  isScalar?: boolean
  collection?: Collection
  /** What it has behind getters that are known to be harmless. */
  fields?: ReadonlyMap<string, () => unknown>
  /** Whether its own properties are the app's, and not a library's internals. */
  keepsProperties?: boolean
}

/** Reads a value by the members of the prototype that it was known by, which no subclass can intercept. It may throw. */
export type Reader = (value: object, prototype: object) => ValueInfo | undefined

/** Reads a getter, or calls a method. */
export function member<Result>(
  prototype: object,
  key: PropertyKey,
  value: object,
  ...rest: unknown[]
): Result {
  const found: unknown = Reflect.get(prototype, key, value)
  return (typeof found === 'function' ? found.apply(value, rest) : found) as Result
}

/** Of any frame. */
export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null
  if (prototype === Object.prototype || prototype === null) return true
  return Object.getPrototypeOf(prototype) === null && constructorNameOf(prototype) === 'Object'
}

export function constructorNameOf(prototype: object): unknown {
  return ownValue(ownValue(prototype, 'constructor'), 'name')
}

const MAX_PROTOTYPES = 20

/** Nearest first. A proxy could make the chain endless. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = []
  for (
    let each: object | null = value;
    chain.length < MAX_PROTOTYPES && (each = Object.getPrototypeOf(each) as object | null);
  )
    chain.push(each)
  return chain
}

/** The property that `value[key]` would read. */
export function findProperty(value: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (const holder of [value, ...prototypesOf(value)]) {
    const property = Object.getOwnPropertyDescriptor(holder, key)
    if (property) return property
  }
  return undefined
}

export function isAppGetter(holder: object, key: PropertyKey): boolean {
  // oxlint-disable-next-line typescript/unbound-method
  const get = Object.getOwnPropertyDescriptor(holder, key)?.get
  // A development build of React guards `key` and `ref` in props with getters that only warn.
  return !!get && key !== '__proto__' && key !== 'constructor' && !ownValue(get, 'isReactWarning')
}

/** A bound function and a proxy print as native code too, but with no name. */
export function isNative(code: unknown): boolean {
  return (
    typeof code === 'function' &&
    /^function [\w ]+\(\) \{\s*\[native code\]/.test(Function.prototype.toString.call(code))
  )
}

/** A DOM that is written in JavaScript, as jsdom and happy-dom are, is no browser. */
export function isBrowser(): boolean {
  return (
    typeof Node === 'function' &&
    isNative(ownValue(Object.getOwnPropertyDescriptor(Node.prototype, 'nodeType'), 'get'))
  )
}
