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
import { QueryBox } from './search/query-box.ts'
import { RowIndex } from './rows/row-index.ts'
import { Survey } from './search/survey.ts'
import { passesSwitches, type ViewSpec } from './search/view-walk.ts'

const PREVIEW_ROWS = 1000
/** A low panel is scrolled anyway, and gets an overview of this many rows. */
const MIN_SCREEN_ROWS = 28
const changesNamesOrIds = createSensitivity([queryTarget(':like(any)')], hasNewType)

/** The tree as one panel sees it: its query, filters, root and folds, and the rows that they give. */
export class TreeView {
  readonly search = new QueryBox()
  readonly wrappers = new QueryBox()
  readonly myCode: MyCodeSwitch
  readonly survey = new Survey()

  private readonly scope: Scope
  private switches = { showsElements: false, isCompact: false }
  private rootItem: WeakRef<Item> | null = null
  private browsingFolds = new Folds()
  /** A search starts with every match in sight, and leaves the folds of browsing as they were. */
  private searchFolds = new Folds()
  /** Set in the view of the root's own JSX, which starts with all open. */
  private ownerFolds: Folds | null = null
  private screenRows = MIN_SCREEN_ROWS
  /** Whether there may be rows that the overview has not seen. */
  private isOverviewDue = true
  /** Undefined while one is due but not yet made. */
  private preview: RowIndex | null | undefined
  private built: RowIndex | null = null
  private isAffectedBy = createSensitivity([])

  constructor(scope: Scope) {
    this.scope = scope
    this.myCode = new MyCodeSwitch(scope)
  }

  /** Returns whether the rows are now others. */
  configure({ query, wrappers, showsElements, onlyOwnCode, isCompact = false }: View): boolean {
    const isNewSearch = this.search.set(query)
    const hasNewFilters = [
      this.wrappers.set(wrappers),
      this.myCode.choose(onlyOwnCode),
      showsElements !== this.switches.showsElements,
      isCompact !== this.switches.isCompact,
    ].includes(true)
    if (!isNewSearch && !hasNewFilters) return false
    if (isNewSearch) this.searchFolds = new Folds()
    if (isCompact !== this.switches.isCompact)
      this.browsingFolds.suggested = isCompact ? new ItemMap() : undefined
    this.switches = { showsElements, isCompact }
    this.isAffectedBy = createSensitivity(
      [this.search.target, this.wrappers.target].flatMap((each) => each ?? []),
    )
    if (hasNewFilters) this.restartOverview()
    this.drop()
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
    this.drop()
  }

  /** False if the view is of one component's JSX, and that does not have the node. */
  isInOwnerView(item: Item): boolean {
    const { spec } = this
    return !spec.owner || spec.query !== null || passesSwitches(spec, item)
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
      ...this.switches,
      // One component's JSX is short, and is read as it was written.
      ...(owner && { owner, isCompact: false }),
    }
  }

  noteScreen(rows: number): void {
    this.screenRows = Math.max(this.screenRows, Math.floor(rows))
  }

  get index(): RowIndex {
    return (this.built ??= this.build())
  }

  /**
   * The index or, in a large view that the user has only just asked for, its first rows without a walk of
   * the rest. They are painted sooner that way.
   */
  get soonest(): RowIndex {
    if (this.built || this.preview === null) return this.index
    // A closed row costs more than an open one, as its children are looked at too.
    this.preview ??= this.build(this.folds.suggested ? 3 * this.screenRows : PREVIEW_ROWS)
    return this.preview.isWhole ? (this.built = this.preview) : this.preview
  }

  /** The number of matches, if it can be told with no walk. */
  get knownCount(): number | undefined {
    const { survey, search } = this
    return search.target && !survey.isStale ? survey.names.count(search.target.query) : undefined
  }

  endPreview(): void {
    this.preview = null
  }

  /** Returns whether the rows may have changed. They are then dropped at once, with any unmounted node in them. */
  hear(commit: Commit): boolean {
    if (!this.survey.isStale && changesNamesOrIds(commit)) this.survey.isStale = true
    if (this.built && !this.isAffectedBy(commit)) return false
    if (!commit.exact || commit.diff().structural) this.isOverviewDue = this.survey.isStale = true
    this.drop()
    return true
  }

  /** With more known of whose code is whose, the filters leave other rows. */
  hearNewOrigins(): void {
    this.myCode.reconsider()
    if (!this.browsingFolds.hasChoices) this.restartOverview()
  }

  fold(item: Item, depth: number, isOpen: boolean): void {
    if (this.folds.set(item, depth, isOpen)) this.drop()
  }

  foldToDepth(depth: number | null): void {
    this[this.search.target ? 'searchFolds' : this.spec.owner ? 'ownerFolds' : 'browsingFolds'] = new Folds(
      depth ?? Infinity,
    )
    this.drop()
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
    this.drop()
  }

  /** Opens all that is above a node. */
  unfoldTo({ item, ancestors }: Location): void {
    let depth = 0
    for (const ancestor of ancestors) this.fold(ancestor, isHost(ancestor) ? depth : depth++, true)
    if (
      !this.switches.isCompact ||
      this.search.target ||
      hasShownContent(item) ||
      this.index.rowOf(item) >= 0
    )
      return
    for (const each of [...ancestors, item]) this.folds.reveal(each)
    this.drop()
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
    this.isOverviewDue = this.survey.isStale = true
  }

  private drop(): void {
    this.built = this.preview = null
  }
}
