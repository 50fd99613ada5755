// The platform's own getters and methods check their receiver, and no subclass or proxy can intercept them.

const TYPED_ARRAY = Object.getPrototypeOf(Int8Array.prototype) as object

/** Reads a built-in's getter, or calls its method. Undefined if the value is not one of that built-in. */
export function builtIn(prototype: object, key: PropertyKey, value: unknown): unknown {
  try {
    const member: unknown = Reflect.get(prototype, key, value)
    return typeof member === 'function' ? member.call(value) : member
  } catch {
    return undefined
  }
}

export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

export interface Collection {
  sort: 'list' | 'map' | 'set'
  size: number
}

export function collectionOf(value: object): Collection | null {
  if (Array.isArray(value))
    return { sort: 'list', size: Object.getOwnPropertyDescriptor(value, 'length')!.value as number }
  if (isPlain(value)) return null
  for (const [sort, prototype, key] of [
    ['list', TYPED_ARRAY, 'length'],
    ['map', Map.prototype, 'size'],
    ['set', Set.prototype, 'size'],
  ] as const) {
    const size = builtIn(prototype, key, value)
    if (typeof size === 'number') return { sort, size }
  }
  return null
}
