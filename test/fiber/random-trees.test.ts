import fc from 'fast-check'
import { expect, test } from 'vitest'
import { plainCursor } from '../../src/core/cursor.ts'
import { parseQuery } from '../../src/core/parse.ts'
import { search } from '../../src/core/search.ts'
import { fiberAdapter, idsOf } from '../../src/fiber/tree/adapter.ts'
import { onCommit } from '../../src/fiber/commits/commits.ts'
import { didRender, type Diff } from '../../src/fiber/commits/diff.ts'
import { findAllItems } from '../../src/fiber/tree/find-all.ts'
import { innerFiber, type Fiber, type Item } from '../../src/fiber/internals.ts'
import { locate } from '../../src/fiber/tree/locate.ts'
import { itemsOfUnseenTypes } from '../../src/fiber/tree/mounted-types.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createInspector, type TreeNode } from '../../src/index.ts'
import { onEveryReact, unmountAll } from './reacts.ts'
import { createModelApp, histories, type Row } from './tree-model.ts'

const numRuns = Number(process.env.FAST_CHECK_RUNS ?? 8)
const scope = createScope()
const lines = (rows: Row[]) => rows.map((row) => Object.values(row).join(' ')).join('\n')
const rowOf = ({ id, name, depth, parent, props }: TreeNode): Row => ({
  id: id!,
  name,
  depth,
  parent: parent?.id ?? null,
  stamp: props.stamp,
})

/** The plain walk: each committed node, with its ancestors. */
function walk(): Map<Fiber, Item[]> {
  const found = new Map<Fiber, Item[]>()
  const cursor = plainCursor(fiberAdapter, scope()) as any
  for (let item; (item = cursor.next());) {
    found.set(item, cursor.state ?? [])
    cursor.state = [...found.get(item)!, item]
  }
  return found
}

const parsed = (...texts: string[]) => texts.map((text) => parseQuery(text))
const ONE_STEP_QUERIES = parsed('*', ':depth(2..3)', ':kind(memo)', ':has(:kind(element))', ':nth(3)')
const CHAIN_QUERIES = parsed(
  'Plain',
  'Memo Class',
  'div Compared[id], Suspense Forward',
  'Plain > div',
  'Class:nth(2) Memo',
  'Memo:has(div) div',
  'Context.Provider Suspense',
)

let variant = 0

onEveryReact((kit) => {
  // Each variant tries other histories.
  const settings = { numRuns, seed: fc.readConfigureGlobal().seed! + variant++ }

  test('the tree and its nodes follow the model', () => {
    const property = fc.property(histories, (history) => {
      const app = createModelApp(kit)
      const inspector = createInspector()
      const held = new Map<string, TreeNode>()
      for (const edit of history) {
        app.apply(edit)
        const rows = app.rows()
        const ids = app.ids()

        // Held nodes are read before any walk, which must not be what keeps them current.
        const kept = rows.filter(({ id }) => held.has(id))
        expect(lines(kept.map(({ id }) => rowOf(held.get(id)!)))).toBe(lines(kept))
        // What is removed from suspended content may stay until that content is shown.
        const judged = [...held].filter(([id]) => ids.has(id) || !app.isSuspended())
        expect(judged.filter(([id, node]) => node.mounted !== ids.has(id)).map(([id]) => id)).toEqual([])

        const nodes = [...inspector.walk()]
        expect(lines(nodes.map(rowOf))).toBe(lines(rows))
        expect(nodes.filter((node) => (held.get(node.id!) ?? node) !== node).map(rowOf)).toEqual([])
        for (const node of nodes) if (ids.has(node.id!)) held.set(node.id!, node)
      }
      app.unmount()
      expect([...held.values()].filter((node) => node.mounted)).toHaveLength(0)
    })
    fc.assert(property.afterEach(unmountAll), settings)
  })

  if (kit.hook === 'late') return

  test('the short cut of findAll finds what the walk finds, at the same depths', () => {
    const property = fc.property(histories, (history) => {
      const app = createModelApp(kit)
      for (const [step, edit] of history.entries()) {
        app.apply(edit)
        for (const query of [...ONE_STEP_QUERIES, CHAIN_QUERIES[step % CHAIN_QUERIES.length]!]) {
          const walked: string[] = []
          search(
            fiberAdapter,
            scope(),
            query,
            (item, depth) => void walked.push(`${idsOf(item)[0]}:${depth}`),
          )
          expect(findAllItems(scope(), query, (item, depth) => `${idsOf(item)[0]}:${depth}`)).toEqual(walked)
        }
      }
    })
    fc.assert(property.afterEach(unmountAll), settings)
  })

  test('looking only where a commit went misses no type', () => {
    const property = fc.property(histories, (history) => {
      const app = createModelApp(kit)
      const seen = new WeakSet<object>()
      const unseenTypes = (known: WeakSet<object>, changedOnly = false) =>
        itemsOfUnseenTypes(scope(), known, changedOnly).map(({ type }) => type)
      const found = new Set(unseenTypes(seen))
      const stop = onCommit(() => unseenTypes(seen, true).forEach((each) => found.add(each)))
      for (const edit of history) {
        app.apply(edit)
        expect(unseenTypes(new WeakSet()).filter((each) => !found.has(each))).toEqual([])
      }
      stop()
    })
    fc.assert(property.afterEach(unmountAll), settings)
  })

  test('locate finds what the walk finds, from either alternate', () => {
    const property = fc.property(histories, (history) => {
      const app = createModelApp(kit)
      for (const edit of history) {
        app.apply(edit)
        const misplaced = [...walk()].filter(([item, ancestors]) =>
          [item, item.alternate ?? item].some((twin) => {
            const found = locate(twin)
            const above = found?.ancestors ?? []
            return (
              found?.item !== item ||
              above.length !== ancestors.length ||
              above.some((each, at) => each !== ancestors[at])
            )
          }),
        )
        expect(misplaced.map(([item]) => idsOf(item))).toEqual([])
      }
    })
    fc.assert(property.afterEach(unmountAll), settings)
  })

  test("a commit's diff tells what two walks would", () => {
    const shape = () => [...walk()].map(([item, above]) => `${idsOf(item)[0]}:${above.length}`).join()
    const property = fc.property(histories, (history) => {
      const app = createModelApp(kit)
      for (const edit of history) {
        const wasSuspended = app.isSuspended()
        const shapeBefore = shape()
        const before = new Map([...walk().keys()].map((item) => [idsOf(item)[0]!, item.memoizedProps]))
        const diffs: Diff[] = []
        const reported = new Set<string>()
        const reportedRenders = new Set<string>()
        const stop = onCommit((commit) => {
          diffs.push(commit.diff())
          for (const fiber of commit.diff().updated.filter((each) => fiberAdapter.isNode!(each)))
            reported.add(idsOf(fiber)[0]!)
          for (const fiber of commit
            .diff()
            .updated.filter((each) => each === innerFiber(each) && didRender(each)))
            reportedRenders.add((fiber.memoizedProps as any)?.model?.id)
        })
        app.rendered.clear()
        app.apply(edit)
        stop()

        const isStructural = diffs.some(({ structural }) => structural)
        if (shape() !== shapeBefore) expect(isStructural).toBe(true)
        else if (edit.type === 'stamp' && !wasSuspended) expect(isStructural).toBe(false)

        const survivors = [...walk().keys()].filter((item) => before.has(idsOf(item)[0]!))
        const ids = survivors.map((item) => idsOf(item)[0]!)
        const withNewProps = ids.filter((id, at) => survivors[at]!.memoizedProps !== before.get(id))
        expect(withNewProps.filter((id) => !reported.has(id))).toEqual([])
        expect(ids.filter((id) => reportedRenders.has(id))).toEqual(ids.filter((id) => app.rendered.has(id)))
      }
    })
    fc.assert(property.afterEach(unmountAll), settings)
  })
})
