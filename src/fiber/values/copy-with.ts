import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../components/elements.ts'
import type { Fiber } from '../internals.ts'
import { firstSlotOf, hookFiberOf } from '../state/hooks/slots.ts'
import type { Location } from '../tree/locate.ts'
import { classNameOf } from './preview.ts'
import { isProxy } from './proxies.ts'
import { valueInfoOf } from './readers.ts'
import { constructorNameOf, isAppGetter, isPlain } from './reflection.ts'

export type Path = readonly (string | number)[]

export const PATH_NOT_FOUND: unique symbol = Symbol()

/** The message says why. */
export class UncopyableError extends Error {}

/**
 * React takes an edit as a new value, so each object on the way to it is copied. Returns why this one cannot be,
 * or null. A copy of an instance lacks its private fields, and nothing tells whether it has any.
 */
export function uncopyableReason(holder: object, location: Location): string | null {
  const info = valueInfoOf(holder)
  const isData = Array.isArray(holder)
    ? constructorNameOf(Object.getPrototypeOf(holder) as object) === 'Array'
    : isPlain(holder)
  if (!isData) {
    const name = info?.name ?? classNameOf(holder)
    return `That value cannot be edited: it is inside an instance of ${name}. An edit would have to copy that, and a copy of an instance may not work.`
  }
  if (info?.fields || info?.collection?.get)
    return 'That value cannot be edited: it is inside a MobX observable. An edit would have to copy that, and MobX would not follow the copy.'
  if (isProxy(holder))
    return 'That value cannot be edited: it is inside a proxy. An edit would have to copy that, and the app may need the proxy itself.'
  if (isRef(holder, location.path))
    return 'That value cannot be edited: it is inside a ref. An edit would have to copy that, and the component that made the ref would not get the copy.'
  return !info && !isReactElement(holder) && Reflect.ownKeys(holder).some((key) => isAppGetter(holder, key))
    ? 'That value cannot be edited: it is inside an object with getters. An edit would have to copy that, and they may not work on a copy.'
    : null
}

/** Of the objects with just a `current`, those that `createRef` or a `useRef` on the way to the node has made. */
function isRef(holder: object, fibers: readonly Fiber[]): boolean {
  if (!Object.hasOwn(holder, 'current') || Object.keys(holder).length > 1) return false
  if (Object.isSealed(holder)) return !Object.isFrozen(holder)
  return fibers.some((fiber) => {
    let slot = hookFiberOf(fiber) === fiber ? firstSlotOf(fiber) : null
    while (slot && (slot.queue || slot.memoizedState !== holder)) slot = slot.next
    return slot !== null
  })
}

/** A copy with another value at a path, or `PATH_NOT_FOUND`. Throws an `UncopyableError`. React's own copying would run getters. */
export function copyWith(
  location: Location,
  holder: unknown,
  [step, ...rest]: Path,
  value: unknown,
): unknown {
  if (step === undefined) return value
  if (typeof holder !== 'object' || holder === null) return PATH_NOT_FOUND
  const reason = uncopyableReason(holder, location)
  if (reason) throw new UncopyableError(reason)
  // Past its end, a list would get a hole.
  if (Array.isArray(holder) && !(/^\d+$/.test(`${step}`) && Number(step) <= holder.length))
    return PATH_NOT_FOUND
  const inner = copyWith(location, ownValue(holder, step), rest, value)
  if (inner === PATH_NOT_FOUND) return PATH_NOT_FOUND
  const copy: object = Array.isArray(holder)
    ? []
    : Object.create(Object.getPrototypeOf(holder) as object | null)
  for (const key of Reflect.ownKeys(holder)) {
    const property = Object.getOwnPropertyDescriptor(holder, key)!
    const isLength = Array.isArray(holder) && key === 'length'
    Object.defineProperty(copy, key, {
      ...property,
      configurable: !isLength,
      ...('value' in property && { writable: true }),
    })
  }
  return Object.defineProperty(copy, step, {
    value: inner,
    writable: true,
    enumerable: true,
    configurable: true,
  })
}
