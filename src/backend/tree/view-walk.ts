import type { Start } from '../../core/adapter.ts'
import { Cursor } from '../../core/cursor.ts'
import type { Query } from '../../core/query.ts'
import { compile } from '../../core/search.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { isLibrary } from '../../fiber/components/origins.ts'

/** What the user has chosen to look at. */
export interface ViewSpec {
  starts: readonly Start<Item>[]
  query: Query | null
  wrappers: Query | null
  showsElements: boolean
  onlyOwnCode: boolean
}

/**
 * `nesting` counts all nodes from the start. `passes` is whether the filters let the node through.
 * It may skip all below the node, or stop the walk.
 */
export type Visitor = (
  node: Item,
  depth: number,
  nesting: number,
  isMatch: boolean,
  passes: boolean,
) => 'skip' | 'stop' | void

/** One walk, in tree order, that runs the query and the filters on each node. */
export function walkView(spec: ViewSpec, visit: Visitor): void {
  const { starts, query, wrappers } = spec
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
      const passes = !wrapperMatcher?.matched && passesSwitches(spec, node)
      const wish = visit(
        node,
        depth,
        nesting,
        onlyTest ? onlyTest(node, depth) : matcher !== null && matcher.matched,
        passes,
      )
      if (wish === 'stop') return
      if (wish === 'skip') cursor.skip()
    }
  }
}

/** Those of a line of nodes, from a root down, that the filters let through. */
export function passingIn(spec: ViewSpec, line: readonly Item[]): Item[] {
  const start = { item: line[0]!, ancestors: [] }
  const matcher = spec.wrappers && line.length > 0 ? compile(fiberAdapter, [start], spec.wrappers) : null
  let state = matcher?.stateAt(start)
  let depth = 0
  return line.filter((node) => {
    state = matcher?.advance(state!, node, isHost(node) ? depth : depth++)
    return !matcher?.matched && passesSwitches(spec, node)
  })
}

function passesSwitches({ showsElements, onlyOwnCode }: ViewSpec, node: Item): boolean {
  return isHost(node) ? showsElements : !(onlyOwnCode && isLibrary(node))
}
