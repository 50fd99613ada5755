import { readOwn, UNREAD } from '../../core/prop-test.ts'
import { isReactElement } from '../components/elements.ts'
import { isDomNode } from '../dom/dom-links.ts'
import { valueInfoOf } from './readers.ts'
import {
  findProperty,
  isAppGetter,
  isPlain,
  prototypesOf,
  type Collection,
  type ValueInfo,
} from './reflection.ts'

/** Longer text is shown cut, and opens into parts of this length. */
export const STRING_CHUNK = 200
/** Stands for the value of a property whose getter was not run. */
export const GETTER: typeof UNREAD = UNREAD

export interface Child {
  /** A key, or a position where there is no key that is text. */
  step: string | number
  /** Text is shown as it is. For a Map it is the entry's key, boxed. */
  label: string | { key: unknown }
  value: unknown
  /** Whether it is a property or item of the holder, which an edit or a query can name. */
  isAssignable: boolean
  /** What it opens into, where that is not what its value would. */
  children?: Children | null
  /** Where to find the getter, if the value is behind one. */
  getter?: { holder: object; key: PropertyKey }
}

export interface Children {
  total: number
  slice(start: number, end: number): Child[]
  at(step: string | number): Child | undefined
}

/** What a value opens into, read without running any of the app's code. Null if nothing. It throws on a revoked proxy. */
export function childrenOf(value: unknown): Children | null {
  if (typeof value === 'string') return value.length > STRING_CHUNK ? partsOf(value) : null
  if (typeof value !== 'object' || value === null) return null
  if (isReactElement(value)) return propertiesOf(value, ['key', 'props'], false)
  const info = valueInfoOf(value)
  if (info?.collection) {
    const members = membersOf(value, info.collection)
    return info.keepsProperties ? withFields(members, value) : members
  }
  // A DOM node's own properties lead into React's fibers.
  if (!info && !isPlain(value) && isDomNode(value)) return null
  return propertiesOf(value, keysOf(value, info), true, info)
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
  return positional(Math.ceil(text.length / STRING_CHUNK), (step) => {
    const start = step * STRING_CHUNK
    return { step, label: `${start}`, value: text.slice(start, start + STRING_CHUNK), isAssignable: false }
  })
}

/** As in the browser's console, getters are listed though they are hidden or inherited. */
function keysOf(value: object, info: ValueInfo | undefined): (string | symbol)[] {
  const known = [...(info?.fields?.keys() ?? [])]
  if (info && !info.keepsProperties) return known
  const own = Reflect.ownKeys(value).filter((key) => {
    if (typeof key === 'symbol') return !info
    if (info?.fields?.has(key)) return true
    return Object.prototype.propertyIsEnumerable.call(value, key) || isAppGetter(value, key)
  })
  // Of a platform's object, the table of readers has chosen what is worth showing.
  const classes = isPlain(value)
    ? []
    : prototypesOf(value).filter(
        (each) => !known.some((key) => Object.hasOwn(each, key) && !Object.hasOwn(value, key)),
      )
  const inherited = classes.flatMap((each) =>
    Object.getOwnPropertyNames(each).filter((key) => isAppGetter(each, key)),
  )
  return [...new Set([...known, ...own, ...inherited])]
}

function propertyOf(
  holder: object,
  key: PropertyKey,
  info?: ValueInfo,
): Pick<Child, 'label' | 'value' | 'getter'> {
  const field = info?.fields?.get(key as string)
  let value = field ? field() : readOwn(holder, key)
  if (!field && value === undefined && findProperty(holder, key)?.get) value = GETTER
  return { label: String(key), value, ...(value === GETTER && { getter: { holder, key } }) }
}

function propertiesOf(
  holder: object,
  keys: readonly (string | symbol)[],
  isAssignable: boolean,
  info?: ValueInfo,
): Children {
  function childFor(key: string | symbol, index: number): Child {
    const property = propertyOf(holder, key, info)
    // A path with a key too long to send goes by position.
    return typeof key === 'string' && key.length <= STRING_CHUNK
      ? { ...property, step: key, isAssignable: isAssignable && !property.getter }
      : { ...property, step: index, isAssignable: false }
  }
  const byPosition = positional(keys.length, (index) => childFor(keys[index]!, index))
  return {
    ...byPosition,
    at: (step) =>
      typeof step === 'number' ? byPosition.at(step) : keys.includes(step) ? childFor(step, 0) : undefined,
  }
}

/** A collection's own properties follow its members, as in the browser's console. */
function withFields(members: Children, holder: object): Children {
  const isField = (key: string): boolean =>
    key.length <= STRING_CHUNK && !(Array.isArray(holder) && /^\d+$/.test(key))
  // To find them goes through all of an array's indexes, which a preview of its first items can do without.
  let found: Children | undefined
  const fields = (): Children => (found ??= propertiesOf(holder, Object.keys(holder).filter(isField), true))
  const { total } = members
  return {
    get total() {
      return total + fields().total
    },
    slice: (start, end) => [
      ...members.slice(start, end),
      ...(end > total ? fields().slice(Math.max(0, start - total), end - total) : []),
    ],
    at: (step) => (typeof step === 'number' ? members : fields()).at(step),
  }
}

function membersOf(holder: object, collection: Collection): Children {
  const { kind, size } = collection
  if (kind === 'list')
    return positional(size, (step) => {
      const item = collection.get
        ? { label: `${step}`, value: collection.get(step) }
        : propertyOf(holder, step)
      return { ...item, step, isAssignable: item.value !== GETTER }
    })

  function slice(start: number, end: number): Child[] {
    const children: Child[] = []
    let step = 0
    for (const [key, value] of collection.entries!()) {
      if (step >= end) break
      if (step >= start)
        children.push({ step, label: kind === 'map' ? { key } : `${step}`, value, isAssignable: true })
      step++
    }
    return children
  }
  return {
    total: size,
    slice,
    at: (step) => (typeof step === 'number' ? slice(step, step + 1)[0] : undefined),
  }
}
