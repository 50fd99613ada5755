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
export interface ViewSpec {
  starts: readonly Start<Item>[]
  query: Query | null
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
 * It may skip all below the node, or stop the walk.
 */
export type Visitor = (
  node: Item,
  depth: number,
  nesting: number,
  isMatch: boolean,
  isFilteredOut: boolean,
) => 'skip' | 'stop' | void

/** One walk, in tree order, that runs both queries on each node. */
export function walkView(
  { starts, query, wrappers }: Pick<ViewSpec, 'starts' | 'query' | 'wrappers'>,
  visit: Visitor,
): void {
  const matcher = query && compile(fiberAdapter, starts, query)
  const onlyTest = matcher?.onlyTest
  const wrapperMatcher = wrappers && compile(fiberAdapter, starts, wrappers)
  for (const start of starts) {
    // By nesting, so that the cursor need hand down only a number.
    const states = matcher ? [matcher.stateAt(start)] : []
    const wrapperStates = wrapperMatcher ? [wrapperMatcher.stateAt(start)] : []
    const cursor = new Cursor(fiberAdapter, [start], () => 0)
    for (let node; (node = cursor.next()) !== null;) {
      const { depth } = cursor
      const nesting = cursor.state++
      if (matcher && !onlyTest) states[nesting + 1] = matcher.advance(states[nesting]!, node, depth)
      if (wrapperMatcher)
        wrapperStates[nesting + 1] = wrapperMatcher.advance(wrapperStates[nesting]!, node, depth)
      const isMatch = onlyTest ? onlyTest(node, depth) : matcher !== null && matcher.matched
      const wish = visit(node, depth, nesting, isMatch, wrapperMatcher !== null && wrapperMatcher.matched)
      if (wish === 'stop') return
      if (wish === 'skip') cursor.skip()
    }
  }
}

/** Those of a line of nodes, from a root down, that the filters let through. */
export function passingIn(spec: ViewSpec, line: readonly Item[]): Item[] {
  const start = { item: line[0]!, ancestors: [] }
  const matcher = spec.wrappers && line.length > 0 ? compile(fiberAdapter, [start], spec.wrappers) : null
  // Going to a node outside a component's own JSX ends that view.
  const switches =
    spec.owner && !passesSwitches(spec, line.at(-1) ?? spec.owner) ? { ...spec, owner: undefined } : spec
  let state = matcher?.stateAt(start)
  let depth = 0
  return line.filter((node) => {
    state = matcher?.advance(state!, node, isHost(node) ? depth : depth++)
    return !matcher?.matched && passesSwitches(switches, node)
  })
}

/** Apart from the walk, since a search asks it only of the nodes above its matches. */
export function passesSwitches({ showsElements, onlyOwnCode, owner }: ViewSpec, node: Item): boolean {
  if (owner) return isSameItem(node, owner) || isOwnedBy(node, owner)
  return isHost(node) ? showsElements : !(onlyOwnCode && isLibraryInternal(node))
}
