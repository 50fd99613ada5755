import fc from 'fast-check'
import { memo } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Folds } from '../../src/backend/tree/rows/folds.ts'
import { RowIndex } from '../../src/backend/tree/rows/row-index.ts'
import { parseQuery } from '../../src/core/parse.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createInspector, type TreeNode } from '../../src/index.ts'
import { connect } from './connect.ts'
import { render } from './render.ts'

interface Shape {
  type: 'A' | 'B' | 'C' | 'div'
  children: Shape[]
}

function A({ children }: any) {
  return children
}
function B({ children }: any) {
  return <>{children}</>
}
const C = memo(function C({ children }: any) {
  return children
})
const TYPES = { A, B, C, div: 'div' }

/** The bits of `tones` set a prop, so that one shape can be drawn again with no change of structure. */
function draw(shapes: Shape[], tones: number, next = { index: 0 }): any[] {
  return shapes.map(({ type, children }) => {
    const Type: any = TYPES[type]
    const index = next.index++
    return (
      <Type key={index} title={(tones >> (index % 30)) & 1 ? 'hot' : 'cold'}>
        {draw(children, tones, next)}
      </Type>
    )
  })
}

const { forest } = fc.letrec<{ forest: Shape[]; shape: Shape }>((tie) => ({
  forest: fc.oneof({ maxDepth: 4 }, fc.constant([]), {
    weight: 4,
    arbitrary: fc.array(tie('shape'), { maxLength: 3 }),
  }),
  shape: fc.record({ type: fc.constantFrom('A', 'B', 'C', 'div'), children: tie('forest') }),
}))
const queries = ['', '', 'A', 'div', 'A B', 'A > C', '[title=hot]', 'B:has([title=hot])', ':nth(2)', '#3']
const view = fc.record({
  query: fc.constantFrom(...queries),
  wrappers: fc.constantFrom('', '', 'B', 'A > [title=hot]'),
  showsElements: fc.boolean(),
})
const step = fc.oneof(
  fc.record({ forest }),
  fc.record({ tones: fc.nat() }),
  fc.record({ view }),
  fc.record({ fold: fc.nat() }),
  fc.record({ depth: fc.option(fc.nat(3)) }),
)

test('after any updates, searches and folds, the rows are what a plain recursion over the tree gives', async () => {
  const property = fc.asyncProperty(
    forest,
    fc.array(step, { minLength: 4, maxLength: 12 }),
    async (first, steps) => {
      let [shapes, tones, current] = [first, 0, { query: '', wrappers: '', showsElements: false }]
      const { container, rerender, unmount } = render(<A>{draw(shapes, tones)}</A>)
      const app = createInspector({ root: container })
      const panel = connect(container)
      const unfolded = (depth = Infinity) => ({ depth, chosen: new Map<TreeNode, boolean>() })
      const folds = { browsing: unfolded(), searching: unfolded() }
      const mode = () => (current.query ? 'searching' : 'browsing')

      function expectedRows() {
        const [matches, wrappers] = [current.query, current.wrappers].map((text) =>
          text ? app.findAll(text) : [],
        )
        const leadsToMatch = (node: TreeNode): boolean =>
          matches.includes(node) || node.children.some(leadsToMatch)
        const passes = (node: TreeNode) =>
          !wrappers.includes(node) && (node.kind !== 'element' || current.showsElements)
        const listed = (nodes: TreeNode[]): TreeNode[] =>
          nodes
            .filter((node) => !current.query || leadsToMatch(node))
            .flatMap((node) => (matches.includes(node) || passes(node) ? node : listed(node.children)))
        const rowsOf = (nodes: TreeNode[], level: number): any[] =>
          listed(nodes).flatMap((node, index, all) => {
            const { chosen, depth } = folds[mode()]
            const isOpen =
              listed(node.children).length > 0
                ? (chosen.get(node) ?? (node.depth < depth || node.kind === 'element'))
                : null
            const { name, id } = node
            const row = {
              name,
              id,
              depth: node.depth,
              level,
              position: index + 1,
              siblings: all.length,
              isOpen,
              isMatch: matches.includes(node),
            }
            return [{ node, row }, ...(isOpen ? rowsOf(node.children, level + 1) : [])]
          })
        return { rows: rowsOf([app.find('*')!], 1), matches: current.query ? matches.length : null }
      }

      for (const each of steps) {
        const [shown, expected] = [await panel.rows(), expectedRows().rows]
        if ('forest' in each) rerender(<A>{draw((shapes = each.forest), tones)}</A>)
        else if ('tones' in each) rerender(<A>{draw(shapes, (tones = each.tones))}</A>)
        else if ('view' in each) {
          if (each.view.query !== current.query) folds.searching = unfolded()
          await panel.view((current = each.view))
        } else if ('depth' in each) {
          folds[mode()] = unfolded(each.depth ?? Infinity)
          await panel.request('foldToDepth', { depth: each.depth })
        } else if (shown.length > 0) {
          const { handle, isOpen } = shown[each.fold % shown.length]
          folds[mode()].chosen.set(expected[each.fold % shown.length].node, !isOpen)
          await panel.request('fold', { handle, isOpen: !isOpen, reach: 'node' })
        }
        const { rows, matches } = expectedRows()
        const listed = (await panel.rows()).map((row) => ({ ...row, id: row.id ?? row.indexKey ?? null }))
        expect(listed).toMatchObject(rows.map(({ row }) => row))
        expect((await panel.status()).matches).toBe(matches)
      }
      panel.backend.dispose()
      unmount()
    },
  )
  await fc.assert(property, { numRuns: 120 })
})

test('an index with a limit is the start of the whole one', () => {
  const property = fc.property(
    forest,
    fc.nat(),
    view,
    fc.integer({ min: 1, max: 20 }),
    (shapes, tones, chosen, limit) => {
      const { container, unmount } = render(<A>{draw(shapes, tones)}</A>)
      const [query, wrappers] = [chosen.query, chosen.wrappers].map((text) =>
        text ? parseQuery(text) : null,
      )
      const spec = {
        starts: createScope(container)(),
        query,
        wrappers,
        showsElements: chosen.showsElements,
        onlyOwnCode: false,
      }
      const [whole, part] = [Infinity, limit].map((each) => new RowIndex(spec, new Folds(), each))

      expect(part.items.map((item) => whole.rowOf(item))).toEqual(part.items.map((_, row) => row))
      expect(part.parents).toEqual(whole.parents.slice(0, part.items.length))
      expect(part.items.length).toBeGreaterThanOrEqual(Math.min(limit, whole.items.length))
      if (part.isComplete)
        expect([part.flags, part.matches.length]).toEqual([whole.flags, whole.matches.length])
      unmount()
    },
  )
  fc.assert(property)
})

test('the panel is told of each commit that changes its rows', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const updates = fc.array(fc.tuple(fc.option(forest, { freq: 2 }), fc.nat()), { minLength: 2, maxLength: 6 })
  const property = fc.asyncProperty(forest, view, updates, async (first, chosen, steps) => {
    let shapes = first
    const { container, rerender, unmount } = render(<A>{draw(shapes, 0)}</A>)
    const panel = connect(container)
    const told = vi.fn()
    panel.client.on('rows', told)
    await panel.view(chosen)
    for (const [next, tones] of steps) {
      const before = await panel.rows()
      await vi.advanceTimersByTimeAsync(2000)
      told.mockClear()
      rerender(<A>{draw((shapes = next ?? shapes), tones)}</A>)
      await vi.advanceTimersByTimeAsync(2000)
      if (told.mock.calls.length === 0) expect(await panel.rows()).toEqual(before)
    }
    panel.backend.dispose()
    unmount()
  })
  await fc.assert(property, { numRuns: 60 })
})
