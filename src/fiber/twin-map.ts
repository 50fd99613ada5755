import type { Item } from './internals.ts'

/** Whether `other` is the item, or its twin. */
export function isTwin(other: unknown, item: Item): boolean {
  return other === item || other === item.alternate
}

/** A weak map in which a component's two fibers are one key. */
export class TwinMap<Value> {
  private readonly values = new WeakMap<Item, Value>()

  get(item: Item): Value | undefined {
    return this.values.get(item) ?? (item.alternate ? this.values.get(item.alternate) : undefined)
  }

  set(item: Item, value: Value): Value {
    if (item.alternate) this.values.delete(item.alternate)
    this.values.set(item, value)
    return value
  }
}
