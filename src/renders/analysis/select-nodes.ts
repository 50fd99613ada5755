import type { ExtendedAdapter } from '../../core/adapter.ts'
import { testsIn, type Query, type Test } from '../../core/query.ts'
import { plainCursor } from '../../core/cursor.ts'
import { compile, search } from '../../core/search.ts'
import { needOf } from '../../fiber/filter-declarations.ts'
import { renderFilters } from '../../fiber/rendering/render-counts.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import type { CommitLog } from '../commit-log.ts'
import { activeNodesOf } from '../effects/model.ts'
import type { LoggedCommit, RecordedNode, RecordedType } from '../model.ts'

const FILTERS = {
  ...renderFilters<RecordedNode>(() => (node) => node),
  looping: () => (node: RecordedNode) => node.isLooping === true,
  mine: () => (node: RecordedNode) => node.type.source !== null && !node.type.isLibrary,
}

const TESTS_OF_TYPE = new Set<Test['type']>(['name', 'pattern', 'kind', 'file', 'extends', 'not'])
const LASTING_TESTS = new Set<Test['type']>([...TESTS_OF_TYPE, 'id', 'like', 'depth'])

/** The recorded nodes as a tree for the core: those that rendered, and all above them. */
function historyAdapter(
  children: ReadonlyMap<RecordedNode | null, RecordedNode[]>,
): ExtendedAdapter<RecordedNode> {
  return {
    child: (parent, _previous, index) => children.get(parent)?.[index],
    name: ({ type }) => type.name,
    formerNames: ({ type }) => type.formerNames,
    baseNames: ({ type }) => type.baseNames ?? [],
    isElement: ({ type }) => type.kind === 'element',
    ids: ({ ids }) => ids,
    key: ({ key }) => key,
    kind: ({ type }) => type.kind,
    file: ({ type }) => type.source?.file,
    filters: FILTERS,
  }
}

/** Whether a query gives the same answer for a node whenever it is asked. */
export function isLasting(query: Query): boolean {
  return testsIn(query).every(({ type }) => LASTING_TESTS.has(type))
}

/** For a query that asks nothing but a node's type, that test. The totals can answer it for dropped commits too. */
export function typeTestOf(query: Query): ((type: RecordedType) => boolean) | null {
  const isOneStep = (each: Query): boolean => each.every((chain) => chain.length === 1 && !chain[0]!.direct)
  const isOfType = (test: Test): boolean =>
    TESTS_OF_TYPE.has(test.type) && (!('query' in test) || isOneStep(test.query))
  if (!isOneStep(query) || !testsIn(query).every(isOfType)) return null
  const matcher = compile(historyAdapter(new Map()), [], query)
  const answers = new Map<RecordedType, boolean>()
  return (type) => {
    let answer = answers.get(type)
    if (answer !== undefined) return answer
    const item = { type, parent: null, key: null, ids: [], renders: 0, avoidable: 0, lastReason: null }
    matcher.advance(matcher.stateAt({ item, ancestors: [] }), item, 0)
    answers.set(type, (answer = matcher.matched))
    return answer
  }
}

export function isRecordedFilter(name: string): boolean {
  return Object.hasOwn(FILTERS, name)
}

/**
 * The nodes of some commits that match a query. One that is still mounted is asked as it is now, with its props
 * and all around it. Of any other, the recording has the name, ids, kind and ancestors.
 */
export function selectNodes(
  log: CommitLog,
  commits: readonly Pick<LoggedCommit, 'nodes'>[],
  query: Query,
): Set<RecordedNode> {
  const children = childrenIn([...commits, { nodes: activeNodesOf(log) }])
  const selected = new Set<RecordedNode>()
  const starts = (children.get(null) ?? []).map((item) => ({ item, ancestors: [] }))
  search(historyAdapter(children), starts, query, (node) => void selected.add(node))
  const { page } = log
  if (!page || testsIn(query).every((test) => LASTING_TESTS.has(test.type) || needOf(test) === 'recording'))
    return selected

  const scope = page.scope()
  const cursor = plainCursor(fiberAdapter, scope)
  for (let item; (item = cursor.next());) selected.delete(page.nodeOf(item)!)
  const adapter = {
    ...fiberAdapter,
    filters: { ...fiberAdapter.filters, ...renderFilters(() => page.nodeOf) },
  }
  search(adapter, scope, query, (item) => {
    const node = page.nodeOf(item)
    if (node) selected.add(node)
  })
  return selected
}

function childrenIn(
  commits: readonly Pick<LoggedCommit, 'nodes'>[],
): Map<RecordedNode | null, RecordedNode[]> {
  const children = new Map<RecordedNode | null, RecordedNode[]>()
  const placed = new Set<RecordedNode>()
  let previous: readonly RecordedNode[] = []
  for (const { nodes } of commits) {
    for (let index = 0; index < nodes.length; index++) {
      // Commits that follow each other often render the same nodes.
      if (nodes[index] === previous[index]) continue
      for (let node: RecordedNode | null = nodes[index]!; node && !placed.has(node); node = node.parent) {
        placed.add(node)
        const siblings = children.get(node.parent)
        if (siblings) siblings.push(node)
        else children.set(node.parent, [node])
      }
    }
    previous = nodes
  }
  return children
}
