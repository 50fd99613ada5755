import type { Item } from '../../../fiber/item.ts'
import type { Location } from '../../../fiber/tree/locate.ts'
import { isSameItem, ItemMap } from '../../../fiber/tree/item-map.ts'
import type { SelectionMode } from '../../../bridge/requests.ts'
import { locateWeak } from '../../handles.ts'
import type { RowIndex } from '../rows/row-index.ts'

/** The selected nodes, and the active one, which has the keyboard focus. */
export class Selection {
  private activeItem: WeakRef<Item> | null = null
  private rangeStart: WeakRef<Item> | null = null
  private members = new Set<WeakRef<Item>>()
  private references = new ItemMap<WeakRef<Item>>()

  get active(): Location | null {
    return locateWeak(this.activeItem)
  }

  /** The selected nodes that are still mounted. */
  get items(): Item[] {
    const items: Item[] = []
    for (const member of this.members) {
      const location = locateWeak(member)
      if (location) items.push(location.item)
      else this.members.delete(member)
    }
    return items
  }

  has(item: Item): boolean {
    const reference = this.references.get(item)
    return reference !== undefined && this.members.has(reference)
  }

  isActive(item: Item): boolean {
    return isSameItem(this.activeItem?.deref(), item)
  }

  select(item: Item, mode: SelectionMode, index: RowIndex): void {
    this.activeItem = new WeakRef(item)
    if (mode === 'keep') return
    if (mode === 'range') {
      const [first = -1, last = -1] = [index.rowOf(this.rangeStart?.deref()), index.rowOf(item)].sort(
        (a, b) => a - b,
      )
      const nodeAt = (row: number): Item =>
        index.membersOf(row).find((member) => this.isActive(member)) ?? index.nodeAt(row)!
      if (first >= 0)
        return this.replace(Array.from({ length: last - first + 1 }, (_, step) => nodeAt(first + step)))
    }
    this.rangeStart = this.activeItem
    if (mode !== 'toggle') this.replace([item])
    else if (this.has(item)) this.members.delete(this.references.get(item)!)
    else this.add(item)
  }

  clear(): void {
    this.activeItem = this.rangeStart = null
    this.replace([])
  }

  replace(items: readonly Item[]): void {
    this.members = new Set()
    this.references = new ItemMap()
    for (const item of items) this.add(item)
  }

  private add(item: Item): void {
    this.members.add(this.references.set(item, new WeakRef(item)))
  }
}
