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
 * Decides where the panel is scrolled to: it keeps the same nodes in sight while rows come and go above
 * them, and brings a node into sight. Its moves add up to `drift`, so none is lost or applied twice.
 */
export class Viewport {
  private drift = 0
  private anchors: { item: WeakRef<Item>; row: number }[] = []
  /** What was in sight at the last answer. */
  private seen = { top: 0, visible: 0 }
  private goal: { item: WeakRef<Item> | null; isFresh: boolean } | null = null

  /** Scrolls as little as brings a node into sight. */
  reveal(item: Item): void {
    this.goal = { item: new WeakRef(item), isFresh: this.goal?.isFresh ?? false }
  }

  /** For a new list of rows: goes to this node or, in a search that it does not match, to the first match. */
  restart(item: Item | undefined): void {
    this.goal = { item: item ? new WeakRef(item) : null, isFresh: true }
  }

  resolve({ top: scrolledTo, visible, drift }: Params<'rows'>, index: RowIndex, activeRow: number): RowRange {
    // The details take their room from the tree as a node is selected, and must not cover its row.
    const wasInSight = activeRow >= Math.floor(this.seen.top) && activeRow < this.seen.top + this.seen.visible
    const lowestTop =
      visible < this.seen.visible && wasInSight ? Math.min(activeRow, activeRow + 1 - visible) : 0
    const total = index.items.length
    const asked = scrolledTo + this.drift - drift
    const wanted = this.goal?.isFresh ? 0 : asked > 0 ? asked + this.shiftOfAnchor(index) : 0
    const top = Math.max(
      0,
      Math.min(
        this.towardGoal(Math.max(wanted, this.goal?.isFresh ? 0 : lowestTop), visible, index),
        total - visible,
      ),
    )
    // The browser rounds its scroll position, and that is no move of ours.
    if (Math.abs(top - asked) > 0.1) this.drift += top - asked
    this.goal = null
    this.seen = { top, visible }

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

  private towardGoal(top: number, visible: number, index: RowIndex): number {
    if (!this.goal) return top
    let row = index.rowOf(this.goal.item?.deref())
    if (this.goal.isFresh && index.matches.length > 0 && !(index.flags[row]! & MATCH))
      row = index.rowOf(index.steps[0])
    if (row < 0) return top
    const isFar = this.goal.isFresh ? row + 1 > visible : row < top - visible || row > top + 2 * visible
    return isFar ? Math.round(row - visible / 2) : Math.min(row, Math.max(top, row + 1 - visible))
  }
}
