/**
 * Tells the core how to read one kind of tree. Only `child` and `name` are required; a query that
 * needs a missing method matches nothing. An item may be any value but `null` and `undefined`.
 */
export interface TreeAdapter<T> {
  /**
   * The next child of `parent`, or nothing after the last. A tree of arrays uses `index`; a tree of
   * linked lists uses `previous`, which is null for the first child.
   */
  child(parent: T, previous: T | null, index: number): T | null | undefined
  name(node: T): string
  /** False for an item that is not a node: its children take its place. */
  isNode?(item: T): boolean
  /** True for a node like a DOM element, which adds no depth and which `>` can skip. */
  isElement?(node: T): boolean
  /** The nodes above an item, outermost first. With it, a walk from any node has true depths. */
  ancestors?(item: T): readonly T[]
  ids?(node: T): readonly string[]
  /** The object that `[…]` tests read. Its getters are never run. */
  props?(node: T): unknown
  /** What `[key]` reads in place of a prop. */
  key?(node: T): unknown
  kind?(node: T): string
  /** Every kind there is, so that a misspelt one is an error. */
  kinds?: readonly string[]
  /** The item's own text, without its children's; null if it shows neither. */
  text?(item: T): string | null
  /** The path of the node's source file. */
  file?(node: T): string | undefined
  /** The names of the types that the node's type derives from. */
  baseNames?(node: T): readonly string[]
  /** Whether the node is of `type` or, when `derived`, of a type derived from it. */
  isType?(node: T, type: object, derived: boolean): boolean
}

/** What only our own adapters have. It is no part of the public API. */
export interface ExtendedAdapter<T> extends TreeAdapter<T> {
  /** One step of a `[…]` path, in place of reading an own property. */
  readKey?: (holder: unknown, key: string) => unknown
  /** Names that a node had before, and that queries with them keep matching. */
  formerNames?(node: T): readonly string[]
  filters?: Readonly<Record<string, (argument: never) => (node: T, depth: number) => boolean>>
}

/** A place where a walk or a search begins. */
export interface Start<T> {
  item: T
  /** The nodes above `item`, outermost first. */
  ancestors: readonly T[]
  /** Leaves out `item` itself, which must then be a node. */
  exclusive?: boolean
}
