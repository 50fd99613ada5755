import type { Start } from '../../core/adapter.ts'
import type { MatchState } from '../../core/matcher.ts'
import type { Query } from '../../core/query.ts'
import { compile, search, type Criterion } from '../../core/search.ts'
import { formerNamesOf, nameOf } from '../components/names.ts'
import { HOST_ROOT, type Fiber, type Item } from '../internals.ts'
import { fiberAdapter } from './adapter.ts'
import { hasSeenServerItems } from './server-items.ts'
import { sweep, type TypeFilter } from './sweep.ts'

/** It may be called twice for a match, so it must be idempotent. */
type Convert<Result> = (item: Item, depth: number) => Result

const EVERY_TYPE: TypeFilter = { element: () => true, component: () => true }

/** Every match. The commonest search, a query over whole roots, takes a fast path that skips the adapter. */
export function findAllItems<Result>(
  starts: readonly Start<Item>[],
  criterion: Criterion<Item>,
  convert: Convert<Result>,
): Result[] {
  const isPlain =
    typeof criterion !== 'function' &&
    starts.every(({ item }) => item.tag === HOST_ROOT) &&
    !hasSeenServerItems()
  const swept = isPlain && sweepFor(starts, criterion, convert)
  if (swept) return swept
  const found: Result[] = []
  search(fiberAdapter, starts, criterion, (item, depth) => void found.push(convert(item, depth)))
  return found
}

function sweepFor<Result>(
  starts: readonly Start<Item>[],
  query: Query,
  convert: Convert<Result>,
): Result[] | null {
  const names = namesNeededBy(query)
  const filter = names ? filterByName(names) : EVERY_TYPE
  const matcher = compile(fiberAdapter, starts, query)
  const { onlyTest } = matcher
  // The filter has tested the name already.
  const isDecided = names !== null && onlyTest !== undefined && query[0]![0]!.tests.length === 1
  const found: Result[] = []
  const visit = (node: Fiber, depth: number, state: MatchState<Item>): MatchState<Item> => {
    const inner = onlyTest ? state : matcher.advance(state, node, depth)
    if (isDecided || (onlyTest ? onlyTest(node, depth) : matcher.matched)) found.push(convert(node, depth))
    return inner
  }
  return starts.every((start) => sweep(start.item as Fiber, matcher.stateAt(start), filter, visit))
    ? found
    : null
}

/** If each step has a name and none has `>`, a node of any other name changes nothing. */
function namesNeededBy(query: Query): string[] | null {
  const names = query
    .flat()
    .map(({ direct, tests: [first, ...others] }) =>
      !direct && first?.type === 'name' && others.every(({ type }) => type !== 'nth') ? first.value : null,
    )
  return names.every((name) => name !== null) ? names : null
}

function filterByName(names: readonly string[]): TypeFilter {
  const [only] = names
  return {
    element: names.length === 1 ? (type) => type === only : (type) => names.includes(type),
    component: (example) => [nameOf(example), ...formerNamesOf(example)].some((name) => names.includes(name)),
  }
}
