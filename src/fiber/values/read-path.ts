import { readOwn, UNREAD } from '../../core/prop-test.ts'
import { valueInfoOf } from './readers.ts'
import { findProperty, isAppGetter, type Collection } from './reflection.ts'

/** The value at a query's path: undefined if there is none, and `UNREAD` behind a getter that is not known. */
export function valueAtPath(start: unknown, path: readonly string[]): unknown {
  let value = start
  for (const key of path) if (value !== UNREAD) value = readKey(value, key)
  return value
}

export function readKey(holder: unknown, key: string): unknown {
  if (typeof holder !== 'object' || holder === null) return readOwn(holder, key)
  try {
    if (Object.getPrototypeOf(holder) === Object.prototype) {
      // Nearly always the answer, and a search asks this of every node.
      const own = readOwn(holder, key)
      if (own !== UNREAD) return own
      if (!isAppGetter(holder, key)) return undefined
    }
    const { collection, fields } = valueInfoOf(holder) ?? {}
    const field = fields?.get(key)
    if (field) return field()
    const found = collection && readMember(collection, key)
    if (found !== undefined) return found
    const own = readOwn(holder, key)
    const sizeKeys = collection ? ['length', 'size'] : []
    if (own === undefined && sizeKeys.includes(key) && key in holder) return collection!.size
    return own === undefined && key !== '__proto__' && findProperty(holder, key)?.get ? UNREAD : own
  } catch {
    // A revoked proxy.
    return undefined
  }
}

function readMember(collection: Collection, key: string): unknown {
  const { kind, size } = collection
  const index = /^\d+$/.test(key) ? Number(key) : undefined
  let found: unknown
  if (kind === 'map') found = collection.get!(key)
  if (found === undefined && index !== undefined) {
    if (kind !== 'set') found = kind === 'map' || index < size ? collection.get?.(index) : undefined
    else {
      let position = 0
      for (const [, value] of collection.entries!()) if (position++ === index) return value
    }
  }
  return found
}
