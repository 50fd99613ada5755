// Above src/fiber an item is opaque: it is stored, compared and passed back, and read only through functions.
import * as React from './internals.ts'
import type { Fiber, Item } from './internals.ts'
import { propsOf } from './state/props.ts'

export { isHost, type Item } from './internals.ts'

export function isText({ tag }: Item): boolean {
  return tag === React.TEXT
}

export function isSuspense({ tag }: Item): boolean {
  return tag === React.SUSPENSE
}

/** An element that React moves into the head, such as a `title`. */
export function isHoisted({ tag }: Item): boolean {
  return tag === React.HOISTABLE
}

/** A host item with no fibers below it. It may still show text. */
export function isLeafHost(item: Item): boolean {
  return React.isHost(item) && (item as Fiber).child === null
}

/** The props that an updated item had before the commit. Call it while the commit is being reported. */
export function previousPropsOf({ alternate }: Item): unknown {
  return alternate ? propsOf(alternate) : undefined
}

/** Whether an updated item's type was swapped in place, as Fast Refresh does. */
export function hasNewType(item: Item): boolean {
  return item.alternate !== null && (item as Fiber).type !== item.alternate.type
}

/** Whether an item's props could be out of date, so that it has to be located before they are read. */
export function mayHaveStaleProps(item: Item): boolean {
  return React.isServerItem(item) || (!!item.alternate && item.alternate.memoizedProps !== item.memoizedProps)
}
