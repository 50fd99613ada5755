import type { Filters } from '../../core/filter.ts'
import { parseQuery } from '../../core/parse.ts'
import type { Query } from '../../core/query.ts'
import { NODE_KINDS } from '../components/names.ts'
import type { Item } from '../internals.ts'
import { MARK_FILTERS } from '../problems/filters.ts'
import { RENDER_FILTERS } from '../rendering/render-counts.ts'
import { HOOK_FILTERS } from '../state/hooks/filters.ts'

/** The filters that only React's tree has. */
export const REACT_FILTERS: Filters<Item> = { ...HOOK_FILTERS, ...MARK_FILTERS, ...RENDER_FILTERS }

/** Parses a query about React's tree, or throws a `QueryError`. */
export function parseReactQuery(text: string): Query {
  return parseQuery(text, NODE_KINDS, REACT_FILTERS)
}
