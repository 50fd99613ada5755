import { HOST, MEMO, SERVER_COMPONENT, type Fiber, type Item } from '../internals.ts'
import { KIND_BY_TAG } from '../components/names.ts'

// One bit for each tag: this is asked of every fiber in every walk.
const NODE_TAGS = [...KIND_BY_TAG.keys()].reduce((bits, tag) => (tag < 0 ? bits : bits | (1 << tag)), 0)

/** Whether an item is a node of the tree that a user sees. What a `memo` wraps is part of the memo's node. */
export function isNode(item: Item): boolean {
  const { tag } = item
  if (tag === HOST || tag === SERVER_COMPONENT) return true
  return tag < 32 && (NODE_TAGS & (1 << tag)) !== 0 && (item as Fiber).return?.tag !== MEMO
}

/** The fiber that stands for the node which `fiber` is part of. */
export function outerFiber(fiber: Fiber): Fiber {
  while (fiber.return?.tag === MEMO) fiber = fiber.return
  return fiber
}

/** The node that an item is part of. */
export function nodeOf(item: Item): Item {
  return outerFiber(item as Fiber)
}
