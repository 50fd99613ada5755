import { ownValue } from '../../core/own-value.ts'
import { isServerItem, type Item } from '../internals.ts'
import { loadedTypeOf } from '../versions.ts'

export function isLazy(type: unknown): boolean {
  return ownValue(type, '$$typeof') === Symbol.for('react.lazy')
}

/** The lazy wrapper that React puts around a client component in a server's output. It is not in the app's source. */
export function isClientReference(type: unknown): boolean {
  return isLazy(type) && typeof ownValue(ownValue(type, '_payload'), 'status') === 'string'
}

/** What a `lazy`, `memo` or `forwardRef` wraps; undefined for anything else. */
function unwrap(type: unknown): unknown {
  if (typeof type !== 'object') return undefined
  if (!isLazy(type)) return ownValue(type, 'type') ?? ownValue(type, 'render')
  return isClientReference(type) ? ownValue(ownValue(type, '_payload'), 'value') : loadedTypeOf(type!)
}

/** A type and all that it wraps, outermost first. */
export function layersOf(type: unknown): object[] {
  const layers: object[] = []
  for (; Object(type) === type && !layers.includes(type as object); type = unwrap(type))
    layers.push(type as object)
  return layers
}

/** Every type that makes up an item, outermost first. */
export function typesOf(item: Item): object[] {
  if (isServerItem(item)) return []
  const written = layersOf(item.elementType)
  if (written.includes(item.type as object)) return written
  // After a Fast Refresh, or past a module whose exports are getters, `elementType` does not unwrap to `type`.
  return [...written.filter((layer) => typeof layer === 'object'), ...layersOf(item.type)]
}

/** The function or class that defines an item. */
export function definitionOf(item: Item): object | undefined {
  return typesOf(item).findLast((layer) => typeof layer === 'function')
}

/** The classes that a class extends, nearest first. */
export function baseClassesOf(type: object | undefined): object[] {
  const bases: object[] = []
  while (type && typeof (type = Object.getPrototypeOf(type) as object) === 'function') {
    if (type !== Function.prototype) bases.push(type)
  }
  return bases
}

export function isContext(type: object): boolean {
  return ownValue(type, '$$typeof') === Symbol.for('react.context')
}
