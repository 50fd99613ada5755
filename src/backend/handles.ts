import { clip } from '../core/clip.ts'
import type { Item } from '../fiber/item.ts'
import { locate, type Location } from '../fiber/tree/locate.ts'
import { nameOf } from '../fiber/components/names.ts'
import { ItemMap } from '../fiber/tree/item-map.ts'
import type { NodeLink } from '../bridge/replies.ts'

/** Numeric ids by which the panel refers to nodes. They hold nodes weakly. */
export class Handles {
  private readonly numbers = new ItemMap<number>()
  private readonly items = new Map<number, WeakRef<Item>>()
  private readonly collected = new FinalizationRegistry<number>((handle) => this.items.delete(handle))
  private last = 0

  of(item: Item): number {
    const known = this.numbers.get(item)
    if (known !== undefined) return known
    this.items.set(++this.last, new WeakRef(item))
    this.collected.register(item, this.last)
    return this.numbers.set(item, this.last)
  }

  linkTo(item: Item): NodeLink {
    return { handle: this.of(item), name: clip(nameOf(item)) }
  }

  /** Throws if the node is gone. */
  locate(handle: number): Location {
    const location = locateWeak(this.items.get(handle))
    if (!location) throw new Error('That component is no longer mounted.')
    return location
  }
}

export function locateWeak(reference: WeakRef<Item> | null | undefined): Location | null {
  const item = reference?.deref()
  return item ? locate(item) : null
}
