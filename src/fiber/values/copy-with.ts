import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../components/elements.ts'
import { classNameOf } from './preview.ts'
import { readingOf } from './readers.ts'
import { constructorNameOf, isAppGetter, isPlain } from './reading.ts'

export type Path = readonly (string | number)[]

export const NO_PLACE: unique symbol = Symbol()

const IN_PROXY =
  'That value cannot be edited: it is inside a proxy. An edit would have to copy that, and the app may need the proxy itself.'

/** The message says why. */
export class UncopyableError extends Error {}

/**
 * React takes an edit as a new value, so each object on the way to it is copied. Returns why this one cannot be,
 * or null. A copy of an instance lacks its private fields, and nothing tells whether it has any.
 */
export function copyObstacle(holder: object): string | null {
  const reading = readingOf(holder)
  const isData = Array.isArray(holder)
    ? constructorNameOf(Object.getPrototypeOf(holder) as object) === 'Array'
    : isPlain(holder)
  if (!isData) {
    const name = reading?.name ?? classNameOf(holder)
    return `That value cannot be edited: it is inside an instance of ${name}. An edit would have to copy that, and a copy of an instance may not work.`
  }
  if (reading?.fields || reading?.collection?.get)
    return 'That value cannot be edited: it is inside a MobX observable. An edit would have to copy that, and MobX would not follow the copy.'
  return !reading &&
    !isReactElement(holder) &&
    Reflect.ownKeys(holder).some((key) => isAppGetter(holder, key))
    ? 'That value cannot be edited: it is inside an object with getters. An edit would have to copy that, and they may not work on a copy.'
    : null
}

/**
 * Only `structuredClone` tells a proxy, by refusing it. It would also go into any object that the holder has, and run
 * the getters there, so such a holder is not asked about.
 */
function isFlatProxy(holder: object): boolean {
  const isFlat = Object.values(Object.getOwnPropertyDescriptors(holder)).every(
    (each) => 'value' in each && typeof each.value !== 'symbol' && Object(each.value) !== each.value,
  )
  try {
    if (isFlat) structuredClone(holder)
    return false
  } catch (error) {
    return (error as Error).name === 'DataCloneError'
  }
}

/** A copy with another value at a path, or `NO_PLACE`. Throws an `UncopyableError`. React's own copying would run getters. */
export function copyWith(holder: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value
  if (typeof holder !== 'object' || holder === null) return NO_PLACE
  const obstacle = copyObstacle(holder) ?? (isFlatProxy(holder) ? IN_PROXY : null)
  if (obstacle) throw new UncopyableError(obstacle)
  const inner = copyWith(ownValue(holder, step), rest, value)
  if (inner === NO_PLACE) return NO_PLACE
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
