import type { Item } from '../../../fiber/item.ts'
import type { Params } from '../../../bridge/requests.ts'
import { MATCH } from './node-list.ts'
import type { RowIndex } from './row-index.ts'

/** Rows are served in whole blocks, so that a small scroll gets the same answer and renders nothing. */
const BLOCK = 8
/** Each costs a search of the rows. */
const MAX_ANCHORS_TRIED = 12

export interface RowRange {
  start: number
  end: number
  drift: number
}

/**
 * Controls the panel's scroll position: scroll anchoring while rows come and go above the viewport, and scrolling a
 * node into view. `drift` is the running total of these adjustments, in rows, so none is lost or applied twice.
 */
export class Viewport {
  private drift = 0
  private anchors: { item: WeakRef<Item>; row: number }[] = []
  /** The viewport at the last request. */
  private previous = { top: 0, visible: 0 }
  private scrollTarget: { item: WeakRef<Item> | null; isNewList: boolean } | null = null

  /** Scrolls a node into view by the shortest distance. */
  reveal(item: Item): void {
    this.scrollTarget = { item: new WeakRef(item), isNewList: this.scrollTarget?.isNewList ?? false }
  }

  /** For a new list of rows: goes to this node or, in a search that it does not match, to the first match. */
  restart(item: Item | undefined): void {
    this.scrollTarget = { item: item ? new WeakRef(item) : null, isNewList: true }
  }

  resolve({ top: scrolledTo, visible, drift }: Params<'rows'>, index: RowIndex, activeRow: number): RowRange {
    // Selecting a node opens the details, which shrinks the tree. The selected row must stay visible.
    const wasVisible =
      activeRow >= Math.floor(this.previous.top) && activeRow < this.previous.top + this.previous.visible
    const lowestTop =
      visible < this.previous.visible && wasVisible ? Math.min(activeRow, activeRow + 1 - visible) : 0
    const total = index.items.length
    const asked = scrolledTo + this.drift - drift
    const wanted = this.scrollTarget?.isNewList ? 0 : asked > 0 ? asked + this.shiftOfAnchor(index) : 0
    const top = Math.max(
      0,
      Math.min(
        this.scrollToTarget(Math.max(wanted, this.scrollTarget?.isNewList ? 0 : lowestTop), visible, index),
        total - visible,
      ),
    )
    // Ignores the browser's rounding of the scroll position.
    if (Math.abs(top - asked) > 0.1) this.drift += top - asked
    this.scrollTarget = null
    this.previous = { top, visible }

    const first = Math.floor(top)
    this.anchors = index.items
      .slice(first, first + MAX_ANCHORS_TRIED)
      .map((item, offset) => ({ item: new WeakRef(item), row: first + offset }))
    const start = Math.max(0, (Math.floor(top / BLOCK) - 1) * BLOCK)
    return {
      start,
      end: Math.min(total, (Math.ceil((top + visible) / BLOCK) + 1) * BLOCK),
      drift: this.drift,
    }
  }

  private shiftOfAnchor(index: RowIndex): number {
    for (const { item, row } of this.anchors) {
      const now = index.rowOf(item.deref())
      if (now >= 0) return now - row
    }
    return 0
  }

  private scrollToTarget(top: number, visible: number, index: RowIndex): number {
    if (!this.scrollTarget) return top
    let row = index.rowOf(this.scrollTarget.item?.deref())
    if (this.scrollTarget.isNewList && index.matches.length > 0 && !(index.flags[row]! & MATCH))
      row = index.rowOf(index.steps[0])
    if (row < 0) return top
    const isFar = this.scrollTarget.isNewList
      ? row + 1 > visible
      : row < top - visible || row > top + 2 * visible
    return isFar ? Math.round(row - visible / 2) : Math.min(row, Math.max(top, row + 1 - visible))
  }
}
