import { isReactElement } from '../../fiber/components/elements.ts'
import { isDomNode } from '../../fiber/dom/dom-links.ts'
import { builtIn, collectionOf, isPlain } from './built-ins.ts'

/** Longer text is shown cut, and opens into parts of this length. */
export const TEXT_PART = 200
/** Stands for the value of a property that has a getter, which is never run. */
export const GETTER = Symbol('getter')

export interface Child {
  /** A key, or a position where there is no key that is text. */
  step: string | number
  /** Text is shown as it is. For a Map it is the entry's key, boxed. */
  label: string | { key: unknown }
  value: unknown
  /** Whether a copy of the holder could have another value here. */
  isAssignable: boolean
}

export interface Children {
  total: number
  slice(start: number, end: number): Child[]
  at(step: string | number): Child | undefined
}

/** What a value opens into, read without running any of its code. Null if nothing. It throws on a revoked proxy. */
export function childrenOf(value: unknown): Children | null {
  if (typeof value === 'string') return value.length > TEXT_PART ? partsOf(value) : null
  if (typeof value !== 'object' || value === null) return null
  if (isReactElement(value)) return propertiesOf(value, ['key', 'props'], false)
  const collection = collectionOf(value)
  if (collection?.sort === 'list')
    return positional(collection.size, (index) => ({
      ...propertyOf(value, index, Array.isArray(value)),
      step: index,
    }))
  if (collection) return entriesOf(value, collection.sort, collection.size)
  if (!isPlain(value)) {
    // A DOM node's own properties lead into React's fibers.
    if (isDomNode(value)) return null
    const boxed = builtIn(String.prototype, 'valueOf', value)
    if (boxed !== undefined) return childrenOf(boxed)
  }
  const symbols = Object.getOwnPropertySymbols(value)
  return propertiesOf(
    value,
    symbols.length > 0 ? [...Object.keys(value), ...symbols] : Object.keys(value),
    true,
  )
}

/** Children that are made when asked for by position. */
export function positional(total: number, childAt: (index: number) => Child): Children {
  return {
    total,
    slice: (start, end) =>
      Array.from({ length: Math.max(0, Math.min(end, total) - start) }, (_, offset) =>
        childAt(start + offset),
      ),
    at: (step) => (typeof step === 'number' && step < total ? childAt(step) : undefined),
  }
}

function partsOf(text: string): Children {
  return positional(Math.ceil(text.length / TEXT_PART), (step) => {
    const start = step * TEXT_PART
    return { step, label: `${start}`, value: text.slice(start, start + TEXT_PART), isAssignable: false }
  })
}

function propertyOf(holder: object, key: PropertyKey, isAssignable: boolean): Omit<Child, 'step'> {
  const property = Object.getOwnPropertyDescriptor(holder, key)
  const hasGetter = property !== undefined && !('value' in property)
  return {
    label: String(key),
    value: hasGetter ? GETTER : property?.value,
    isAssignable: isAssignable && !hasGetter,
  }
}

function propertiesOf(holder: object, keys: readonly (string | symbol)[], isAssignable: boolean): Children {
  // A path with a key too long to send goes by position.
  const childFor = (key: string | symbol, index: number): Child =>
    typeof key === 'string' && key.length <= TEXT_PART
      ? { ...propertyOf(holder, key, isAssignable), step: key }
      : { ...propertyOf(holder, key, false), step: index }
  const byPosition = positional(keys.length, (index) => childFor(keys[index]!, index))
  return { ...byPosition, at: (step) => (typeof step === 'number' ? byPosition.at(step) : childFor(step, 0)) }
}

function entriesOf(collection: object, sort: 'map' | 'set', total: number): Children {
  function slice(start: number, end: number): Child[] {
    const entries = builtIn((sort === 'map' ? Map : Set).prototype, 'entries', collection) as Iterable<
      [unknown, unknown]
    >
    const children: Child[] = []
    let step = 0
    for (const [key, value] of entries) {
      if (step >= end) break
      if (step >= start)
        children.push({ step, label: sort === 'map' ? { key } : `${step}`, value, isAssignable: false })
      step++
    }
    return children
  }
  return { total, slice, at: (step) => (typeof step === 'number' ? slice(step, step + 1)[0] : undefined) }
}
