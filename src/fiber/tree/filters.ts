import { parseQuery } from '../../core/parse.ts'
import type { Query } from '../../core/query.ts'
import { isLooping } from '../activity/looping.ts'
import { NODE_KINDS } from '../components/names.ts'
import { REACT_FILTERS, type ReactFilters } from '../filter-declarations.ts'
import { mismatchesOf } from '../hydration/blame.ts'
import type { Item } from '../internals.ts'
import { isCompiled } from '../jsx/compiled.ts'
import { isMine } from '../jsx/my-code.ts'
import { problemsOf } from '../problems/node-problems.ts'
import { isSuspended } from '../suspense/suspended.ts'
import { RENDER_FILTERS } from '../rendering/render-counts.ts'
import { HOOK_FILTERS } from '../state/hooks/filters.ts'

export const FILTER_COMPILERS: ReactFilters<Item, keyof typeof REACT_FILTERS> = {
  ...HOOK_FILTERS,
  ...RENDER_FILTERS,
  error: () => (item) => problemsOf(item).some(({ level }) => level === 'error'),
  warning: () => (item) => problemsOf(item).some(({ level }) => level === 'warning'),
  mismatch: () => (item) => mismatchesOf(item).length > 0,
  suspended: () => (item) => isSuspended(item),
  looping: () => (item) => isLooping(item),
  compiled: () => (item) => isCompiled(item),
  mine: () => (item) => isMine(item),
}

/** Parses a query about React's tree, or throws a `QueryError`. */
export function parseReactQuery(text: string): Query {
  return parseQuery(text, NODE_KINDS, REACT_FILTERS)
}
