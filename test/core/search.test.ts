// @vitest-environment node
import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Start, TreeAdapter } from '../../src/core/adapter.ts'
import { parseQuery } from '../../src/core/parse.ts'
import type { Chain, Query, Test } from '../../src/core/query.ts'
import { searchAll, searchFirst } from '../../src/core/search.ts'
import { selectorOf } from '../../src/core/selector.ts'
import { ancestorsOf, chainOf, isElement, isNode, plain, plainAdapter, type Plain } from './plain-tree.ts'

const nodesOf = (item: Plain): Plain[] => [...(isNode(item) ? [item] : []), ...item.children.flatMap(nodesOf)]
const below = (item: Plain) => item.children.flatMap(nodesOf)
const depthOf = (node: Plain) => ancestorsOf(node).filter((each) => !isElement(each)).length
const textOf = (item: Plain): string =>
  item.name === '#text' ? (item.props.text as string) : item.children.map(textOf).join('')

/** The query language as docs/queries.md words it, with no thought for speed. A null scope is the whole tree. */
function reference(root: Plain, scope: Plain | null, query: Query): Plain[] {
  const all = nodesOf(root)
  const under = (outer: Plain | null) => (outer ? below(outer) : all)

  function follow(outer: Plain | null, direct: boolean): Plain[] {
    return under(outer).filter((node) => {
      const between = ancestorsOf(node).slice(outer ? ancestorsOf(outer).length + 1 : 0)
      return !direct || between.every((each) => isElement(each) !== (outer !== null && isElement(outer)))
    })
  }

  /** The matches of a chain in the whole tree, and the node that each :nth chose. */
  function evaluate(chain: Chain, from: Plain | null, chosen = new Map<Test, Plain | undefined>()): Plain[] {
    let found = [from]
    for (const { direct, tests } of chain) {
      const reached = new Set(found.flatMap((outer) => follow(outer, direct)))
      let matches = all.filter((node) => reached.has(node))
      for (const each of tests) {
        if (each.type === 'nth' && !chosen.has(each))
          chosen.set(each, matches.filter((node) => under(scope).includes(node))[each.position - 1])
        const accepts = each.type === 'nth' ? (node: Plain) => node === chosen.get(each) : acceptor(each)
        matches = matches.filter(accepts)
      }
      found = matches
    }
    return found as Plain[]
  }

  const anywhere = (chains: Query) =>
    chains.flatMap((chain) => evaluate(chain, chain[0]!.direct ? scope : null))

  function holdersOf(chain: Chain): Plain[] {
    const chosen = new Map()
    evaluate(chain.with(0, { ...chain[0]!, direct: false }), null, chosen)
    return all.filter((node) => evaluate(chain, node, chosen).length > 0)
  }

  function acceptor(each: Test): (node: Plain) => boolean {
    switch (each.type) {
      case 'name':
        return (node) => node.name === each.value
      case 'id':
        return (node) => node.props.id === each.value
      case 'text':
        return (node) => textOf(node).includes(each.value)
      case 'depth':
        return (node) => depthOf(node) >= each.min && depthOf(node) <= each.max
      case 'not': {
        const excluded = anywhere(each.query)
        return (node) => !excluded.includes(node)
      }
      case 'has': {
        const holders = each.query.flatMap(holdersOf)
        return (node) => holders.includes(node)
      }
      default:
        throw new Error(`The reference has no ${each.type}`)
    }
  }

  const matches = anywhere(query)
  return under(scope).filter((node) => matches.includes(node))
}

/** Each entry hangs from one of the last few, which makes trees both deep and branched. */
const trees = fc
  .array(
    fc.tuple(
      fc.constantFrom('A', 'B', 'a', 'b', 'A', 'a', '#group'),
      fc.constantFrom(undefined, undefined, 'x', 'y z'),
      fc.constantFrom('', '', 'p', 'q'),
      fc.nat(3),
    ),
    { minLength: 4, maxLength: 24, size: 'max' },
  )
  .map((entries) => {
    const build = (index: number): Plain[] =>
      entries.flatMap(([name, id, text, back], at) =>
        at > index && Math.max(-1, at - 1 - back) === index
          ? [plain(name, { id }, [text, ...build(at)])]
          : [],
      )
    return plain('#group', {}, build(-1))
  })

function queries(nesting: number): fc.Arbitrary<string> {
  const local = fc.constantFrom('#x', ':nth(1)', ':nth(2)', ':depth(1..2)', ':text(pq)')
  const nested = () =>
    fc.tuple(fc.constantFrom('not', 'has'), queries(nesting - 1)).map(([type, inner]) => `:${type}(${inner})`)
  const filters = fc.array(nesting > 0 ? fc.oneof(local, nested(), nested()) : local, { maxLength: 2 })
  const step = fc
    .tuple(
      fc.constantFrom('', '', '> '),
      fc.constantFrom('A', 'a', 'B', '*', '*'),
      fc.oneof(fc.constant([]), filters),
    )
    .map((parts) => parts.flat().join(''))
  const chain = fc.array(step, { minLength: 1, maxLength: 3 }).map((steps) => steps.join(' '))
  return fc.array(chain, { minLength: 1, maxLength: 2 }).map((chains) => chains.join(', '))
}

const startOf = (root: Plain, scope: Plain | null = null): Start<Plain>[] => [
  scope ? { item: scope, ancestors: ancestorsOf(scope), exclusive: true } : { item: root, ancestors: [] },
]

test('a search agrees with the naive reference, in any scope, order and depth limit', () => {
  let withMatches = 0
  fc.assert(
    fc.property(trees, queries(2), fc.nat(8), fc.nat(4), (root, text, scopeAt, maxDepth) => {
      const all = nodesOf(root)
      const scope = scopeAt < 4 ? (all[scopeAt] ?? null) : null
      const query = parseQuery(text)
      const starts = startOf(root, scope)
      const expected = reference(root, scope, query)
      const numbered = (nodes: Plain[]) => nodes.map((node) => all.indexOf(node))
      if (expected.length > 0) withMatches++

      expect(numbered(searchAll(plainAdapter, starts, query))).toEqual(numbered(expected))
      expect(searchFirst(plainAdapter, starts, query)).toBe(expected[0] ?? null)
      const shallow = expected.filter((node) => depthOf(node) <= maxDepth)
      expect(numbered(searchAll(plainAdapter, starts, query, { order: 'breadth', maxDepth }))).toEqual(
        numbered(shallow.toSorted((a, b) => depthOf(a) - depthOf(b))),
      )
    }),
    { numRuns: 1500 },
  )
  expect(withMatches).toBeGreaterThan(450)
})

test("every node's selector finds that node alone", () => {
  fc.assert(
    fc.property(trees, (root) => {
      for (const node of nodesOf(root)) {
        const selector = selectorOf(plainAdapter, startOf(root), node, ancestorsOf(node), () => true)!
        const found = searchAll(plainAdapter, startOf(root), parseQuery(selector))
        expect(found.length === 1 && found[0] === node, selector).toBe(true)
      }
    }),
    { numRuns: 150 },
  )
})

test('breadth order goes by depth when starts differ in depth', () => {
  const deep = plain('Deep')
  chainOf(2, 'Above', deep)
  const starts = [{ item: deep, ancestors: ancestorsOf(deep) }, ...startOf(chainOf(1, 'Top', plain('Mid')))]
  const found = searchAll(plainAdapter, starts, () => true, { order: 'breadth' })
  expect(found.map(({ name }) => name)).toEqual(['Top', 'Mid', 'Deep'])
})

test.each([
  ['descendants', `${'A '.repeat(60)}Z`, 0],
  ['mixed combinators', `${'A > A '.repeat(30)}> B`, 1],
  ['nested :has', `${':has(A '.repeat(60)}B${')'.repeat(60)}`, 500 - 119],
  ['nested :not', `${':not(A '.repeat(60)}B${')'.repeat(60)}:not(A)`, 1],
  [':nth in :has', `${':has(A:nth(1), '.repeat(30)}Z${')'.repeat(30)}`, 0],
  [':text', `${':text(x) '.repeat(59)}B`, 1],
])('the work of %s on a deep tree is bounded by nodes × steps', (_, text, count) => {
  const levels = 500
  let budget = levels * 60 * 8
  const spend = () => {
    if (--budget < 0) throw new Error('Too much work')
  }
  const metered: TreeAdapter<Plain> = {
    ...plainAdapter,
    child: (...parameters) => (spend(), plainAdapter.child(...parameters)),
    name: (node) => (spend(), node.name),
  }
  const root = chainOf(levels, 'A', plain('B', {}, ['x']))
  const found = searchAll(metered, startOf(root), parseQuery(text))
  expect(found).toHaveLength(count)
})
