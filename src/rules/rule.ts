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

/** How a rule was made in the panel, for the Rules tab to explain it. */
export interface RuleOrigin {
  /** How many nodes were picked, if its query is their selector. */
  picked?: number
  /** The word of a loose search, if its query names what that listed. */
  word?: string
}

export interface QueryTarget extends RuleOrigin {
  type: 'query'
  text: string
  query: Query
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
