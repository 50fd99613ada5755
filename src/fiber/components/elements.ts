import { ownValue } from '../../core/own-value.ts'
import { layersOf } from './component-types.ts'

const FIRST_LEVELS = 3
const MAX_ITEMS = 20
const MAX_KEYS = 200

export function isReactElement(value: unknown): boolean {
  const marker = ownValue(value, '$$typeof')
  return typeof marker === 'symbol' && /^react\.(?:transitional\.)?element$/.test(marker.description ?? '')
}

/** A child, if it is an element. One that a server streamed is wrapped as `lazy` wraps a type. */
export function elementIn(child: unknown): object | undefined {
  return layersOf(child).find(isReactElement)
}

/**
 * A value and the objects and functions within its plain objects, arrays and elements, nearest first. The first levels get
 * ten times the limit, so that a prop full of data does not hide `slots.root` beside it.
 */
export function objectsIn(start: unknown, limit: number): Set<unknown> {
  const depths = new Map([[start, 0]])
  let reads = 0
  for (const [value, depth] of depths) {
    if (reads > (depth < FIRST_LEVELS ? limit * 10 : limit)) break
    for (const key of keysOf(value)) {
      const inner = ownValue(value, key)
      if (Object(inner) === inner && !depths.has(inner)) depths.set(inner, depth + 1)
      reads++
    }
  }
  return new Set(depths.keys())
}

/** The keys to search in a plain object, an array or an element. */
export function keysOf(value: unknown, maxItems = MAX_ITEMS): (string | number)[] {
  if (typeof value !== 'object' || !value) return []
  if (ownValue(value, '$$typeof')) return isReactElement(value) ? ['type', 'props'] : []
  try {
    if (Array.isArray(value))
      return [...Array(Math.min(ownValue(value, 'length') as number, maxItems)).keys()]
    return Object.getPrototypeOf(value) === Object.prototype ? Object.keys(value).slice(0, MAX_KEYS) : []
  } catch {
    // A revoked proxy.
    return []
  }
}
