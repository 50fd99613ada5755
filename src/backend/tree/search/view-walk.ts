import type { Start } from '../../../core/adapter.ts'
import { Cursor } from '../../../core/cursor.ts'
import type { Query } from '../../../core/query.ts'
import { compile } from '../../../core/search.ts'
import { isHost, type Item } from '../../../fiber/item.ts'
import { isOwnedBy } from '../../../fiber/jsx/jsx-site.ts'
import { isLibraryInternal } from '../../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import { isSameItem } from '../../../fiber/tree/item-map.ts'

/** What the user has chosen to look at. */
export interface ViewSpec extends ViewFilters {
  query: Query | null
  /** Whether a match must also pass the filters, as for a lone word. */
  onlyListed?: boolean
}

export interface ViewFilters {
  starts: readonly Start<Item>[]
  wrappers: Query | null
  showsElements: boolean
  onlyOwnCode: boolean
  /** Whether wrappers, and nodes with no DOM, share a row with others. */
  isCompact?: boolean
  /** Lists only this component and what its own JSX has, elements included. */
  owner?: Item
}

/**
 * `nesting` counts all nodes from the start. `isFilteredOut` is whether the query for wrappers matches.
 * It may skip the node's subtree, or stop the walk.
 */
export type Visitor = (
  node: Item,
  depth: number,
  nesting: number,
  isMatch: boolean,
  isFilteredOut: boolean,
) => 'skip' | 'stop' | void

/** One walk, in tree order, that runs both queries on each node. */
export function walkView(spec: ViewSpec, visit: Visitor): void {
  const { starts, query, wrappers, onlyListed } = spec
  const matcher = query && compile(fiberAdapter, starts, query)
  const onlyTest = matcher?.onlyTest
  const wrapperMatcher = wrappers && compile(fiberAdapter, starts, wrappers)
  for (const start of starts) {
    // Indexed by nesting level, so that the cursor's state is only a number.
    const states = matcher ? [matcher.stateAt(start)] : []
    const wrapperStates = wrapperMatcher ? [wrapperMatcher.stateAt(start)] : []
    const cursor = new Cursor(fiberAdapter, [start], () => 0)
    for (let node; (node = cursor.next()) !== null;) {
      const { depth } = cursor
      const nesting = cursor.state++
      if (matcher && !onlyTest) states[nesting + 1] = matcher.advance(states[nesting]!, node, depth)
      if (wrapperMatcher)
        wrapperStates[nesting + 1] = wrapperMatcher.advance(wrapperStates[nesting]!, node, depth)
      const isFilteredOut = wrapperMatcher !== null && wrapperMatcher.matched
      let isMatch = onlyTest ? onlyTest(node, depth) : matcher !== null && matcher.matched
      if (isMatch && onlyListed) isMatch = !isFilteredOut && passesViewOptions(spec, node)
      const action = visit(node, depth, nesting, isMatch, isFilteredOut)
      if (action === 'stop') return
      if (action === 'skip') cursor.skip()
    }
  }
}

/** Visits the matches or, with no search, the nodes that pass the filters. Collapsed rows are included. */
export function visitListed(
  spec: ViewSpec,
  visit: (node: Item, depth: number, nesting: number) => void,
): void {
  walkView(spec, (node, depth, nesting, isMatch, isFilteredOut) => {
    if (spec.query ? isMatch : !isFilteredOut && passesViewOptions(spec, node)) visit(node, depth, nesting)
  })
}

export function listedNodesOf(spec: ViewSpec): Item[] {
  const nodes: Item[] = []
  visitListed(spec, (node) => void nodes.push(node))
  return nodes
}

/** The nodes on a path from a root that pass the filters. */
export function listedAmong(spec: ViewSpec, path: readonly Item[]): Item[] {
  const start = { item: path[0]!, ancestors: [] }
  const matcher = spec.wrappers && path.length > 0 ? compile(fiberAdapter, [start], spec.wrappers) : null
  // Going to a node outside a component's own JSX ends that view.
  const options =
    spec.owner && !passesViewOptions(spec, path.at(-1) ?? spec.owner) ? { ...spec, owner: undefined } : spec
  let state = matcher?.stateAt(start)
  let depth = 0
  return path.filter((node) => {
    state = matcher?.advance(state!, node, isHost(node) ? depth : depth++)
    return !matcher?.matched && passesViewOptions(options, node)
  })
}

/** Not part of the walk, since a search needs it only for its matches and their ancestors. */
export function passesViewOptions({ showsElements, onlyOwnCode, owner }: ViewFilters, node: Item): boolean {
  if (owner) return isSameItem(node, owner) || isOwnedBy(node, owner)
  return isHost(node) ? showsElements : !(onlyOwnCode && isLibraryInternal(node))
}
