import type { Item } from './internals.ts'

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
