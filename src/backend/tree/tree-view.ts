import type { Start } from '../../core/adapter.ts'
import { QueryError } from '../../core/query.ts'
import type { Commit } from '../../fiber/commits/commits.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import type { Scope } from '../../fiber/tree/scope.ts'
import { createSensitivity } from '../../rules/sensitivity.ts'
import { queryTarget } from '../../rules/targets.ts'
import type { QueryFault } from '../../bridge/replies.ts'
import type { View } from '../../bridge/requests.ts'
import { locateWeak } from '../handles.ts'
import { Folds } from './folds.ts'
import type { ViewSpec } from './view-walk.ts'
import { RowIndex } from './row-index.ts'

const PREVIEW_ROWS = 1000

/** A box that takes a query. While its text is malformed, the last good one holds. */
class QueryBox {
  target: ReturnType<typeof queryTarget> | null = null
  fault: QueryFault = null

  /** Returns whether the query in force has changed. */
  set(text: string): boolean {
    const before = this.target?.text
    try {
      this.target = text.trim() === '' ? null : queryTarget(text)
      this.fault = null
    } catch (error) {
      if (!(error instanceof QueryError)) throw error
      this.fault = { message: error.message, position: error.position }
    }
    return this.target?.text !== before
  }

  /** The last good query may be one that the user only passed through while typing, so it is shown but not acted on. */
  checkWellFormed(): void {
    if (this.fault) throw new Error('The query is malformed. Finish it first.')
  }
}

/** The tree as one panel sees it: its query, filters, root and folds, and the rows that they give. */
export class TreeView {
  readonly search = new QueryBox()
  readonly wrappers = new QueryBox()

  private readonly scope: Scope
  private filters = { showsElements: false, onlyOwnCode: false }
  private rootItem: WeakRef<Item> | null = null
  private browsingFolds = new Folds()
  /** A search starts with every match in sight, and leaves the folds of browsing as they were. */
  private searchFolds = new Folds()
  /** Undefined while one is due but not yet made. */
  private preview: RowIndex | null | undefined
  private built: RowIndex | null = null
  private isAffectedBy = createSensitivity([])

  constructor(scope: Scope) {
    this.scope = scope
  }

  /** Returns whether the rows are now others. */
  configure({ query, wrappers, showsElements, onlyOwnCode }: View): boolean {
    const isNewSearch = this.search.set(query)
    const hasNewFilters =
      this.wrappers.set(wrappers) ||
      showsElements !== this.filters.showsElements ||
      onlyOwnCode !== this.filters.onlyOwnCode
    if (!isNewSearch && !hasNewFilters) return false
    if (isNewSearch) this.searchFolds = new Folds()
    this.filters = { showsElements, onlyOwnCode }
    this.isAffectedBy = createSensitivity(
      [this.search.target, this.wrappers.target].flatMap((each) => each ?? []),
    )
    this.drop()
    this.preview = undefined
    return true
  }

  /** Null when the whole page is in view, as it is again once the root has unmounted. */
  get root(): Location | null {
    return locateWeak(this.rootItem)
  }

  setRoot(item: Item | null): void {
    this.rootItem = item && new WeakRef(item)
    this.drop()
  }

  get starts(): Start<Item>[] {
    const { root } = this
    return root ? [root] : this.scope()
  }

  get spec(): ViewSpec {
    return {
      starts: this.starts,
      query: this.search.target?.query ?? null,
      wrappers: this.wrappers.target?.query ?? null,
      ...this.filters,
    }
  }

  get index(): RowIndex {
    return (this.built ??= new RowIndex(this.spec, this.folds))
  }

  /**
   * The index or, in a large view that the user has only just asked for, its first rows without a walk of
   * the rest. They are painted sooner that way.
   */
  get soonest(): RowIndex {
    if (this.built || this.preview === null) return this.index
    this.preview ??= new RowIndex(this.spec, this.folds, PREVIEW_ROWS)
    return this.preview.isWhole ? (this.built = this.preview) : this.preview
  }

  endPreview(): void {
    this.preview = null
  }

  /** Returns whether the rows may have changed. They are then dropped at once, with any unmounted node in them. */
  hear(commit: Commit): boolean {
    if (this.built && !this.isAffectedBy(commit)) return false
    this.drop()
    return true
  }

  fold(item: Item, depth: number, isOpen: boolean): void {
    if (this.folds.set(item, depth, isOpen)) this.drop()
  }

  foldToDepth(depth: number | null): void {
    this[this.search.target ? 'searchFolds' : 'browsingFolds'] = new Folds(depth ?? Infinity)
    this.drop()
  }

  /** Opens all that is above a node. */
  unfoldTo({ ancestors }: Location): void {
    let depth = 0
    for (const ancestor of ancestors) this.fold(ancestor, isHost(ancestor) ? depth : depth++, true)
  }

  private drop(): void {
    this.built = this.preview = null
  }

  private get folds(): Folds {
    return this.search.target ? this.searchFolds : this.browsingFolds
  }
}
