// One long list must not push the rest of the page off the screen.

/** A run of like rows that is longer than this is cut to its first rows. */
const MAX_UNCUT = 20
const FIRST_ROWS = 6

/** Follows the children of one listed node. Rows are alike if they have one name, or alternate between two. */
export class Run {
  /** How many rows are left out. */
  omitted = 0
  /** In the node list: the last row that stays, and where the rows that may be cut begin. */
  lastKept = -1
  cutFrom = -1

  private length = 0
  private last: string | undefined
  private beforeLast: string | undefined
  private isPinned = false

  /**
   * Takes the next child, which would be at `index` in the node list. `cut` means that the rows from `cutFrom` on
   * must go too. A pinned row, one that the user has gone to, is never left out.
   */
  add(name: string, index: number, isPinned: boolean): 'list' | 'cut' | 'omit' {
    if (name !== this.last && name !== this.beforeLast) {
      this.length = this.omitted = 0
      this.isPinned = false
    }
    this.beforeLast = this.last
    this.last = name
    this.length++
    if (this.length === FIRST_ROWS) this.lastKept = index
    if (this.length === FIRST_ROWS + 1) this.cutFrom = index
    if (this.omitted > 0) return isPinned ? 'list' : (this.omitted++, 'omit')
    this.isPinned ||= isPinned && this.length > FIRST_ROWS
    if (this.length <= MAX_UNCUT || this.isPinned) return 'list'
    this.omitted = this.length - FIRST_ROWS
    return 'cut'
  }
}
