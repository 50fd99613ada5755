import type { Query } from '../core/query.ts'
import type { Item } from '../fiber/item.ts'

export const EFFECTS = ['hide', 'show', 'disable', 'enable', 'isolate'] as const

export type Effect = (typeof EFFECTS)[number]

/** Rules on one axis compete for a node. Rules on different axes are independent. */
export type Axis = 'visibility' | 'input'

export type ResolvedTarget =
  | { type: 'query'; text: string; query: Query }
  | { type: 'component'; component: object; derived: boolean }
  | { type: 'predicate'; test: (item: Item, depth: number) => boolean }
  | NodesTarget

export interface NodesTarget {
  type: 'nodes'
  /** Weak, so that a rule keeps no unmounted node alive. */
  items: WeakRef<Item>[]
  /** The selectors that the nodes had when they were last asked for. */
  selectors?: string[]
  /** Whether the rule passes to the node that its one selector finds, once its own node is gone. */
  followsSelector?: boolean
}

/** Immutable: an edit makes a new record with the same id. */
export interface RuleRecord {
  readonly id: number
  readonly effect: Effect
  readonly target: ResolvedTarget
  readonly paused: boolean
}

export function axisOf(effect: Effect): Axis {
  return effect === 'disable' || effect === 'enable' ? 'input' : 'visibility'
}
