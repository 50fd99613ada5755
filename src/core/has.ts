import type { Start, TreeAdapter } from './adapter.ts'
import { Cursor } from './cursor.ts'
import type { CompiledStep } from './matcher.ts'

interface Link<T> {
  node: T
  isElement: boolean
  parent: Link<T> | null
  /** The nearest component above an element, or element above a component. Its `>` skips this node. */
  across: Link<T> | null
}

/** The nodes that have a chain below them. It goes from the last step to the first, one walk each. */
export function nodesHaving<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  chain: readonly CompiledStep<T>[],
): Set<T> {
  let candidates: Set<T> | undefined
  for (const { direct, test } of chain.toReversed()) {
    const holders = new Set<T>()
    const cursor = new Cursor<T, Link<T> | null>(adapter, starts, () => null)
    for (let node; (node = cursor.next()) !== null;) {
      const parent = cursor.state
      if (parent && (candidates?.has(node) ?? true) && test(node, cursor.depth)) {
        if (direct) holders.add(parent.node).add((parent.across ?? parent).node)
        else
          for (let up: Link<T> | null = parent; up && !holders.has(up.node); up = up.parent)
            holders.add(up.node)
      }
      const isElement = adapter.isElement?.(node) === true
      cursor.state = {
        node,
        isElement,
        parent,
        across: parent?.isElement === isElement ? parent.across : parent,
      }
    }
    candidates = holders
    if (holders.size === 0) break
  }
  return candidates!
}
