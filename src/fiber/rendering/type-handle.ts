import { ownValue } from '../../core/own-value.ts'
import { definitionOf } from '../components/component-types.ts'
import { CLASS, isServerItem, MEMO, SIMPLE_MEMO, type Fiber, type Item } from '../internals.ts'

/** Each lives as long as its type does. */
const standIns = new WeakMap<object, Item>()

/** What distinguishes an item's type from every other: an object of the app's, or a name. */
export function typeKeyOf(item: Item): object | string {
  if (isServerItem(item)) return `server ${item.name}`
  const key = item.tag === SIMPLE_MEMO ? item.elementType : item.type
  return Object(key) === key ? (key as object) : `${item.tag} ${String(key)}`
}

/**
 * An item with the same type and nothing else, which can be asked for its name and origin after the node has
 * gone. Hold it weakly.
 */
export function standInFor(item: Item, key: object): Item {
  const { tag, type, elementType } = item as Fiber
  const standIn =
    standIns.get(key) ?? ({ tag, type, elementType, alternate: null, return: null, child: null } as Fiber)
  standIns.set(key, standIn)
  return standIn
}

/** Whether the app asked React to skip this node's render when its props are the same. */
export function isMemoized(item: Item): boolean {
  if (item.tag === MEMO || item.tag === SIMPLE_MEMO) return true
  if (item.tag !== CLASS) return false
  const prototype = ownValue(definitionOf(item), 'prototype') as object
  return 'isPureReactComponent' in prototype || 'shouldComponentUpdate' in prototype
}

/** Whether the app's own code decides if it renders, through a `memo` comparator or `shouldComponentUpdate`. */
export function hasComparator(item: Item): boolean {
  if (item.tag === MEMO) return typeof ownValue(item.type, 'compare') === 'function'
  return item.tag === CLASS && 'shouldComponentUpdate' in Object(item.stateNode)
}
