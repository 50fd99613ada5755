import { hasShownContent, soleContentOf } from '../../../fiber/dom/shown-content.ts'
import { isHost, type Item } from '../../../fiber/item.ts'
import { nameOf } from '../../../fiber/components/names.ts'
import type { Folds } from './folds.ts'
import { passesViewOptions, walkView, type ViewSpec } from '../search/view-walk.ts'
import { Run } from './runs.ts'

export const MATCH = 1
export const COLLAPSED = 2
export const HAS_CHILDREN = 4
/** The node may share the row of its parent, if that has no other child. */
export const JOINS_PARENT = 8

export const NO_ROW = -1
/** A node that is left out of a run costs this much of a row. */
const COST_OF_OMITTED = 0.1

/** The nodes that a view lists, in tree order, before chains of them are folded into rows. */
export class NodeList {
  readonly items: Item[] = []
  /** Each node's parent in this list, or -1. */
  readonly parents: number[] = []
  readonly flags: number[] = []
  /** Including those under collapsed nodes. */
  readonly matches: Item[] = []
  /** The nodes that are left out for having no DOM, and their parents in this list. */
  readonly withoutDom: { items: Item[]; parents: number[] } = { items: [], parents: [] }
  /** For the last listed node of each run that is cut short, how many rows are left out. */
  readonly omitted = new Map<number, number>()

  /** False if the walk stopped at its limit. */
  isComplete = true

  private readonly spec: ViewSpec
  private readonly folds: Folds

  /** While browsing, `limit` counts rows, and in a search nodes. */
  constructor(spec: ViewSpec, folds: Folds, limit: number) {
    this.spec = spec
    this.folds = folds
    if (spec.query) this.listMatches(limit)
    else this.listAll(limit)
  }

  private listAll(limit: number): void {
    const { spec, items, flags, withoutDom } = this
    // Indexed by nesting level: what each node on the current path passes to its children.
    const listedParents = [NO_ROW]
    /** The child that makes up all of the listed parent's content, if there is one. */
    const soleContents: (Item | null)[] = [null]
    const parentHasDom = [false]
    /** Indexed like `items`. */
    const nestings: number[] = []
    const runs = new Map<number, Run>()
    let rows = 0

    walkView(spec, (node, depth, nesting, _, isFilteredOut) => {
      const parent = (listedParents[nesting + 1] = listedParents[nesting]!)
      const isSole = soleContents[nesting] === node
      if (isFilteredOut || !passesViewOptions(spec, node)) {
        soleContents[nesting + 1] = isSole ? soleContentOf(node) : null
        parentHasDom[nesting + 1] = parentHasDom[nesting]!
        return undefined
      }

      let joinsParent = false
      if (spec.isCompact) {
        // Down a chain of wrappers the answer stays the same, and asking each would take quadratic time.
        const isWrapped = isSole && nestings[parent] === nesting - 1 && !isHost(items[parent]!)
        const hasDom = isWrapped ? parentHasDom[nesting]! : hasShownContent(node)
        if (!hasDom && parentHasDom[nesting] && this.mayLeaveOut(node, parent)) {
          withoutDom.items.push(node)
          withoutDom.parents.push(parent)
          return 'skip'
        }
        soleContents[nesting + 1] = soleContentOf(node)
        parentHasDom[nesting + 1] = hasDom
        joinsParent = isSole && this.mayJoin(node, parent)
      }
      if (parent !== NO_ROW && (flags[parent]! |= HAS_CHILDREN) & COLLAPSED && !joinsParent) return 'skip'
      if (parent !== NO_ROW && !joinsParent && this.folds.shortensRunsIn(items[parent]!)) {
        const run = runs.get(parent) ?? runs.set(parent, new Run()).get(parent)!
        const action = run.add(nameOf(node), items.length, this.folds.isRevealed(node))
        if (action === 'cut') {
          rows -= this.cutFrom(run.cutFrom, runs)
          nestings.length = items.length
        }
        if (action !== 'list') {
          this.omitted.set(run.lastKept, run.omitted)
          return (rows += COST_OF_OMITTED) >= limit ? this.stop() : 'skip'
        }
      }
      listedParents[nesting + 1] = this.add(node, depth, parent, joinsParent ? JOINS_PARENT : 0)
      nestings.push(nesting)
      return !joinsParent && ++rows >= limit ? this.stop() : undefined
    })
  }

  private listMatches(limit: number): void {
    const { spec, items, flags, matches } = this
    // The path from the start to the current node. A node on it is listed once a match is found below.
    const path: Item[] = []
    const depths: number[] = []
    const areFilteredOut: boolean[] = []
    const listedParents: number[] = []
    let settled = 0

    walkView(spec, (node, depth, nesting, isMatch, isFilteredOut) => {
      path[nesting] = node
      depths[nesting] = depth
      areFilteredOut[nesting] = isFilteredOut
      if (settled > nesting) settled = nesting
      if (!isMatch) return undefined
      matches.push(node)

      for (; settled <= nesting; settled++) {
        const item = path[settled]!
        const parent = (listedParents[settled] = settled === 0 ? NO_ROW : listedParents[settled - 1]!)
        const isAbove = settled < nesting
        if (isAbove && (areFilteredOut[settled] || !passesViewOptions(spec, item))) continue
        if (parent !== NO_ROW && (flags[parent]! |= HAS_CHILDREN) & COLLAPSED) continue
        const mayJoin = isAbove && spec.isCompact && this.mayJoin(item, parent)
        listedParents[settled] = this.add(
          item,
          depths[settled]!,
          parent,
          mayJoin ? JOINS_PARENT : isAbove ? 0 : MATCH,
        )
      }
      return items.length >= limit ? this.stop() : undefined
    })
  }

  /** Takes back the nodes from an index on. Returns how many rows they made. */
  private cutFrom(start: number, runs: Map<number, Run>): number {
    const { items, parents, flags, withoutDom, omitted } = this
    for (let index = start; index < items.length; index++) {
      runs.delete(index)
      omitted.delete(index)
    }
    items.length = parents.length = start
    withoutDom.items = withoutDom.items.filter((_, index) => withoutDom.parents[index]! < start)
    withoutDom.parents = withoutDom.parents.filter((parent) => parent < start)
    return flags.splice(start).filter((each) => !(each & JOINS_PARENT)).length
  }

  private stop(): 'stop' {
    this.isComplete = false
    return 'stop'
  }

  private mayLeaveOut(node: Item, parent: number): boolean {
    return !isHost(node) && !this.folds.isRevealed(node) && !this.folds.unfoldedChainOf(this.items[parent]!)
  }

  /** While browsing, an element that the user asked to see keeps its own row. */
  private mayJoin(node: Item, parent: number): boolean {
    if (parent === NO_ROW || this.flags[parent]! & MATCH) return false
    const above = this.items[parent]!
    if (!this.spec.query && (isHost(node) || isHost(above))) return false
    return !this.folds.unfoldedChainOf(above) && !this.folds.unfoldedChainOf(node)
  }

  private add(node: Item, depth: number, parent: number, flags: number): number {
    this.parents.push(parent)
    this.flags.push(flags | (this.folds.isOpen(node, depth) ? 0 : COLLAPSED))
    return this.items.push(node) - 1
  }
}
