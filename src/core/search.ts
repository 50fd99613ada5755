import type { Start, TreeAdapter } from './adapter.ts'
import { Cursor, type WalkOptions } from './cursor.ts'
import { nodesHaving } from './has.ts'
import { Matcher, type CompiledStep } from './matcher.ts'
import { allOf, compileLocalTest, type NodeTest } from './node-test.ts'
import type { Chain, Query, Test } from './query.ts'

/** What to search for: a parsed query, or any test of one node. */
export type Criterion<T> = Query | NodeTest<T>

/** Calls `visit` for each match, until it returns true. */
export function search<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  criterion: Criterion<T>,
  visit: (node: T, depth: number) => boolean | void,
  options?: WalkOptions,
): void {
  run(adapter, starts, compile(adapter, starts, criterion), visit, options)
}

export function searchAll<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  criterion: Criterion<T>,
  options?: WalkOptions,
): T[] {
  const found: T[] = []
  search(adapter, starts, criterion, (node) => void found.push(node), options)
  return found
}

export function searchFirst<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  criterion: Criterion<T>,
  options?: WalkOptions,
): T | null {
  let found: T | null = null
  search(adapter, starts, criterion, (node) => (found = node) !== null, options)
  return found
}

/** A matcher for the caller's own walk. It is valid only until the tree changes. */
export function compile<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  criterion: Criterion<T>,
): Matcher<T> {
  if (typeof criterion === 'function') return new Matcher(adapter, [[{ direct: false, test: criterion }]])

  // Steps are also tested above the starts, so :has and :not must know the whole tree.
  const whole = starts.map(({ item, ancestors }) => ({ item: ancestors[0] ?? item, ancestors: [] }))

  /** In a `relative` chain, that of a :has, the first step is relative to the node under test. */
  function compileChain(chain: Chain, relative = false): CompiledStep<T>[] {
    const steps: CompiledStep<T>[] = []
    // What an :nth counts. After one, all that came before stands for a single node.
    let counted: CompiledStep<T>[] = []
    for (const step of chain) {
      let direct = step.direct && !(relative && steps.length === 0)
      let tests: NodeTest<T>[] = []
      for (const test of step.tests) {
        if (test.type !== 'nth') {
          tests.push(compileTest(test))
          continue
        }
        const chosen = nthMatch([...counted, { direct, test: allOf(tests) }], test.position)
        counted = []
        direct = false
        tests = [(node) => node === chosen]
      }
      counted.push({ direct, test: allOf(tests) })
      steps.push({ direct: step.direct, test: allOf(tests) })
    }
    return relative ? steps : counted
  }

  function nthMatch(steps: CompiledStep<T>[], position: number): T | null {
    let chosen: T | null = null
    run(
      adapter,
      starts,
      new Matcher(adapter, [steps]),
      (node) => --position === 0 && (chosen = node) !== null,
    )
    return chosen
  }

  function compileTest(test: Exclude<Test, { type: 'nth' }>): NodeTest<T> {
    if (!('query' in test)) return compileLocalTest(adapter, test)
    const tests = test.query.map(test.type === 'has' ? hasTest : isTest)
    const matchesAny: NodeTest<T> = (node, depth) => tests.some((each) => each(node, depth))
    return test.type === 'has' ? matchesAny : (node, depth) => !matchesAny(node, depth)
  }

  function hasTest(chain: Chain): NodeTest<T> {
    let holders: Set<T> | undefined
    return (node) => (holders ??= nodesHaving(adapter, whole, compileChain(chain, true))).has(node)
  }

  function isTest(chain: Chain): NodeTest<T> {
    const steps = compileChain(chain)
    if (steps.length === 1 && !steps[0]!.direct) return steps[0]!.test
    const matches = new Set<T>()
    run(
      adapter,
      steps[0]!.direct ? starts : whole,
      new Matcher(adapter, [steps]),
      (node) => void matches.add(node),
    )
    return (node) => matches.has(node)
  }

  return new Matcher(
    adapter,
    criterion.map((chain) => compileChain(chain)),
  )
}

function run<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  matcher: Matcher<T>,
  visit: (node: T, depth: number) => boolean | void,
  options?: WalkOptions,
): void {
  const cursor = new Cursor(adapter, starts, (start) => matcher.stateAt(start), options)
  const { onlyTest } = matcher
  for (let node; (node = cursor.next()) !== null;) {
    if (!onlyTest) cursor.state = matcher.advance(cursor.state, node, cursor.depth)
    const isMatch = onlyTest ? onlyTest(node, cursor.depth) : matcher.matched
    if (isMatch && visit(node, cursor.depth) === true) return
  }
}
