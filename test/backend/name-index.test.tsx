import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TreeView } from '../../src/backend/tree/tree-view.ts'
import { onCommit } from '../../src/fiber/commits/commits.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createInspector } from '../../src/index.ts'
import { connect } from './connect.ts'
import { render } from './render.ts'

const LOOSE = { isLoose: true, ignoresFilters: true }
const Bar = ({ children }: any) => <b>{children}</b>
const Rab: any = () => null
const word = fc.string({ unit: fc.constantFrom('a', 'b', 'r'), minLength: 1, maxLength: 3 })
const leaves = fc.array(fc.record({ isBar: fc.boolean(), id: fc.option(word, { nil: undefined }) }), {
  maxLength: 4,
})
const tree = (all: { isBar: boolean; id?: string }[]) => (
  <Bar>
    {all.map(({ isBar, id }, key) =>
      isBar ? <Bar key={key} id={id} /> : <Rab key={key} data-testid={id} />,
    )}
  </Bar>
)

test('a count from the index is that of a walk, whatever was committed since it was made', () => {
  const steps = fc.array(fc.record({ all: leaves, word, onlyIds: fc.boolean() }), {
    minLength: 5,
  })
  fc.assert(
    fc.property(steps, (history) => {
      const { container, rerender, unmount } = render(tree([]))
      const view = new TreeView(createScope(container))
      const stop = onCommit((commit) => view.handleCommit(commit))
      let shown: (typeof history)[number]['all'] = []
      try {
        for (const { all, word: typed, onlyIds } of history) {
          shown = onlyIds ? shown.map((leaf, at) => ({ ...leaf, id: all[at]?.id })) : all
          rerender(tree(shown))
          const query = `:like(${typed})`
          view.configure({
            query: typed,
            word: LOOSE,
            wrappers: '',
            showsElements: false,
            onlyOwnCode: false,
          })
          const { length } = createInspector({ root: container }).findAll(query)
          expect([view.word!.count, view.index.matches.length]).toEqual([length, length])
        }
      } finally {
        stop()
        unmount()
      }
    }),
  )
})

test('a word has its final count with its first rows', async () => {
  const panel = connect(render(tree(Array.from({ length: 1500 }, () => ({ isBar: false })))).container)
  await panel.view({ query: 'rab', word: LOOSE })
  expect(await panel.status()).toMatchObject({ matches: 1500, isCounting: false })
})
