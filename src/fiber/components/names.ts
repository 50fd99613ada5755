import { ownValue } from '../../core/own-value.ts'
import { findProperty } from '../values/reflection.ts'
import { isClientReference, isLazy, layersOf, typesOf } from './component-types.ts'
import { contextOf } from '../versions.ts'
import * as React from '../internals.ts'
import { isContextItem, isServerItem, type Fiber, type Item } from '../internals.ts'
import { onOriginsChange, originOf, originOfDefinition } from './origins.ts'

export const NODE_KINDS = [
  'function',
  'class',
  'memo',
  'forwardRef',
  'lazy',
  'provider',
  'consumer',
  'suspense',
  'activity',
  'viewTransition',
  'profiler',
  'server',
  'element',
] as const

export type NodeKind = (typeof NODE_KINDS)[number]

/** The tags that are nodes. For any other tag, the children take the fiber's place. */
export const KIND_BY_TAG: ReadonlyMap<number, NodeKind> = new Map([
  [React.SERVER_COMPONENT, 'server'],
  [React.FUNCTION, 'function'],
  [React.INDETERMINATE, 'function'],
  [React.INCOMPLETE_FUNCTION, 'function'],
  [React.CLASS, 'class'],
  [React.INCOMPLETE_CLASS, 'class'],
  [React.MEMO, 'memo'],
  [React.SIMPLE_MEMO, 'memo'],
  [React.FORWARD_REF, 'forwardRef'],
  [React.PROVIDER, 'provider'],
  [React.CONSUMER, 'consumer'],
  [React.SUSPENSE, 'suspense'],
  [React.ACTIVITY, 'activity'],
  [React.VIEW_TRANSITION, 'viewTransition'],
  [React.PROFILER, 'profiler'],
  [React.HOST, 'element'],
  [React.HOISTABLE, 'element'],
  [React.SINGLETON, 'element'],
])

const ROLES = new Map<unknown, string>([
  [Symbol.for('react.provider'), 'Provider'],
  [Symbol.for('react.consumer'), 'Consumer'],
  [Symbol.for('react.context'), ''],
])

const NO_NAMES: readonly string[] = []
/** A minifier may call a component `a` or `li`, but a query with such a name means the element. */
const SHORT_TAG_NAME = /^(?:[abgipqsu]|br|d[dlt]|em|h[1-6r]|li|[ou]l|r[pt]|t[dhr])$/

let names = new WeakMap<object, string>()
let formerNames: WeakMap<object, readonly string[]> | undefined
onOriginsChange(() => {
  names = new WeakMap()
  formerNames = new WeakMap()
})

/** A node's kind is that of its outermost wrapper. */
export function kindOf(item: Item): NodeKind {
  const isWrittenLazy =
    !isServerItem(item) && isLazy(item.elementType) && !isClientReference(item.elementType)
  return isWrittenLazy ? 'lazy' : KIND_BY_TAG.get(item.tag)!
}

export function nameOf(item: Item): string {
  if (isServerItem(item)) return item.name
  const { tag, type } = item
  if (typeof type === 'string') return type
  if (tag === React.SUSPENSE) return 'Suspense'
  if (tag === React.ACTIVITY) return 'Activity'
  if (tag === React.VIEW_TRANSITION) return 'ViewTransition'
  if (tag === React.PROFILER) return 'Profiler'
  // Two plain memos of one function differ only in their wrappers.
  const key = (tag === React.SIMPLE_MEMO ? item.elementType : type) as object
  let name = names.get(key)
  if (name === undefined) {
    name = readName(item)
    if (Object(key) === key) names.set(key, name)
  }
  return name
}

/** The name that the build gave an item, whatever was recovered since. */
export function builtNameOf(item: Item): string {
  return originOf(item)?.name ? readName(item as Fiber, true) : nameOf(item)
}

/** The names that an item had before a better one was known. Queries with them keep matching. */
export function formerNamesOf(item: Item): readonly string[] {
  if (!formerNames || isServerItem(item) || Object(item.type) !== item.type) return NO_NAMES
  const key = (item.tag === React.SIMPLE_MEMO ? item.elementType : item.type) as object
  let found = formerNames.get(key)
  if (!found) {
    const all = [builtNameOf(item), displayNameOfItem(item) ? undefined : originOf(item)?.formerName]
    found = all.filter(
      (name): name is string => !!name && name !== nameOf(item) && !SHORT_TAG_NAME.test(name),
    )
    formerNames.set(key, found)
  }
  return found
}

/** Ignores generated names such as `styled.div`. */
export function hasDisplayName(item: Item): boolean {
  const displayName = displayNameOfItem(item)
  return displayName !== undefined && displayName !== originOf(item)?.generatedName
}

export function displayNameOfItem(item: Item): string | undefined {
  return firstDisplayName(isContextItem(item) ? [contextOf(item.type)] : writtenLayers(typesOf(item)))
}

/** The name that nodes of a component have. */
export function nameOfType(type: object): string {
  const role = ROLES.get(ownValue(type, '$$typeof'))
  if (role === undefined) return nameOfLayers(writtenLayers(layersOf(type)))
  // Before React 19, a development build's consumer is a context that points to the real one.
  const context = contextOf(type)
  return `${nameOfContext(context)}.${role || (context === type ? 'Provider' : 'Consumer')}`
}

export function nameOfContext(context: object, asBuilt = false): string {
  return displayNameOf(context) ?? (asBuilt ? undefined : originOfDefinition(context)?.name) ?? 'Context'
}

function readName(fiber: Fiber, asBuilt = false): string {
  if (!isContextItem(fiber)) return nameOfLayers(writtenLayers(typesOf(fiber)), asBuilt)
  const role = fiber.tag === React.PROVIDER ? 'Provider' : 'Consumer'
  return `${nameOfContext(contextOf(fiber.type), asBuilt)}.${role}`
}

function writtenLayers(layers: readonly object[]): object[] {
  return layers.filter((layer) => !isLazy(layer))
}

function nameOfLayers(layers: readonly object[], asBuilt = false): string {
  const displayName = firstDisplayName(layers)
  const { name, generatedName } = (asBuilt ? undefined : originOfDefinition(layers.at(-1))) ?? {}
  if (displayName && displayName !== generatedName) return displayName
  return name ?? displayName ?? nonEmpty(ownValue(layers.at(-1), 'name')) ?? 'Anonymous'
}

function firstDisplayName(layers: readonly object[]): string | undefined {
  return layers.map(displayNameOf).find(Boolean)
}

function displayNameOf(type: object): string | undefined {
  const value = ownValue(type, 'displayName')
  if (value !== undefined) return nonEmpty(value)
  if (typeof type !== 'object') return staticDisplayNameOf(type)
  // Development builds of memo and forwardRef keep the name behind an accessor of React's own.
  // It is recognized by its source, a bare return of a variable, so calling it has no side effect.
  // oxlint-disable-next-line typescript/unbound-method
  const { get, set } = Object.getOwnPropertyDescriptor(type, 'displayName') ?? {}
  const isReacts =
    get && set && /^[\w\s]*\(\)\s*\{\s*return [\w$]+;?\s*\}$/.test(Function.prototype.toString.call(get))
  return isReacts ? nonEmpty(get()) : undefined
}

/** A class's `static get displayName()`, which React runs too whenever it names the component. */
function staticDisplayNameOf(type: object): string | undefined {
  try {
    const isClass = findProperty(Object(ownValue(type, 'prototype')) as object, 'isReactComponent')
    return isClass && nonEmpty(Object.getOwnPropertyDescriptor(type, 'displayName')?.get?.call(type))
  } catch {
    return undefined
  }
}

function nonEmpty(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined
}
