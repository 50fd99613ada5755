import type { View, WordOptions } from '../../bridge/requests.ts'
import type { Start } from '../../core/adapter.ts'
import { depthBelow } from '../../core/cursor.ts'
import { isWord } from '../../core/scanner.ts'
import type { Commit } from '../../fiber/commits/commits.ts'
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
import { NameIndex } from './search/name-index.ts'
import { QueryInput } from './search/query-input.ts'
import { RowIndex } from './rows/row-index.ts'
import { TreeScan } from './search/tree-scan.ts'
import { listedNodesOf, passesViewOptions, type ViewFilters, type ViewSpec } from './search/view-walk.ts'
import { exactKindsOf, searchWord, type WordSearch } from './search/word-search.ts'

const PREVIEW_ROWS = 1000
/** The overview fills at least this many rows, even in a short panel. */
const MIN_SCREEN_ROWS = 28
const ANY_WORD = queryTarget(':like(any)')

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
  private changesNames = createSensitivity([ANY_WORD], hasNewType)
  private nameIndex: NameIndex | undefined
  /** Set while the search is a lone word. */
  private wordOptions: WordOptions | undefined
  private wordSearch: WordSearch | undefined
  /** Kept for as long as the word is, so that a search does not turn loose when its matches unmount. */
  private exactAs: WordSearch['exactAs'] = []

  constructor(scope: Scope) {
    this.scope = scope
    this.myCode = new MyCodeSwitch(scope)
  }

  /** Returns whether the rows changed. */
  configure({ query, wrappers, showsElements, onlyOwnCode, isCompact = false, word }: View): boolean {
    const hasNewText = this.search.set(query)
    const wordOptions = this.search.error ? this.wordOptions : isWord(query.trim()) ? word : undefined
    const isNewSearch = hasNewText || JSON.stringify(wordOptions) !== JSON.stringify(this.wordOptions)
    this.wordOptions = wordOptions
    if (hasNewText) this.exactAs = []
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
    const filters = this.wrappers.target ? [this.wrappers.target] : []
    this.isAffectedBy = createSensitivity([this.search.target ?? [], filters].flat())
    this.changesNames = createSensitivity([ANY_WORD, ...filters], hasNewType)
    this.wordSearch = undefined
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
    const { target, onlyListed } = this.word ?? { target: this.search.target }
    return { ...this.filters, query: target?.query ?? null, onlyListed }
  }

  get names(): NameIndex {
    return (this.nameIndex ??= new NameIndex(this.filters))
  }

  /** Returns whether the totals that the panel shows may have changed. */
  rescan(): boolean {
    const { names, mayHaveChanged } = this.scan.update(this.filters)
    this.nameIndex = names
    return mayHaveChanged
  }

  /** How the search is read, if it is a lone word. */
  get word(): WordSearch | undefined {
    if (!this.wordOptions || this.wordSearch) return this.wordSearch
    const { text } = this.search.target!
    const exactAs = this.exactKindsOf(text)
    if (exactAs.length > 0) this.exactAs = exactAs
    return (this.wordSearch = searchWord(text, this.exactAs, this.names, this.wordOptions))
  }

  /** How many matches the panel would list for this text. */
  countFor(text: string): number {
    return isWord(text)
      ? searchWord(text, this.exactKindsOf(text), this.names, { isLoose: false, ignoresFilters: false }).count
      : listedNodesOf({ ...this.filters, query: queryTarget(text).query }).length
  }

  /** A name elsewhere on the page counts too, or the word's meaning would change with the root. */
  private exactKindsOf(word: string): WordSearch['exactAs'] {
    const here = exactKindsOf(word, this.names)
    if (here.length > 0 || !this.root) return here
    const page = { starts: this.scope(), wrappers: null, showsElements: true, onlyOwnCode: false }
    return exactKindsOf(word, new NameIndex(page))
  }

  private get filters(): ViewFilters {
    const owner = this.ownerFolds ? this.root?.item : undefined
    return {
      starts: this.starts,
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

  endPreview(): void {
    this.preview = null
  }

  /** Returns whether the rows may have changed. They are dropped at once, so no unmounted node is retained. */
  handleCommit(commit: Commit): boolean {
    const hasNewNames = this.nameIndex !== undefined && this.changesNames(commit)
    if (hasNewNames) this.nameIndex = this.wordSearch = undefined
    if (this.built && !(hasNewNames && this.wordOptions) && !this.isAffectedBy(commit)) return false
    if (!commit.exact || commit.diff().structural) this.isOverviewDue = this.scan.isStale = true
    this.invalidate()
    return true
  }

  /** Newly loaded source locations change what "My code" lists. */
  refreshMyCode(): void {
    this.myCode.invalidate()
    this.scan.isStale = true
    this.nameIndex = this.wordSearch = undefined
    if (this.wordOptions) this.invalidate()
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

  /** Lists the rest of the long run of like rows that ends at this item's row. */
  openRun(item: Item): void {
    const { index } = this
    const row = index.rowOf(item)
    const parent = index.membersOf(index.parents[row] ?? -1).at(-1)
    if (parent) this.folds.openRunsIn(parent)
    this.invalidate()
  }

  /** Expands a node's ancestors. */
  unfoldTo({ item, ancestors }: Location): void {
    let depth = 0
    for (const ancestor of ancestors) this.fold(ancestor, isHost(ancestor) ? depth : depth++, true)
    if (!this.options.isCompact || this.search.target) return
    const hasRow = this.index.rowOf(item) >= 0
    for (const each of [...ancestors, item]) this.folds.reveal(each)
    if (!hasRow) this.invalidate()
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
    return new RowIndex(this.word?.count === 0 ? { ...spec, starts: [] } : spec, folds, limit)
  }

  private restartOverview(): void {
    this.browsingFolds.suggested &&= new ItemMap()
    this.isOverviewDue = this.scan.isStale = true
    this.nameIndex = this.wordSearch = undefined
  }

  private invalidate(): void {
    this.built = this.preview = null
  }
}
