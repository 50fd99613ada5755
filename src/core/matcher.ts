import type { Start, TreeAdapter } from './adapter.ts'
import type { NodeTest } from './node-test.ts'

export interface CompiledStep<T> {
  direct: boolean
  test: NodeTest<T>
}

/** A step that can match next, because the steps before it matched ancestors. */
interface ActiveStep<T> {
  test: NodeTest<T>
  /** How far down it stays active: everywhere, or (after `>`) only through elements or only through components. */
  reach: 'anywhere' | 'elements' | 'components'
  /** The next step, for when this one matches a component and for when it matches an element. Null in the last step. */
  afterComponent: ActiveStep<T> | null
  afterElement: ActiveStep<T> | null
  /** The last `advance` that kept it, so that it is kept once. */
  keptAt: number
}

export type MatchState<T> = readonly ActiveStep<T>[]

/**
 * Matches chains of steps on the way down a tree. A node's state is the set of steps that are active there,
 * so nothing climbs back up or backtracks: a search costs at most nodes × steps.
 */
export class Matcher<T> {
  /** Whether the node last given to `advance` is a match. */
  matched = false
  /** For a query of one step, which needs no state: the test that decides alone. */
  readonly onlyTest: NodeTest<T> | undefined

  private readonly adapter: TreeAdapter<T>
  private readonly unanchored: ActiveStep<T>[] = []
  /** Chains that begin with `>`, which are relative to where the search starts. */
  private readonly anchored: ActiveStep<T>[][] = []
  private clock = 0

  constructor(adapter: TreeAdapter<T>, chains: readonly (readonly CompiledStep<T>[])[]) {
    this.adapter = adapter
    const [step, ...others] = chains.flat()
    this.onlyTest = others.length === 0 && !step?.direct ? step?.test : undefined
    for (const chain of chains) {
      let next: ActiveStep<T>[] = []
      for (const { direct, test } of chain.toReversed()) {
        const [afterComponent = null, afterElement = afterComponent] = next
        const reaches = direct ? (['elements', 'components'] as const) : (['anywhere'] as const)
        next = reaches.map((reach) => ({ test, reach, afterComponent, afterElement, keptAt: 0 }))
      }
      if (chain[0]!.direct) this.anchored.push(next)
      else this.unanchored.push(next[0]!)
    }
  }

  /** The state for the first nodes of a search. As in CSS, earlier steps may match above its start. */
  stateAt({ item, ancestors, exclusive }: Start<T>): MatchState<T> {
    let state: MatchState<T> = this.unanchored
    if (state.some((active) => active.afterComponent)) {
      let depth = 0
      for (const node of exclusive ? [...ancestors, item] : ancestors) {
        state = this.advance(state, node, depth)
        if (!this.adapter.isElement?.(node)) depth++
      }
    }
    const tier = exclusive && this.adapter.isElement?.(item) ? 1 : 0
    return [...state, ...this.anchored.map((first) => first[tier]!)]
  }

  /** Tests a node, sets `matched`, and returns the state for its children. */
  advance(state: MatchState<T>, node: T, depth: number): MatchState<T> {
    // Made only when the state changes, which for most nodes it does not.
    let changed: ActiveStep<T>[] | null = null
    this.matched = false
    for (let index = 0; index < state.length; index++) {
      const active = state[index]!
      let next: ActiveStep<T> | null = null
      if (active.test(node, depth)) {
        if (active.afterComponent === null) this.matched = true
        else next = this.adapter.isElement?.(node) ? active.afterElement : active.afterComponent
      }
      // A later step that reaches everywhere below makes this one needless there.
      const stays =
        next?.reach !== 'anywhere' &&
        (active.reach === 'anywhere' || (active.reach === 'elements') === !!this.adapter.isElement?.(node))

      if (changed === null) {
        if (stays && next === null) continue
        changed = []
        this.clock++
        for (let earlier = 0; earlier < index; earlier++) this.keep(changed, state[earlier]!)
      }
      if (stays) this.keep(changed, active)
      if (next !== null) this.keep(changed, next)
    }
    return changed ?? state
  }

  private keep(state: ActiveStep<T>[], active: ActiveStep<T>): void {
    if (active.keptAt !== this.clock) state.push(active)
    active.keptAt = this.clock
  }
}
