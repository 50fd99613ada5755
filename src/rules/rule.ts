import type { Query } from '../core/query.ts'
import type { Item } from '../fiber/item.ts'

export const EFFECTS = ['hide', 'show', 'disable', 'enable', 'isolate'] as const

export type Effect = (typeof EFFECTS)[number]

/** Rules on one axis compete for a node. Rules on different axes are independent. */
export type Axis = 'visibility' | 'input'

export type ResolvedTarget =
  | QueryTarget
  | { type: 'component'; component: object; derived: boolean }
  | { type: 'predicate'; test: (item: Item, depth: number) => boolean }
  | NodesTarget

export interface QueryTarget {
  type: 'query'
  text: string
  query: Query
  /** If the query is the selector of nodes that were picked in the panel: how many they were. */
  picked?: number
}

export interface NodesTarget {
  type: 'nodes'
  /** Weak, so that a rule keeps no unmounted node alive. */
  items: WeakRef<Item>[]
  /** The selectors that the nodes had when they were last asked for. */
  selectors?: string[]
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
