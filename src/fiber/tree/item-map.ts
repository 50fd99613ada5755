// React keeps two fibers for a component, each the other's alternate. Here the two count as one item.
import type { Item } from '../internals.ts'

/** Whether `other` is the item, or its alternate. */
export function isSameItem(other: unknown, item: Item): boolean {
  return other === item || other === item.alternate
}

/** Whether a set has the item, or its alternate. */
export function hasItem(items: { has(item: Item): boolean }, item: Item): boolean {
  return items.has(item) || (item.alternate !== null && items.has(item.alternate))
}

/** What a map holds for the item, or for its alternate. */
export function valueOfItem<Value>(
  values: { get(item: Item): Value | undefined },
  item: Item,
): Value | undefined {
  return values.get(item) ?? (item.alternate ? values.get(item.alternate) : undefined)
}

/** The index in a list of the item or its alternate, or -1. */
export function indexOfItem(items: readonly Item[], item: Item | undefined): number {
  if (!item) return -1
  const index = items.indexOf(item)
  return index < 0 && item.alternate ? items.indexOf(item.alternate) : index
}

/** A weak map in which an item and its alternate are one key. */
export class ItemMap<Value> {
  private readonly values = new WeakMap<Item, Value>()

  get(item: Item): Value | undefined {
    return valueOfItem(this.values, item)
  }

  set(item: Item, value: Value): Value {
    if (item.alternate) this.values.delete(item.alternate)
    this.values.set(item, value)
    return value
  }
}
