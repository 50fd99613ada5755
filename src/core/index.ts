export type { TreeAdapter } from './adapter.ts'
export type { WalkOptions } from './cursor.ts'
export { QueryError } from './query.ts'
export { createTraversal, type Traversal, type TraversalTarget, type Visit } from './traversal.ts'
