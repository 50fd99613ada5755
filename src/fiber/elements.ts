import { ownValue } from '../core/own-value.ts'

export function isReactElement(value: unknown): boolean {
  const marker = ownValue(value, '$$typeof')
  return typeof marker === 'symbol' && /^react\.(?:transitional\.)?element$/.test(marker.description ?? '')
}

/** A value and the objects within its plain objects, arrays and elements, nearest first, for `limit` reads. */
export function objectsIn(start: unknown, limit: number): Set<unknown> {
  const found = new Set([start])
  for (const value of found) {
    for (const key of keysOf(value, limit)) {
      const inner = ownValue(value, key)
      if (typeof inner === 'object' && inner) found.add(inner)
      limit--
    }
  }
  return found
}

function keysOf(value: unknown, limit: number): (string | number)[] {
  if (limit <= 0 || typeof value !== 'object' || !value) return []
  if (ownValue(value, '$$typeof')) return isReactElement(value) ? ['type', 'props'] : []
  try {
    if (Array.isArray(value)) return [...Array(Math.min(value.length, limit)).keys()]
    return Object.getPrototypeOf(value) === Object.prototype ? Object.keys(value).slice(0, limit) : []
  } catch {
    // A revoked proxy.
    return []
  }
}
