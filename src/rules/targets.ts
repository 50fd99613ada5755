import { QueryError } from '../core/query.ts'
import { quote } from '../core/scanner.ts'
import type { Criterion } from '../core/search.ts'
import { fiberAdapter } from '../fiber/tree/adapter.ts'
import { parseReactQuery } from '../fiber/tree/filters.ts'
import { findAllItems } from '../fiber/tree/find-all.ts'
import type { Item } from '../fiber/item.ts'
import { nameOf, nameOfType } from '../fiber/components/names.ts'
import { hasItem } from '../fiber/tree/item-map.ts'
import { selectorIn, type Scope } from '../fiber/tree/scope.ts'
import type { NodesTarget, QueryTarget, ResolvedTarget } from './rule.ts'

export function queryTarget(text: string): QueryTarget {
  return { type: 'query', text: text.trim(), query: parseReactQuery(text) }
}

/** For a query that Fiberscope has put together itself. Null if it is malformed, or past a limit. */
export function tryQueryTarget(text: string): QueryTarget | null {
  try {
    return queryTarget(text)
  } catch (error) {
    if (error instanceof QueryError) return null
    throw error
  }
}

export function nodesTarget(items: readonly Item[]): NodesTarget {
  return { type: 'nodes', items: items.map((item) => new WeakRef(item)) }
}

export function criterionOf(target: ResolvedTarget): Criterion<Item> {
  switch (target.type) {
    case 'query':
      return target.query
    case 'predicate':
      return target.test
    case 'component':
      return (item) => fiberAdapter.isType!(item, target.component, target.derived)
    case 'nodes': {
      const items = new Set(liveItems(target))
      return (item) => hasItem(items, item)
    }
  }
}

export function matchesOf(target: ResolvedTarget, scope: Scope): Item[] {
  return findAllItems(scope(), criterionOf(target), (item) => item)
}

/** The query by which a target is shown and saved. A predicate has none. */
export function queryTextOf(target: ResolvedTarget, scope: Scope): string | null {
  switch (target.type) {
    case 'query':
      return target.text
    case 'predicate':
      return null
    case 'component': {
      const ownName = nameOfType(target.component)
      if (target.derived) return `:extends(${quote(ownName)})`
      // A provider, or a function in a named wrapper, is listed under another name than its own.
      const names = new Set(matchesOf(target, scope).map(nameOf))
      return (names.size > 0 ? [...names] : [ownName]).map((name) => quote(name)).join(', ')
    }
    case 'nodes': {
      const selectors = liveItems(target).flatMap((item) => selectorIn(scope, item) ?? [])
      if (selectors.length > 0) target.selectors = selectors
      return target.selectors?.join(', ') ?? null
    }
  }
}

function liveItems({ items }: NodesTarget): Item[] {
  return items.flatMap((reference) => reference.deref() ?? [])
}
