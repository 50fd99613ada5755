import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../../fiber/components/elements.ts'
import type { Lookalike } from '../model.ts'

const MAX_DEPTH = 24
/** Each comparison may read this many values, and then some of what is left of its commit's. */
const OWN_READS = 100
const MAX_READS = 20_000
const READS_PER_COMMIT = 100_000

/**
 * Tells whether two values differ in identity alone. It runs none of their code, and what it cannot see
 * through within its bounds counts as changed. Use one for each commit.
 */
export class ContentComparer {
  #spare = READS_PER_COMMIT
  #left = 0

  /** What the values are, if they are equal in content. */
  lookalikeOf(before: unknown, after: unknown): Lookalike | null {
    if (typeof after === 'function') return isSameFunction(before, after) ? 'function' : null
    if (typeof after !== 'object' || after === null) return null
    const borrowed = Math.min(this.#spare, MAX_READS)
    this.#left = OWN_READS + borrowed
    try {
      if (!this.#isEqual(before, after, MAX_DEPTH)) return null
      const isElement = isReactElement(Array.isArray(after) ? ownValue(after, 0) : after)
      return isElement ? 'element' : Array.isArray(after) ? 'array' : 'object'
    } catch {
      // A revoked proxy, or something that only poses as a Map.
      return null
    } finally {
      this.#spare -= Math.max(0, borrowed - Math.max(0, this.#left))
    }
  }

  #isEqual(a: unknown, b: unknown, depth: number): boolean {
    if (--this.#left < 0) return false
    if (Object.is(a, b)) return true
    if (typeof b === 'function') return isSameFunction(a, b)
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null || depth === 0)
      return false
    const prototype: unknown = Object.getPrototypeOf(a)
    if (prototype !== Object.getPrototypeOf(b)) return false
    if (Array.isArray(a)) return Array.isArray(b) && this.#areListsEqual(a, b, depth)
    if (prototype === null || Object.getPrototypeOf(prototype) === null) {
      if (!ownValue(a, '$$typeof')) return this.#areFieldsEqual(a, b, depth)
      return isReactElement(a) && isReactElement(b) && this.#areElementsEqual(a, b, depth)
    }
    if (prototype === Date.prototype) return Date.prototype.getTime.call(a) === Date.prototype.getTime.call(b)
    if (prototype === Map.prototype || prototype === Set.prototype) {
      const entries = (collection: object) => (prototype as Map<unknown, unknown>).entries.call(collection)
      const others = entries(b)
      for (const entry of entries(a)) if (!this.#isEqual(entry, others.next().value, depth - 1)) return false
      return others.next().done === true
    }
    // An instance of a class may differ in what it keeps private.
    return false
  }

  #areListsEqual(a: unknown[], b: unknown[], depth: number): boolean {
    const length = ownValue(a, 'length') as number
    if (length !== ownValue(b, 'length') || length > this.#left) return false
    for (let index = 0; index < length; index++) if (!this.#isFieldEqual(a, b, index, depth)) return false
    return true
  }

  #areFieldsEqual(a: object, b: object, depth: number): boolean {
    const keys = Object.keys(a)
    if (keys.length > this.#left || keys.length !== Object.keys(b).length) {
      this.#left -= keys.length
      return false
    }
    for (const key of keys) if (!this.#isFieldEqual(a, b, key, depth)) return false
    return true
  }

  #isFieldEqual(a: object, b: object, key: string | number, depth: number): boolean {
    const left = Object.getOwnPropertyDescriptor(a, key)
    const right = Object.getOwnPropertyDescriptor(b, key)
    if (!left || !right) return left === right
    return 'value' in left && 'value' in right && this.#isEqual(left.value, right.value, depth - 1)
  }

  #areElementsEqual(a: object, b: object, depth: number): boolean {
    return (
      ownValue(a, 'type') === ownValue(b, 'type') &&
      ownValue(a, 'key') === ownValue(b, 'key') &&
      this.#isEqual(ownValue(a, 'ref'), ownValue(b, 'ref'), depth - 1) &&
      this.#isEqual(ownValue(a, 'props'), ownValue(b, 'props'), depth - 1)
    )
  }
}

/** What a function closes over cannot be seen, so its code stands for its content. */
function isSameFunction(a: unknown, b: unknown): boolean {
  if (typeof a !== 'function') return false
  const code = Function.prototype.toString.call(a)
  if (code !== Function.prototype.toString.call(b)) return false
  // Bound functions all have one text, but keep their targets' names.
  return !code.endsWith('[native code] }') && !code.endsWith('[native code]\n}')
    ? true
    : ownValue(a, 'name') === ownValue(b, 'name')
}
