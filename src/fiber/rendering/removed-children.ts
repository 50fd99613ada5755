// What a commit removed, so that a mount at the same position can be recognized as a remount.
import type { Fiber, FiberRoot } from '../internals.ts'
import { ItemMap } from '../tree/item-map.ts'

/** A fiber as it was before a commit. */
export interface Former {
  fiber: Fiber
  /** React 16 and 17 clear a removed fiber's own. */
  props: unknown
  /** Kept only where React does not keep them. */
  children?: Former[]
}

/**
 * Knows which children a fiber had before a commit. From React 18 on they can be read from its alternate.
 * Earlier versions cut a removed fiber's links before they report the commit, so for those we keep an outline.
 */
export class FormerChildren {
  readonly #outlines: ItemMap<Former> | null

  constructor(root: FiberRoot) {
    this.#outlines = 'subtreeFlags' in root.current ? null : new ItemMap()
    if (!this.#outlines) return
    for (let pending = [root.current], fiber; (fiber = pending.pop());) {
      for (const child of this.#outline(fiber).children!) pending.push(child.fiber)
    }
  }

  /** Stores a fiber's new children. Returns a reader of its old ones or, for a mount, of those of the fiber that it replaced. */
  exchange(fiber: Fiber, former: Former | null): (() => Former[]) | null {
    if (!this.#outlines) {
      const first = (former?.fiber ?? fiber.alternate)?.child
      return first
        ? () => listFrom(first).map((child) => ({ fiber: child, props: child.memoizedProps }))
        : null
    }
    const children = (former ?? this.#outlines.get(fiber))?.children
    this.#outline(fiber)
    return children ? () => children : null
  }

  #outline(fiber: Fiber): Former {
    const entryOf = (each: Fiber): Former => {
      const entry = this.#outlines!.get(each) ?? this.#outlines!.set(each, { fiber: each, props: null })
      entry.fiber = each
      entry.props = each.memoizedProps
      return entry
    }
    const entry = entryOf(fiber)
    entry.children = listFrom(fiber.child).map(entryOf)
    return entry
  }
}

/** The children that a commit removed from one parent. */
export class RemovedChildren {
  readonly #read: () => Former[]
  readonly #parent: Fiber
  /** By key, and by position. Made only once something mounts in the list. */
  #removed: Map<unknown, Former> | undefined

  constructor(read: () => Former[], parent: Fiber) {
    this.#read = read
    this.#parent = parent
  }

  take({ key, index }: Fiber): Former | null {
    const removed = (this.#removed ??= this.#find())
    const former = removed.get(key) ?? removed.get(index)
    if (!former) return null
    removed.delete(former.fiber.key)
    removed.delete(former.fiber.index)
    return former
  }

  #find(): Map<unknown, Former> {
    const staying = new Set<Fiber | null>()
    for (let child = this.#parent.child; child; child = child.sibling) staying.add(child).add(child.alternate)
    const removed = new Map<unknown, Former>()
    for (const former of this.#read()) {
      if (staying.has(former.fiber)) continue
      removed.set(former.fiber.index, former)
      if (former.fiber.key !== null) removed.set(former.fiber.key, former)
    }
    return removed
  }
}

function listFrom(first: Fiber | null): Fiber[] {
  const list: Fiber[] = []
  for (let fiber = first; fiber; fiber = fiber.sibling) list.push(fiber)
  return list
}
