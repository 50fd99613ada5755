import type { ReactFilters } from '../filter-declarations.ts'
import type { Item } from '../internals.ts'
import { sharedState } from '../shared-state.ts'

/** How often a node rendered in a recording. */
export interface RenderCounts {
  renders: number
  avoidable: number
  /** Whether one of its effects was in a loop. */
  isLooping?: boolean
}

export type CountsOf<T> = (node: T) => RenderCounts | undefined

const latest = (): { countsOf: CountsOf<Item> | null } =>
  sharedState('render-counts.1', () => ({ countsOf: null }))

/** A node's counts in the page's latest recording. */
export function renderCountsOf(item: Item): RenderCounts | undefined {
  return latest().countsOf?.(item)
}

/** Makes a recording the latest. Returns a function that takes it back, unless there is a later one by then. */
export function publishRenderCounts(countsOf: CountsOf<Item>): () => void {
  latest().countsOf = countsOf
  return () => {
    if (latest().countsOf === countsOf) latest().countsOf = null
  }
}

type RenderFilters<T> = ReactFilters<T, 'rendered' | 'avoidable'>

/** `:rendered` and `:avoidable`, for the live tree or for a recording's. */
export function renderFilters<T>(source: () => CountsOf<T> | null): RenderFilters<T> {
  const filterOn =
    (field: 'renders' | 'avoidable'): RenderFilters<T>['rendered'] =>
    ({ min, max } = { min: 1, max: Infinity }) => {
      const countsOf = source()
      return (node) => {
        const count = countsOf?.(node)?.[field] ?? 0
        return count >= min && count <= max
      }
    }
  return { rendered: filterOn('renders'), avoidable: filterOn('avoidable') }
}

export const RENDER_FILTERS: RenderFilters<Item> = renderFilters(() => latest().countsOf)
