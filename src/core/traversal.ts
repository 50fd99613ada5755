import type { Start, TreeAdapter } from './adapter.ts'
import { plainCursor, type Cursor, type WalkOptions } from './cursor.ts'
import { parseQuery } from './parse.ts'
import type { Test } from './query.ts'
import { search, searchAll, searchFirst, type Criterion } from './search.ts'

/** A query, an id, a type (a name, or whatever the adapter's `isType` knows), or a predicate. */
export type TraversalTarget<T> =
  | string
  | { id: string | number }
  | { type: string | object; derived?: boolean }
  | { where: (node: T, depth: number) => boolean }

export interface Visit<T> {
  node: T
  depth: number
  /** Leaves out all that is below this node. Call it before the walk moves on. */
  skip(): void
}

/** Walks and searches of one sort of tree. Each takes any node as its root, and includes it. */
export interface Traversal<T> {
  /** A lazy walk. To stop it, leave the loop. */
  walk(root: T, options?: WalkOptions): IterableIterator<Visit<T>>
  /** The first match, at which the search stops. */
  find(root: T, target: TraversalTarget<T>, options?: WalkOptions): T | null
  findAll(root: T, target: TraversalTarget<T>, options?: WalkOptions): T[]
  /** The first node with the last id, below one with the id before it, and so on. */
  findByPath(root: T, ids: readonly (string | number)[]): T | null
  /** Runs an action on each match and returns their number. All are found first, so it may change the tree. */
  forEach<Arguments extends unknown[]>(
    root: T,
    target: TraversalTarget<T>,
    action: (node: T, depth: number, ...rest: Arguments) => void,
    ...rest: Arguments
  ): number
}

export function createTraversal<T>(adapter: TreeAdapter<T>): Traversal<T> {
  const from = (item: T): Start<T>[] => [{ item, ancestors: adapter.ancestors?.(item) ?? [] }]
  const chainOf = (tests: Test[]): Criterion<T> => [tests.map((test) => ({ direct: false, tests: [test] }))]

  function criterionOf(target: TraversalTarget<T>): Criterion<T> {
    if (typeof target === 'string') return parseQuery(target, adapter.kinds)
    if (typeof target === 'object' && target !== null) {
      if ('where' in target && typeof target.where === 'function') return target.where
      if ('id' in target) return chainOf([idTest(target.id)])
      const { type, derived = false } = target as { type?: string | object; derived?: boolean }
      if (typeof type === 'string') return chainOf([{ type: derived ? 'extends' : 'name', value: type }])
      if (type) return (node) => adapter.isType?.(node, type, derived) === true
    }
    throw new TypeError('A target is a query, { id }, { type } or { where }.')
  }

  return {
    walk: (root, options) => visits(plainCursor(adapter, from(root), options)),
    find: (root, target, options) => searchFirst(adapter, from(root), criterionOf(target), options),
    findAll: (root, target, options) => searchAll(adapter, from(root), criterionOf(target), options),
    findByPath(root, ids) {
      if (ids.length === 0) return null
      return searchFirst(adapter, from(root), chainOf(ids.map(idTest)))
    },
    forEach(root, target, action, ...rest) {
      const found: [T, number][] = []
      search(adapter, from(root), criterionOf(target), (node, depth) => void found.push([node, depth]))
      for (const [node, depth] of found) action(node, depth, ...rest)
      return found.length
    },
  }
}

function idTest(id: string | number): Test {
  if (typeof id !== 'string' && typeof id !== 'number') throw new TypeError('An id is a string or a number.')
  return { type: 'id', value: `${id}` }
}

function* visits<T>(cursor: Cursor<T>): IterableIterator<Visit<T>> {
  const skip = (): void => cursor.skip()
  for (let node; (node = cursor.next()) !== null;) yield { node, depth: cursor.depth, skip }
}
