import { isHost, type Item } from '../../../fiber/item.ts'
import { ItemMap } from '../../../fiber/tree/item-map.ts'

/** Shared by the nodes of one chain, so that they fold again together. */
export interface UnfoldedChain {
  isUnfolded: boolean
}

/** Which nodes are open, and which chains of wrappers are unfolded. The user's choices override the overview's. */
export class Folds {
  /** Set while nodes are closed unless the overview has opened them. */
  suggested: ItemMap<boolean> | undefined

  private readonly fromDepth: number
  private chosen: ItemMap<boolean> | undefined
  private chains: ItemMap<UnfoldedChain> | undefined
  private revealed: ItemMap<true> | undefined
  private withOpenRuns: ItemMap<true> | undefined

  /** The nodes from this depth on start closed. */
  constructor(fromDepth = Infinity) {
    this.fromDepth = fromDepth
  }

  get hasChoices(): boolean {
    return this.chosen !== undefined
  }

  isOpen(item: Item, depth: number): boolean {
    const chosen = this.chosen?.get(item)
    if (chosen !== undefined) return chosen
    return this.suggested ? this.suggested.get(item) === true : depth < this.fromDepth || isHost(item)
  }

  isDecided(item: Item): boolean {
    return (this.chosen?.get(item) ?? this.suggested?.get(item)) !== undefined
  }

  /** Returns whether the state changed. */
  set(item: Item, depth: number, isOpen: boolean): boolean {
    const isChange = this.isOpen(item, depth) !== isOpen
    if (isChange || this.suggested) (this.chosen ??= new ItemMap()).set(item, isOpen)
    return isChange
  }

  unfoldedChainOf(item: Item): UnfoldedChain | undefined {
    const chain = this.chains?.get(item)
    return chain?.isUnfolded ? chain : undefined
  }

  /** Gives each node of a chain a row, and each of their children that has no DOM. */
  unfold(members: readonly Item[]): void {
    const chain = { isUnfolded: true }
    for (const member of members) (this.chains ??= new ItemMap()).set(member, chain)
  }

  isRevealed(item: Item): boolean {
    return this.revealed?.get(item) === true
  }

  /** Whether long runs of like rows among a node's children are cut short. */
  shortensRunsIn(parent: Item): boolean {
    return this.suggested !== undefined && this.withOpenRuns?.get(parent) !== true
  }

  openRunsIn(parent: Item): void {
    ;(this.withOpenRuns ??= new ItemMap()).set(parent, true)
  }

  /** Gives a node a row even though it has no DOM, or is far down a long run. */
  reveal(item: Item): void {
    ;(this.revealed ??= new ItemMap()).set(item, true)
  }
}
