import type { Item } from '../../fiber/item.ts'
import { indexOfItem } from '../../fiber/tree/item-map.ts'
import type { Folds } from './folds.ts'
import { walkView, type ViewSpec } from './view-walk.ts'

export const MATCH = 1
export const COLLAPSED = 2
export const HAS_CHILDREN = 4

const NO_ROW = -1

/**
 * The rows of the tree in order, from one walk. It is dropped when a commit may have changed them and
 * built again when next needed, so it cannot drift from the page. Its items may be stale alternates.
 */
export class RowIndex {
  readonly items: Item[] = []
  /** Each row's parent row, or -1. */
  readonly parents: number[] = []
  readonly flags: number[] = []
  /** Those under collapsed rows too. */
  readonly matches: Item[] = []
  readonly isWhole: boolean
  private places: { positions: Int32Array; childCounts: Int32Array } | undefined

  /** With a limit, it has only the first rows, and their counts of siblings may be short. */
  constructor(spec: ViewSpec, folds: Folds, limit = Infinity) {
    const { items, parents, flags, matches } = this
    const isSearch = spec.query !== null
    // The line from the start to the current node. A node on it gets its row once a match is found below.
    const line: Item[] = []
    const depths: number[] = []
    const shown: boolean[] = []
    /** The row that a node's children go under. */
    const holders: number[] = []
    let settled = 0

    walkView(spec, (node, depth, nesting, isMatch, passes) => {
      line[nesting] = node
      depths[nesting] = depth
      shown[nesting] = isMatch || passes
      if (settled > nesting) settled = nesting
      if (isMatch) matches.push(node)
      else if (isSearch) return

      let isFolded = false
      for (; settled <= nesting; settled++) {
        const parent = (holders[settled] = settled === 0 ? NO_ROW : holders[settled - 1]!)
        if (!shown[settled]) continue
        isFolded = parent !== NO_ROW && ((flags[parent]! |= HAS_CHILDREN) & COLLAPSED) !== 0
        if (isFolded) continue
        const item = line[settled]!
        holders[settled] = items.push(item) - 1
        parents.push(parent)
        flags.push(
          (isMatch && settled === nesting ? MATCH : 0) |
            (folds.isOpen(item, depths[settled]!) ? 0 : COLLAPSED),
        )
      }
      if (items.length >= limit) return 'stop'
      // A search must still count what is folded away.
      return isFolded && !isSearch ? 'skip' : undefined
    })
    this.isWhole = items.length < limit
  }

  /** The row of an item, given either alternate, or -1. */
  rowOf(item: Item | undefined): number {
    return indexOfItem(this.items, item)
  }

  levelOf(row: number): number {
    let level = 0
    for (; row !== NO_ROW; row = this.parents[row]!) level++
    return level
  }

  /** A row's place among its siblings, from 1, and their number. */
  placeOf(row: number): { position: number; siblings: number } {
    if (!this.places) {
      const positions = new Int32Array(this.parents.length)
      const childCounts = new Int32Array(this.parents.length + 1)
      this.parents.forEach((parent, index) => (positions[index] = ++childCounts[parent + 1]!))
      this.places = { positions, childCounts }
    }
    return {
      position: this.places.positions[row]!,
      siblings: this.places.childCounts[this.parents[row]! + 1]!,
    }
  }
}
