// How to read built-in and library types. Any other value shows its own properties.
import { ownValue } from '../../core/own-value.ts'
import { UNREAD } from '../../core/prop-test.ts'
import { BOX_MARK, readMobxObject } from './mobx.ts'
import {
  constructorNameOf,
  findProperty,
  isBrowser,
  isNative,
  member,
  prototypesOf,
  type Collection,
  type Reader,
  type ValueInfo,
} from './reflection.ts'

type Entries = Iterable<[unknown, unknown]>

const MAX_ARRAY_WITH_PROPERTIES = 10_000

const collection =
  (kind: Collection['kind'], name?: string, sizeKey = 'size', getKey = 'get'): Reader =>
  (value, prototype) => ({
    name,
    collection: {
      kind,
      size: (sizeKey in prototype ? member(prototype, sizeKey, value) : ownValue(value, sizeKey)) as number,
      get: kind === 'set' ? undefined : (key) => member(prototype, getKey, value, key),
      entries: () => member<Entries>(prototype, 'entries', value),
    },
  })

/** A subclass may have fields. */
const withProperties =
  (reader: Reader): Reader =>
  (value, prototype) => ({ ...reader(value, prototype), keepsProperties: true })

const weak =
  (name: string): Reader =>
  () => ({ summary: `${name} (its contents cannot be listed)` })

/** For types such as `Headers`, whose keys may repeat. */
const pairs: Reader = (value, prototype) => {
  const all = [...member<Entries>(prototype, 'entries', value)]
  const get = (wanted: unknown): unknown => all.find(([key]) => key === wanted)?.[1]
  return { collection: { kind: 'map', size: all.length, get, entries: () => all } }
}

const fields =
  (keys: string, summarize?: (read: (key: string) => string) => string, isScalar?: boolean): Reader =>
  (value, prototype) => {
    const read = (key: string): unknown => Reflect.get(prototype, key, value)
    const names = keys.split(' ')
    // The first getter throws on a value that only has this type's prototype.
    read(names[0]!)
    return {
      summary: summarize?.((key) => `${read(key) as string}`),
      isScalar,
      fields: new Map(names.map((key) => [key, () => read(key)])),
      keepsProperties: true,
    }
  }

const boxed: Reader = (value, prototype) => {
  const key = 'deref' in prototype ? 'deref' : 'valueOf'
  const inner = member(prototype, key, value)
  return { fields: new Map([['value', () => inner]]) }
}

const REGEXP_FLAGS = Object.entries({
  d: 'hasIndices',
  g: 'global',
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  u: 'unicode',
  v: 'unicodeSets',
  y: 'sticky',
})

const regExp: Reader = (value, prototype) => {
  const source = member<string>(prototype, 'source', value)
  // The getter of `flags` would read each of these from the value, where a subclass may have its own.
  const flags = REGEXP_FLAGS.map(([flag, key]) => (member(prototype, key, value) ? flag : '')).join('')
  return { summary: `/${source}/${flags}`, isScalar: true, fields: fieldsOf({ source, flags }) }
}

const date: Reader = (value, prototype) => ({
  summary: new Date(member<number>(prototype, 'getTime', value)).toJSON() ?? 'Invalid Date',
  isScalar: true,
})

/** Chromium gives each error the same getter for its stack, which has no name to know it by. */
function isStackGetter(get: unknown): boolean {
  return get === ownValue(Object.getOwnPropertyDescriptor(new Error(), 'stack'), 'get')
}

const error: Reader = (value) => {
  const read = (key: string): unknown => {
    // oxlint-disable-next-line typescript/unbound-method
    const { get, value: data } = findProperty(value, key) ?? {}
    return get ? (isNative(get) || isStackGetter(get) ? get.call(value) : UNREAD) : data
  }
  const [name, message] = [read('name'), read('message')]
  const className = constructorNameOf(Object.getPrototypeOf(value) as object)
  const title =
    typeof name === 'string' && name !== 'Error' ? name : typeof className === 'string' ? className : 'Error'
  // An engine may read the name and the message as it writes the stack.
  const stack = (): unknown => (name === UNREAD || message === UNREAD ? UNREAD : read('stack'))
  const extras = ['cause', 'errors'].filter((key) => Object.hasOwn(value, key))
  return {
    summary: typeof message === 'string' && message ? `${title}: ${message}` : title,
    fields: new Map([
      ['name', () => name],
      ['message', () => message],
      ['stack', stack],
      ...extras.map((key) => [key, () => read(key)] as const),
    ]),
    keepsProperties: true,
  }
}

/** The ordered kinds bear the marks of the plain ones, but have methods of their own. */
const immutable =
  (kind: Collection['kind'], name: string): Reader =>
  (value) =>
    collection(kind, name)(value, Object.getPrototypeOf(value) as object)

const immutableRecord: Reader = (value, prototype) => ({
  name: (findProperty(value, '_name')?.value as string | undefined) || 'Record',
  fields: new Map(
    (findProperty(value, '_keys')!.value as string[]).map((key) => [
      key,
      () => member(prototype, 'get', value, key),
    ]),
  ),
})

/** By the name of the platform's class. Of two that a value extends, the first here is used. */
const PLATFORM: Record<string, Reader> = {
  Map: withProperties(collection('map')),
  Set: withProperties(collection('set')),
  WeakMap: withProperties(weak('WeakMap')),
  WeakSet: withProperties(weak('WeakSet')),
  TypedArray: collection('list', undefined, 'length', 'at'),
  FileList: collection('list', undefined, 'length', 'item'),
  NodeList: collection('list', undefined, 'length', 'item'),
  HTMLCollection: collection('list', undefined, 'length', 'item'),
  DOMTokenList: collection('list', undefined, 'length', 'item'),
  URLSearchParams: pairs,
  Headers: pairs,
  FormData: pairs,
  Date: withProperties(date),
  RegExp: withProperties(regExp),
  URL: fields('href origin pathname search hash searchParams', (read) => `URL ${read('href')}`, true),
  DOMException: fields('name message code', (read) => `${read('name')}: ${read('message')}`),
  Error: error,
  File: fields('name size type lastModified'),
  Blob: fields('size type'),
  ArrayBuffer: fields('byteLength'),
  DataView: fields('byteLength byteOffset'),
  DOMRectReadOnly: fields('x y width height'),
  AbortController: fields('signal'),
  AbortSignal: fields('aborted reason'),
  Request: fields('method url headers'),
  Response: fields('status statusText ok url headers'),
  Event: fields('type target defaultPrevented'),
  WeakRef: boxed,
  Number: boxed,
  Boolean: boxed,
  String: boxed,
}

/** By a property that the library puts on its prototypes, and that no minifier renames. */
const LIBRARIES: Record<string, Reader> = {
  // It is lazy: to read it would run the app's callbacks, perhaps without end.
  '@@__IMMUTABLE_SEQ__@@': () => ({ summary: 'Immutable.Seq (not yet computed)', isScalar: true }),
  '@@__IMMUTABLE_RECORD__@@': immutableRecord,
  '@@__IMMUTABLE_MAP__@@': immutable('map', 'Immutable.Map'),
  '@@__IMMUTABLE_LIST__@@': immutable('list', 'Immutable.List'),
  '@@__IMMUTABLE_STACK__@@': immutable('list', 'Immutable.Stack'),
  '@@__IMMUTABLE_SET__@@': immutable('set', 'Immutable.Set'),
  // Immutable 3 has no mark for a Record alone.
  '@@__IMMUTABLE_KEYED__@@': (value) => immutableRecord(value, Object.getPrototypeOf(value) as object),
  isMobXObservableMap: collection('map', 'ObservableMap'),
  isMobXObservableSet: collection('set', 'ObservableSet'),
  [BOX_MARK]: (value, prototype) => ({
    name: 'ObservableValue',
    fields: new Map([['value', () => member(prototype, 'get', value)]]),
  }),
}

const readersByPrototype = new WeakMap<object, ((value: object) => ValueInfo | undefined) | null>()

/** Undefined for a value that is just its properties. It throws on a revoked proxy. */
export function valueInfoOf(value: object): ValueInfo | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null
  if (prototype && !readersByPrototype.has(prototype)) readersByPrototype.set(prototype, readerFor(value))
  try {
    const info = (prototype && readersByPrototype.get(prototype)?.(value)) ?? readMobxObject(value)
    if (info) return info
  } catch {
    // It only looks like one of the types above.
  }
  if (!Array.isArray(value)) return undefined
  const size = ownValue(value, 'length') as number
  // To list an array's other keys is to list its indexes too.
  return { collection: { kind: 'list', size }, keepsProperties: size <= MAX_ARRAY_WITH_PROPERTIES }
}

function readerFor(value: object): ((value: object) => ValueInfo | undefined) | null {
  const chain = prototypesOf(value)
  for (const [table, isMarked] of [
    [LIBRARIES, Object.hasOwn],
    [PLATFORM, isPlatformClass],
  ] as const) {
    for (const [mark, reader] of Object.entries(table)) {
      const prototype = chain.find((each) => isMarked(each, mark))
      if (prototype) return (each) => reader(each, prototype)
    }
  }
  return null
}

/** The app may have a `File` or a `Request` of its own. */
function isPlatformClass(prototype: object, name: string): boolean {
  if (constructorNameOf(prototype) !== name) return false
  const constructor = ownValue(prototype, 'constructor')
  return isNative(constructor) || (!isBrowser() && constructor === Reflect.get(globalThis, name))
}

function fieldsOf(values: Record<string, unknown>): ValueInfo['fields'] {
  return new Map(Object.entries(values).map(([key, value]) => [key, () => value]))
}
