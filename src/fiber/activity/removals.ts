import { runsAppCode } from '../commits/diff.ts'
import { MEMO, type Fiber, type FiberRoot } from '../internals.ts'
import { FormerChildren, type Former } from '../rendering/removed-children.ts'
import { idsOf } from '../tree/adapter.ts'
import { deletionsOf, listsDeletions } from '../versions.ts'
import type { RemovedNode } from './events.ts'

/** Finds what a root's commits remove. */
export class Removals {
  /** Before React 18 a removed fiber has lost its children and its props by the time of `root.current`. */
  readonly #former: FormerChildren | null

  constructor(root: FiberRoot) {
    this.#former = listsDeletions(root) ? null : new FormerChildren(root)
  }

  /** Adds all that was removed from a fiber whose list of children is new, each fiber before its children. */
  collect(parent: Fiber, removed: RemovedNode[]): void {
    const tops: Former[] = this.#former
      ? (this.#former.exchange(parent, null)?.() ?? []).filter(({ fiber }) => fiber.return === null)
      : deletionsOf(parent).map((fiber) => ({ fiber, props: null }))
    const pending = tops.toReversed().map((former): [Former, RemovedNode | null] => [former, null])
    for (let next; (next = pending.pop());) {
      const [{ fiber, props, children = childrenOf(fiber) }, above] = next
      const isComponent = fiber.tag === MEMO || runsAppCode(fiber)
      const ids = this.#former && !fiber.memoizedProps ? idsOf({ ...fiber, memoizedProps: props }) : undefined
      const node = { item: fiber, parent: above, from: parent, isComponent, ids }
      removed.push(node)
      for (const child of children.toReversed()) pending.push([child, node])
    }
  }
}

function childrenOf(parent: Fiber): Former[] {
  const children: Former[] = []
  for (let fiber = parent.child; fiber; fiber = fiber.sibling) children.push({ fiber, props: null })
  return children
}
