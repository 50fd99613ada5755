import type { Start, TreeAdapter } from './adapter.ts'

export interface WalkOptions {
  /** `depth` is tree order. `breadth` goes by rising depth, in tree order within each. */
  order?: 'depth' | 'breadth'
  /** Leaves out nodes deeper than this. */
  maxDepth?: number
}

/** A list of siblings that is partly visited. */
interface Frame<T, S> {
  /** Null when `next` is a start, whose siblings are outside the walk. */
  parent: T | null
  next: T
  index: number
  depth: number
  state: S
}

/**
 * Walks the nodes of a tree. It keeps its own stack, so neither depth nor width can overflow the call stack, and
 * it never follows a pointer to a parent. Each node passes a value of the caller's to its children.
 */
export class Cursor<T, S = undefined> {
  /** The depth of the current node. */
  depth = 0
  /** The value from the current node's parent. Assign to it to pass another to the children. */
  state!: S

  private readonly adapter: TreeAdapter<T>
  private readonly byBreadth: boolean
  private readonly maxDepth: number
  private current: T | null = null
  // Frames above `top` are reused, so a walk allocates by its depth and not by its size.
  private readonly stack: Frame<T, S>[] = []
  private top = -1
  // The breadth-first queue has a list for each depth, as starts may differ in depth. `leaving` is the current one, reversed.
  private readonly waiting: (Frame<T, S>[] | undefined)[] = []
  private level = 0
  private leaving: Frame<T, S>[] = []

  constructor(
    adapter: TreeAdapter<T>,
    starts: readonly Start<T>[],
    stateAt: (start: Start<T>) => S,
    { order = 'depth', maxDepth = Infinity }: WalkOptions = {},
  ) {
    if (order !== 'depth' && order !== 'breadth') throw new TypeError('order must be "depth" or "breadth".')
    if (typeof maxDepth !== 'number' || !(maxDepth >= 0)) throw new RangeError('maxDepth must be 0 or more.')
    this.adapter = adapter
    this.byBreadth = order === 'breadth'
    this.maxDepth = maxDepth
    for (const start of starts) {
      const { item, exclusive } = start
      const depth = depthBelow(adapter, exclusive ? [...start.ancestors, item] : start.ancestors)
      const next = exclusive ? adapter.child(item, null, 0) : item
      if (next == null || depth > maxDepth) continue
      this.enqueue({ parent: exclusive ? item : null, next, index: 0, depth, state: stateAt(start) })
    }
  }

  /** Moves to the next node and returns it, or null at the end. */
  next(): T | null {
    const { adapter } = this
    let { current: parent, depth, state } = this
    if (parent !== null && !adapter.isElement?.(parent)) {
      if (++depth > this.maxDepth) parent = null
      else if (this.byBreadth) parent = this.postpone(parent, depth, state)
    }
    for (;;) {
      let item = parent === null ? null : adapter.child(parent, null, 0)
      if (item != null) {
        // Most children are only children, and those need no frame.
        const second = adapter.child(parent!, item, 1)
        if (second != null) this.push(parent!, second, depth, state)
      } else {
        if (this.top < 0 && !this.dequeue()) return (this.current = null)
        const frame = this.stack[this.top]!
        ;({ next: item, depth, state } = frame)
        const sibling = frame.parent === null ? null : adapter.child(frame.parent, item, ++frame.index)
        if (sibling == null) this.top--
        else frame.next = sibling
      }
      if (adapter.isNode === undefined || adapter.isNode(item)) {
        this.depth = depth
        this.state = state
        return (this.current = item)
      }
      parent = item
    }
  }

  /** Leaves out all that is below the current node. */
  skip(): void {
    this.current = null
  }

  private push(parent: T, second: T, depth: number, state: S): void {
    const frame = this.stack[++this.top]
    if (frame === undefined) return void this.stack.push({ parent, next: second, index: 1, depth, state })
    frame.parent = parent
    frame.next = second
    frame.index = 1
    frame.depth = depth
    frame.state = state
  }

  private postpone(parent: T, depth: number, state: S): null {
    const next = this.adapter.child(parent, null, 0)
    if (next != null) this.enqueue({ parent, next, index: 0, depth, state })
    return null
  }

  private enqueue(frame: Frame<T, S>): void {
    ;(this.waiting[this.byBreadth ? frame.depth : 0] ??= []).push(frame)
  }

  private dequeue(): boolean {
    while (this.leaving.length === 0 && this.level < this.waiting.length) {
      this.leaving = this.waiting[this.level]?.reverse() ?? []
      this.waiting[this.level++] = undefined
    }
    const frame = this.leaving.pop()
    if (frame !== undefined) this.stack[++this.top] = frame
    return frame !== undefined
  }
}

/** The depth of a node that has these ancestors. */
export function depthBelow<T>(adapter: TreeAdapter<T>, ancestors: readonly T[]): number {
  let depth = 0
  for (const ancestor of ancestors) if (!adapter.isElement?.(ancestor)) depth++
  return depth
}

/** A cursor that passes no value down. */
export function plainCursor<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  options?: WalkOptions,
): Cursor<T> {
  return new Cursor(adapter, starts, () => undefined, options)
}
