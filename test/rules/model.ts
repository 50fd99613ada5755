import fc from 'fast-check'
import { EFFECTS, type Effect } from '../../src/rules/rule.ts'

// A tree of components as plain data, random changes to it, and what rules should make of it.

export const NAMES = ['Card', 'Row', 'Form'] as const
export const SHAPES = ['div', 'section', 'fragment', 'portal'] as const

export interface Look {
  shape: (typeof SHAPES)[number]
  flag: boolean
  text: number
  appDisabled: boolean
  display: 'block' | 'flex' | 'none' | undefined
}

export interface Spec extends Look {
  id: number
  name: (typeof NAMES)[number]
  children: Spec[]
}

export interface Placed {
  spec: Spec
  /** Outermost first. */
  above: Spec[]
}

export function flatten(spec: Spec, above: Spec[] = []): Placed[] {
  return [{ spec, above }, ...spec.children.flatMap((child) => flatten(child, [...above, spec]))]
}

const look = fc.record<Look>({
  shape: fc.constantFrom(...SHAPES),
  flag: fc.boolean(),
  text: fc.nat(2),
  appDisabled: fc.boolean(),
  display: fc.constantFrom(undefined, 'block', 'flex', 'none'),
})
const at = fc.nat(30)

export const addition = fc.record({ type: fc.constant('add'), at, name: fc.constantFrom(...NAMES), look })
const field = fc.constantFrom<keyof Look>('shape', 'flag', 'text', 'appDisabled', 'display')
export const appUpdate = fc.oneof(
  addition,
  { weight: 5, arbitrary: fc.record({ type: fc.constant('change'), at, field, look }) },
  fc.record({ type: fc.constantFrom('drop', 'reverse'), at }),
)
export type AppUpdate = typeof appUpdate extends fc.Arbitrary<infer Value> ? Value : never

export const ROOT: Spec = {
  id: 0,
  name: 'Form',
  shape: 'div',
  flag: false,
  text: 0,
  appDisabled: false,
  display: undefined,
  children: [],
}

/** Parts that do not change stay the same objects, so that React skips them. `id` is for a new part. */
export function updated(tree: Spec, update: AppUpdate, id: number): Spec {
  const all = flatten(tree)
  const { spec, above } = all[update.at % all.length]!
  const next = { ...spec }
  if (update.type === 'add')
    next.children = [...spec.children, { ...update.look, id, name: update.name, children: [] }]
  else if (update.type === 'change') Object.assign(next, { [update.field]: update.look[update.field] })
  else next.children = update.type === 'drop' ? spec.children.slice(1) : spec.children.toReversed()
  return above.reduceRight(
    (child, parent) => ({
      ...parent,
      children: parent.children.map((each) => (each.id === child.id ? child : each)),
    }),
    next,
  )
}

const isRow = ({ spec }: Placed) => spec.name === 'Row'
const MEANINGS: Record<string, (placed: Placed, all: Placed[]) => boolean> = {
  Card: ({ spec }) => spec.name === 'Card',
  Row: isRow,
  'Card, Form': ({ spec }) => spec.name !== 'Row',
  '[flag]': ({ spec }) => spec.flag,
  'Row:not([flag])': ({ spec }) => spec.name === 'Row' && !spec.flag,
  '[spec.text=1]': ({ spec }) => spec.text === 1,
  '#n1, #n3': ({ spec }) => spec.id === 1 || spec.id === 3,
  'Card Row': (placed) => isRow(placed) && placed.above.some(({ name }) => name === 'Card'),
  'Form > Card': ({ spec, above }) => spec.name === 'Card' && above.at(-1)?.name === 'Form',
  'Row:nth(2)': (placed, all) => all.filter(isRow)[1] === placed,
  'Card:has([flag])': ({ spec }) =>
    spec.name === 'Card' &&
    flatten(spec)
      .slice(1)
      .some((each) => each.spec.flag),
  'Row:text("say2")': (placed) => isRow(placed) && flatten(placed.spec).some(({ spec }) => spec.text === 2),
}

export const QUERIES = Object.keys(MEANINGS)

export interface ModelRule {
  effect: Effect
  query: string
}

export const modelRule = fc.record<ModelRule>({
  effect: fc.constantFrom(...EFFECTS),
  query: fc.constantFrom(...QUERIES),
})

export function matching(all: Placed[], query: string): Placed[] {
  return all.filter((placed) => MEANINGS[query]!(placed, all))
}

/** What the rules say of each part, in tree order. */
export function verdictsOn(tree: Spec, rules: ModelRule[]) {
  const all = flatten(tree)
  const isHiddenItself = new Map<Spec, boolean>()
  const isDisabled = new Map<Spec, boolean>()
  // Isolate leaves a part that holds a match, but hides its own text and button.
  const stripped = new Set<Spec>()
  for (const { effect, query } of rules) {
    const found = matching(all, query)
    const matches = new Set(found.map(({ spec }) => spec))
    const holders = new Set(found.flatMap(({ above }) => above))
    for (const { spec, above } of all) {
      const isBelowMatch = above.some((each) => matches.has(each))
      if (effect === 'disable' || effect === 'enable') {
        if (matches.has(spec) || isBelowMatch) isDisabled.set(spec, effect === 'disable')
      } else if (matches.has(spec)) isHiddenItself.set(spec, effect === 'hide')
      else if (effect === 'isolate' && !isBelowMatch && (holders.has(spec) || holders.has(above.at(-1)!))) {
        isHiddenItself.set(spec, !holders.has(spec))
        if (holders.has(spec)) stripped.add(spec)
      }
    }
  }
  return all.map(({ spec, above }) => ({
    spec,
    hidden: [...above, spec].some((each) => isHiddenItself.get(each)),
    isStripped: stripped.has(spec),
    disabled: isDisabled.get(spec) === true,
  }))
}
