import type { Item } from '../../../fiber/item.ts'
import { indexOfItem, valueOfItem } from '../../../fiber/tree/item-map.ts'
import { mainNodeOf } from './chain-names.ts'
import type { Folds } from './folds.ts'
import { JOINS_PARENT, NO_ROW, NodeList } from './node-list.ts'
import { inStepOrder } from '../search/step-order.ts'
import type { ViewSpec } from '../search/view-walk.ts'

/**
 * The rows of the tree in order, from one walk. A row is one node, or a chain of wrappers. The index is dropped
 * when a commit may have changed it and built again when next needed, so it cannot go out of sync. Its
 * items may be stale alternates.
 */
export class RowIndex {
  /** Each row's outermost node. */
  readonly items: Item[]
  /** Each row's parent row, or -1. */
  readonly parents: number[]
  /** The flags of each row's innermost node. */
  readonly flags: number[]
  /** In tree order, those under collapsed rows too. */
  readonly matches: Item[]
  readonly isComplete: boolean

  private readonly nodes: NodeList
  private readonly query: ViewSpec['query']
  private ordered: readonly Item[] | undefined
  /** Absent where each node has a row to itself. */
  private readonly chains: { rowOfNode: Int32Array; firstNodes: number[] } | undefined
  private nodeNumbers: Map<Item, number> | undefined
  private siblingPositions: { positions: Int32Array; childCounts: Int32Array } | undefined

  /** With a limit, it has only the first rows, and their counts of siblings may be short. */
  constructor(spec: ViewSpec, folds: Folds, limit = Infinity) {
    const nodes = (this.nodes = new NodeList(spec, folds, limit))
    this.matches = nodes.matches
    this.query = spec.query
    this.isComplete = nodes.isComplete
    const { items, parents, flags } = spec.isCompact ? { items: [], parents: [], flags: [] } : nodes
    this.items = items
    this.parents = parents
    this.flags = flags
    if (spec.isCompact) this.chains = this.foldChains()
  }

  /** The matches, in the order in which Enter goes through them. */
  get steps(): readonly Item[] {
    return (this.ordered ??= inStepOrder(this.matches, this.query))
  }

  /** The row that has an item, given either alternate, or -1. */
  rowOf(item: Item | undefined): number {
    const node = indexOfItem(this.nodes.items, item)
    return node < 0 || !this.chains ? node : this.chains.rowOfNode[node]!
  }

  /** The row of the innermost of a path of nodes that has one, or -1. For many calls, it is faster than `rowOf`. */
  nearestRowOf(path: readonly Item[]): number {
    this.nodeNumbers ??= new Map(this.nodes.items.map((item, node) => [item, node]))
    for (const item of path.toReversed()) {
      const node = valueOfItem(this.nodeNumbers, item)
      if (node !== undefined) return this.chains?.rowOfNode[node] ?? node
    }
    return NO_ROW
  }

  /** The nodes of a row, outermost first. */
  membersOf(row: number): Item[] {
    if (row < 0 || row >= this.items.length) return []
    if (!this.chains) return [this.items[row]!]
    const { firstNodes } = this.chains
    return this.nodes.items.slice(firstNodes[row], firstNodes[row + 1])
  }

  /** A row's main node. */
  nodeAt(row: number): Item | undefined {
    return mainNodeOf(this.membersOf(row))
  }

  /** For each of these rows that has any, the children that are left out for having no DOM. */
  withoutDomIn(start: number, end: number): Map<number, Item[]> {
    const { items, parents } = this.nodes.withoutDom
    const found = new Map<number, Item[]>()
    items.forEach((item, index) => {
      const row = this.chains!.rowOfNode[parents[index]!]!
      if (row >= start && row < end) (found.get(row) ?? found.set(row, []).get(row)!).push(item)
    })
    return found
  }

  /** How many like rows after this one are left out. */
  omittedAfter(row: number): number {
    return this.nodes.omitted.get(this.chains?.firstNodes[row] ?? row) ?? 0
  }

  levelOf(row: number): number {
    let level = 0
    for (; row !== NO_ROW; row = this.parents[row]!) level++
    return level
  }

  /** A row's position among its siblings, from 1, and their number. */
  positionOf(row: number): { position: number; siblings: number } {
    if (!this.siblingPositions) {
      const positions = new Int32Array(this.parents.length)
      const childCounts = new Int32Array(this.parents.length + 1)
      this.parents.forEach((parent, index) => (positions[index] = ++childCounts[parent + 1]!))
      this.siblingPositions = { positions, childCounts }
    }
    return {
      position: this.siblingPositions.positions[row]!,
      siblings: this.siblingPositions.childCounts[this.parents[row]! + 1]!,
    }
  }

  private foldChains(): RowIndex['chains'] {
    const { items, parents, flags } = this.nodes
    const childCounts = new Int32Array(items.length + 1)
    for (const parent of parents) childCounts[parent + 1]!++
    const rowOfNode = new Int32Array(items.length)
    const firstNodes: number[] = []
    for (let node = 0; node < items.length; node++) {
      const parent = parents[node]!
      if (!(flags[node]! & JOINS_PARENT) || childCounts[parent + 1] !== 1) {
        firstNodes.push(node)
        this.items.push(items[node]!)
        this.parents.push(parent === NO_ROW ? NO_ROW : rowOfNode[parent]!)
      }
      this.flags[(rowOfNode[node] = firstNodes.length - 1)] = flags[node]!
    }
    return { rowOfNode, firstNodes }
  }
}
