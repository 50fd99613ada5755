import { original } from './lookup.ts'

type Replacer = (this: unknown, key: string, value: unknown) => unknown

/** `JSON.stringify`, ignoring a `toJSON` that the page gave to all arrays or all objects, as Prototype.js does. */
export function stringify(value: unknown, replacer?: Replacer | null, space?: string | number): string {
  const write = original('JSON.stringify') as typeof JSON.stringify
  const inherited: unknown[] = [[], {}].map((empty) => (empty as { toJSON?: unknown }).toJSON)
  if (!inherited[0]) return write(value, replacer ?? undefined, space)
  function restore(this: Record<string, { toJSON?: unknown } | null>, key: string, given: unknown): unknown {
    const toJSON = this[key]?.toJSON
    const restored = toJSON && inherited.includes(toJSON) ? this[key] : given
    return replacer ? replacer.call(this, key, restored) : restored
  }
  return write(value, restore, space)
}
