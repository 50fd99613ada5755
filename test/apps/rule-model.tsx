import fc from 'fast-check'
import { createInspector, type Inspector } from '../../src/index.ts'
import { mount } from '../harness/mount.ts'
import { markupOf } from '../rules/markup.ts'
import { elementOf, type Host } from '../rules/model-app.tsx'
import * as model from '../rules/model.ts'

// The app's own `!important`, which beats the rules' sheet.
const sheet = new CSSStyleSheet()
sheet.replaceSync('@layer app{.flex{display:flex!important}}')
document.adoptedStyleSheets = [sheet]

function createStage() {
  const box = document.body.appendChild(document.createElement('div'))
  const container = box.appendChild(document.createElement('div'))
  const host: Host = { layer: box.appendChild(document.createElement('div')), renders: {} }
  const root = mount(elementOf(model.ROOT, host), container)
  const close = () => (root.unmount(), box.remove())
  return { box, container, host, close, render: (tree: model.Spec) => root.render(elementOf(tree, host)) }
}

function assertSame(what: string, actual: unknown, expected: unknown): void {
  const [is, shouldBe] = [JSON.stringify(actual), JSON.stringify(expected)]
  if (is !== shouldBe) throw new Error(`${what}: ${is}, but should be ${shouldBe}`)
}

function assertAsModelled(
  app: Inspector,
  box: HTMLElement,
  tree: model.Spec,
  rules: model.ModelRule[],
): void {
  const verdicts = model.verdictsOn(tree, rules)
  const shownText = box.innerText
  // The DOM comes first, since any read through the inspector would make it catch up.
  for (const { spec, hidden, isStripped, disabled } of verdicts) {
    const button = box.querySelector<HTMLButtonElement>(`[name=n${spec.id}]`)!
    assertSame(`${spec.id} is disabled`, button.disabled, disabled || spec.appDisabled)
    const isShown = !hidden && !isStripped
    assertSame(`${spec.id} shows its button`, button.checkVisibility(), isShown && spec.display !== 'none')
    assertSame(`${spec.id} shows its text`, shownText.includes(`(${spec.id}say${spec.text})`), isShown)
  }
  assertSame(
    'nodes',
    app.findAll('Card, Row, Form').map(({ id, hidden, disabled }) => [id, hidden, disabled]),
    verdicts.map(({ spec, hidden, disabled }) => [`n${spec.id}`, hidden, disabled]),
  )
  assertSame(
    'matches',
    app.rules.map(({ matches }) => matches.map(({ id }) => id)),
    rules.map(({ query }) => model.matching(model.flatten(tree), query).map(({ spec }) => `n${spec.id}`)),
  )
}

const step = fc.oneof(
  { weight: 10, arbitrary: model.appUpdate },
  { weight: 5, arbitrary: fc.record({ type: fc.constant('rule'), rule: model.modelRule }) },
  { weight: 3, arbitrary: fc.record({ type: fc.constantFrom('remove', 'remove', 'undo', 'redo', 'reset') }) },
)

const property = fc.asyncProperty(
  fc.array(model.addition, { minLength: 4, maxLength: 10 }),
  fc.array(step, { maxLength: 30, size: 'max' }),
  async (growth, steps) => {
    const [ruled, twin] = [createStage(), createStage()]
    const app = createInspector({ root: ruled.container })
    let tree = model.ROOT
    let history: model.ModelRule[][] = [[]]
    let now = 0
    const record = (rules: model.ModelRule[]) => {
      if (rules.length !== history[now]!.length) history = [...history.slice(0, ++now), rules]
    }
    try {
      for (const [index, each] of [...growth, ...steps].entries()) {
        const rules = history[now]!
        if ('at' in each) {
          tree = model.updated(tree, each, index + 1)
          twin.render(tree)
          ruled.render(tree)
          // Mutation observers run here, long before a paint.
          await Promise.resolve()
        } else if (each.type === 'rule') {
          app[each.rule.effect](each.rule.query)
          record([...rules, each.rule])
        } else if (each.type === 'remove') {
          app.rules[index % rules.length]?.remove()
          record(rules.toSpliced(index % rules.length, 1))
        } else if (each.type === 'reset') {
          app.reset()
          record([])
        } else {
          const next = now + (each.type === 'undo' ? -1 : 1)
          assertSame(each.type, app[each.type](), next in history)
          if (next in history) now = next
        }
        if (index >= growth.length) assertAsModelled(app, ruled.box, tree, history[now]!)
      }
      app.reset()
      assertSame('the DOM', markupOf(ruled.box), markupOf(twin.box))
      assertSame('render counts', ruled.host.renders, twin.host.renders)
      assertSame('sheets', document.adoptedStyleSheets.length, 1)
    } finally {
      app.dispose()
      ruled.close()
      twin.close()
    }
  },
)

Object.assign(window, {
  checkModel: (seed: number, numRuns: number) =>
    fc.assert(property, { seed, numRuns, includeErrorInReport: true }),
})
