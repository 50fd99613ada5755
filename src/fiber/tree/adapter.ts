import type { ExtendedAdapter } from '../../core/adapter.ts'
import { isOrWraps } from '../../core/node-test.ts'
import { ownValue } from '../../core/own-value.ts'
import { propsOf } from '../state/props.ts'
import { readKey } from '../values/read-path.ts'
import { nextChild } from './children.ts'
import { baseClassesOf, definitionOf, layersOf, typesOf } from '../components/component-types.ts'
import { contextOf } from '../versions.ts'
import { nodeField } from '../dom/dom-links.ts'
import { domOf } from '../dom/host-nodes.ts'
import { CONSUMER, isHost, isServerItem, MEMO, OFFSCREEN, PROVIDER, TEXT, type Item } from '../internals.ts'
import { FILTER_COMPILERS } from './filters.ts'
import { locate } from './locate.ts'
import { formerNamesOf, kindOf, nameOf, nameOfType, NODE_KINDS } from '../components/names.ts'
import { isNode } from './nodes.ts'
import { originOf } from '../components/origins.ts'

/** The props that give a node an id, in order of preference. Its key comes after them. */
export const ID_PROPS: readonly string[] = ['id', 'data-testid', 'testID']

const NO_IDS: readonly string[] = []
/** Their text is not shown. */
const UNSHOWN_ELEMENTS = new Set<unknown>(['script', 'style', 'noscript', 'template', 'title'])

export function keyOf(item: Item): string | null {
  const key = isServerItem(item) ? item.info.key : item.key
  return typeof key === 'string' ? key : null
}

export function idsOf(item: Item): readonly string[] {
  const props = propsOf(item)
  let ids = NO_IDS
  for (const name of mayHaveId(props) ? ID_PROPS : NO_IDS) {
    const id = ownValue(props, name)
    if ((typeof id === 'string' && id !== '') || typeof id === 'number') ids = [...ids, `${id}`]
  }
  const key = keyOf(item)
  return key === null ? ids : [...ids, key]
}

/** Most nodes have none, and with constant keys this is several times faster than reading each. */
function mayHaveId(props: unknown): boolean {
  return (
    typeof props === 'object' &&
    props !== null &&
    ('id' in props || 'data-testid' in props || 'testID' in props)
  )
}

function textOf(item: Item): string | null {
  if (isServerItem(item)) return ''
  if (item.tag === TEXT) return item.memoizedProps as string
  if (item.tag === OFFSCREEN && item.memoizedState !== null) return null
  if (!isHost(item)) return ''
  if (UNSHOWN_ELEMENTS.has(item.type)) return null
  // A lone text child has no fiber. Nor has markup set as a string or, before React 18, an option's text.
  const children = ownValue(item.memoizedProps, 'children')
  if (item.child !== null) return ''
  if (typeof children === 'string' || typeof children === 'number' || typeof children === 'bigint')
    return `${children}`
  const isInDom = item.type === 'option' || ownValue(item.memoizedProps, 'dangerouslySetInnerHTML')
  const node = isInDom ? domOf(item) : null
  return node ? nodeField(node, 'textContent')! : ''
}

function isType(item: Item, type: object, derived: boolean): boolean {
  if (isServerItem(item)) return false
  if (item.elementType === type || item.type === type) return true
  if (item.tag === PROVIDER) return contextOf(item.type) === type
  if (item.tag === CONSUMER || isHost(item)) return false
  const isWrapped = item.tag === MEMO || typeof item.elementType === 'object'
  if (isWrapped && typesOf(item).includes(type)) return true
  if (!derived) return false
  const name = nameOf(item)
  return (
    baseClassesOf(definitionOf(item)).includes(layersOf(type).at(-1)!) ||
    (name.endsWith(')') && name !== nameOfType(type) && isOrWraps(name, nameOfType(type)))
  )
}

/** React's committed tree, for the core. It only reads. */
export const fiberAdapter: ExtendedAdapter<Item> = {
  child: nextChild,
  name: nameOf,
  formerNames: formerNamesOf,
  isNode,
  isElement: isHost,
  ancestors: (item) => locate(item)?.ancestors ?? [],
  ids: idsOf,
  props: propsOf,
  readKey,
  key: keyOf,
  kind: kindOf,
  kinds: NODE_KINDS,
  filters: FILTER_COMPILERS,
  text: textOf,
  file: (item) => (isHost(item) ? undefined : originOf(item)?.file),
  baseNames: (item) => (isHost(item) ? [] : baseClassesOf(definitionOf(item)).map(nameOfType)),
  isType,
}
