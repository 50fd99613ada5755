import { isHost, type Item } from '../../fiber/item.ts'
import { ItemMap } from '../../fiber/tree/item-map.ts'

/** Which nodes are collapsed: those from some depth on, but for the ones that the user has set. */
export class Folds {
  private readonly fromDepth: number
  private chosen: ItemMap<boolean> | undefined

  constructor(fromDepth = Infinity) {
    this.fromDepth = fromDepth
  }

  isOpen(item: Item, depth: number): boolean {
    return this.chosen?.get(item) ?? (depth < this.fromDepth || isHost(item))
  }

  /** Returns whether that is a change. */
  set(item: Item, depth: number, isOpen: boolean): boolean {
    if (this.isOpen(item, depth) === isOpen) return false
    ;(this.chosen ??= new ItemMap()).set(item, isOpen)
    return true
  }
}
