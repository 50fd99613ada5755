import type { View } from '../../bridge/requests.ts'
import type { Start } from '../../core/adapter.ts'
import { depthBelow } from '../../core/cursor.ts'
import type { Commit } from '../../fiber/commits/commits.ts'
import { hasShownContent } from '../../fiber/dom/shown-content.ts'
import { hasNewType, isHost, type Item } from '../../fiber/item.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { ItemMap } from '../../fiber/tree/item-map.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import type { Scope } from '../../fiber/tree/scope.ts'
import { createSensitivity } from '../../rules/sensitivity.ts'
import { queryTarget } from '../../rules/targets.ts'
import { locateWeak } from '../handles.ts'
import { Folds } from './rows/folds.ts'
import { MyCodeSwitch } from './search/my-code-switch.ts'
import { suggestFolds } from './rows/overview.ts'
import { QueryInput } from './search/query-input.ts'
import { RowIndex } from './rows/row-index.ts'
import { TreeScan } from './search/tree-scan.ts'
import { passesViewOptions, type ViewSpec } from './search/view-walk.ts'

const PREVIEW_ROWS = 1000
/** The overview fills at least this many rows, even in a short panel. */
const MIN_SCREEN_ROWS = 28
const changesNamesOrIds = createSensitivity([queryTarget(':like(any)')], hasNewType)

/** The tree as one panel sees it: its query, filters, root and folds, and the rows that they give. */
export class TreeView {
  readonly search = new QueryInput()
  readonly wrappers = new QueryInput()
  readonly myCode: MyCodeSwitch
  readonly scan = new TreeScan()

  private readonly scope: Scope
  private options = { showsElements: false, isCompact: false }
  private rootItem: WeakRef<Item> | null = null
  private browsingFolds = new Folds()
  /** A search starts with every match expanded, and does not change the folds used for browsing. */
  private searchFolds = new Folds()
  /** Set in the owner view (only the root's own JSX), which starts fully expanded. */
  private ownerFolds: Folds | null = null
  private screenRows = MIN_SCREEN_ROWS
  /** Whether there may be rows that the overview has not seen. */
  private isOverviewDue = true
  /** Undefined until it is built, and null once the full index is wanted. */
  private preview: RowIndex | null | undefined
  private built: RowIndex | null = null
  private isAffectedBy = createSensitivity([])

  constructor(scope: Scope) {
    this.scope = scope
    this.myCode = new MyCodeSwitch(scope)
  }

  /** Returns whether the rows changed. */
  configure({ query, wrappers, showsElements, onlyOwnCode, isCompact = false }: View): boolean {
    const isNewSearch = this.search.set(query)
    const hasNewFilters = [
      this.wrappers.set(wrappers),
      this.myCode.choose(onlyOwnCode),
      showsElements !== this.options.showsElements,
      isCompact !== this.options.isCompact,
    ].includes(true)
    if (!isNewSearch && !hasNewFilters) return false
    if (isNewSearch) this.searchFolds = new Folds()
    if (isCompact !== this.options.isCompact)
      this.browsingFolds.suggested = isCompact ? new ItemMap() : undefined
    this.options = { showsElements, isCompact }
    this.isAffectedBy = createSensitivity(
      [this.search.target, this.wrappers.target].flatMap((each) => each ?? []),
    )
    if (hasNewFilters) this.restartOverview()
    this.invalidate()
    this.preview = undefined
    return true
  }

  /** Null when the whole page is in view, as it is again once the root has unmounted. */
  get root(): Location | null {
    return locateWeak(this.rootItem)
  }

  setRoot(item: Item | null, onlyItsJsx = false): void {
    this.rootItem = item && new WeakRef(item)
    this.ownerFolds = onlyItsJsx ? new Folds() : null
    this.restartOverview()
    this.invalidate()
  }

  /** False if this is an owner view and the node is not in it. */
  isInOwnerView(item: Item): boolean {
    const { spec } = this
    return !spec.owner || spec.query !== null || passesViewOptions(spec, item)
  }

  get starts(): Start<Item>[] {
    const { root } = this
    return root ? [root] : this.scope()
  }

  get spec(): ViewSpec {
    const owner = this.ownerFolds ? this.root?.item : undefined
    return {
      starts: this.starts,
      query: this.search.target?.query ?? null,
      wrappers: this.wrappers.target?.query ?? null,
      onlyOwnCode: this.myCode.isOn,
      ...this.options,
      // One component's JSX is short, and is read as it was written.
      ...(owner && { owner, isCompact: false }),
    }
  }

  setScreenRows(rows: number): void {
    this.screenRows = Math.max(this.screenRows, Math.floor(rows))
  }

  get index(): RowIndex {
    return (this.built ??= this.build())
  }

  /**
   * Right after the view changes, only the first rows of a large tree, so that they paint sooner.
   */
  get indexOrPreview(): RowIndex {
    if (this.built || this.preview === null) return this.index
    // A closed row costs more than an open one, as its children are looked at too.
    this.preview ??= this.build(this.folds.suggested ? 3 * this.screenRows : PREVIEW_ROWS)
    return this.preview.isComplete ? (this.built = this.preview) : this.preview
  }

  /** The number of matches, if it is known without a walk. */
  get knownCount(): number | undefined {
    const { scan, search } = this
    return search.target && !scan.isStale ? scan.names.count(search.target.query) : undefined
  }

  endPreview(): void {
    this.preview = null
  }

  /** Returns whether the rows may have changed. They are dropped at once, so no unmounted node is retained. */
  handleCommit(commit: Commit): boolean {
    if (!this.scan.isStale && changesNamesOrIds(commit)) this.scan.isStale = true
    if (this.built && !this.isAffectedBy(commit)) return false
    if (!commit.exact || commit.diff().structural) this.isOverviewDue = this.scan.isStale = true
    this.invalidate()
    return true
  }

  /** Newly loaded source locations change what "My code" lists. */
  refreshMyCode(): void {
    this.myCode.invalidate()
    if (!this.browsingFolds.hasChoices) this.restartOverview()
  }

  fold(item: Item, depth: number, isOpen: boolean): void {
    if (this.folds.set(item, depth, isOpen)) this.invalidate()
  }

  foldToDepth(depth: number | null): void {
    this[this.search.target ? 'searchFolds' : this.spec.owner ? 'ownerFolds' : 'browsingFolds'] = new Folds(
      depth ?? Infinity,
    )
    this.invalidate()
  }

  /** Gives each node in an item's row a row of its own, or folds them again. */
  unfoldChain(item: Item, isUnfolded: boolean): void {
    const { folds, index } = this
    const chain = folds.unfoldedChainOf(item)
    if (chain) chain.isUnfolded = isUnfolded
    else if (isUnfolded) {
      const row = index.rowOf(item)
      const members = index.membersOf(row)
      const toOpen = index.withoutDomIn(row, row + 1).size > 0 ? members : members.slice(0, -1)
      folds.unfold(members)
      for (const member of toOpen)
        folds.set(member, depthBelow(fiberAdapter, locate(member)?.ancestors ?? []), true)
    }
    this.invalidate()
  }

  /** Expands a node's ancestors. */
  unfoldTo({ item, ancestors }: Location): void {
    let depth = 0
    for (const ancestor of ancestors) this.fold(ancestor, isHost(ancestor) ? depth : depth++, true)
    if (!this.options.isCompact || this.search.target || hasShownContent(item) || this.index.rowOf(item) >= 0)
      return
    for (const each of [...ancestors, item]) this.folds.reveal(each)
    this.invalidate()
  }

  get folds(): Folds {
    return this.search.target ? this.searchFolds : (this.root && this.ownerFolds) || this.browsingFolds
  }

  private build(limit?: number): RowIndex {
    const { spec, folds } = this
    if (folds.suggested && this.isOverviewDue) {
      this.isOverviewDue = false
      suggestFolds(spec, folds, this.screenRows)
    }
    return new RowIndex(this.knownCount === 0 ? { ...spec, starts: [] } : spec, folds, limit)
  }

  private restartOverview(): void {
    this.browsingFolds.suggested &&= new ItemMap()
    this.isOverviewDue = this.scan.isStale = true
  }

  private invalidate(): void {
    this.built = this.preview = null
  }
}
