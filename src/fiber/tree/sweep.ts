// The fast path of `findAll`: it follows the fibers' pointers with no adapter. A property test compares it with the core's walk.
import { HOST, SIMPLE_MEMO, SUSPENSE, type Fiber } from '../internals.ts'
import { hasDebugInfo } from '../versions.ts'
import { isNode } from './nodes.ts'
import { serverInfo, serverListOf } from './server-items.ts'

/** Which nodes are visited. `component` is called once for each type, with one node of it. */
export interface TypeFilter {
  element: (type: string) => boolean
  component(example: Fiber): boolean
}

/**
 * Visits the nodes below a root that pass a filter, in tree order. What `visit` returns is passed to the nodes below.
 * Returns false if it meets a Server Component, which has no fiber.
 */
export function sweep<State>(
  top: Fiber,
  initial: State,
  filter: TypeFilter,
  visit: (node: Fiber, depth: number, state: State) => State,
): boolean {
  const { element } = filter
  const answers = new Map<unknown, boolean>()
  const pending: Fiber[] = []
  const depths: number[] = []
  const states: State[] = []
  let size = 0
  let depth = 0
  let state = initial
  let lastOwner: unknown
  for (let fiber: Fiber | null = top, parent: Fiber | null = null; fiber !== null;) {
    if (hasDebugInfo(fiber)) {
      if (fiber._debugInfo && serverInfo(fiber._debugInfo, 0)) return false
      // JSX of a client component cannot be part of a Server Component's list.
      const owner = fiber._debugOwner
      if (parent !== null && owner !== lastOwner) {
        if (owner && 'tag' in owner) lastOwner = owner
        else if (serverListOf(parent)) return false
      }
    }
    const { tag, sibling }: Fiber = fiber
    const child: Fiber | null =
      tag === SUSPENSE && fiber.memoizedState !== null ? (fiber.child?.sibling ?? null) : fiber.child
    if (child !== null && sibling !== null) {
      pending[size] = sibling
      depths[size] = depth
      states[size++] = state
    }

    let inner = state
    let step = 0
    if (tag === HOST) {
      if (element(fiber.type as string)) inner = visit(fiber, depth, state)
    } else if (isNode(fiber)) {
      const isElement = typeof fiber.type === 'string'
      // Two plain memos of one function differ only in their wrappers. React's own components may have no type.
      const type = (tag === SIMPLE_MEMO ? fiber.elementType : fiber.type) ?? tag
      let passes = answers.get(type)
      if (passes === undefined) answers.set(type, (passes = filter.component(fiber)))
      if (passes) inner = visit(fiber, depth, state)
      step = isElement ? 0 : 1
    }

    parent = child === null ? null : fiber
    if (child !== null) {
      fiber = child
      depth += step
      state = inner
    } else if (sibling !== null || size === 0) fiber = sibling
    else {
      fiber = pending[--size]!
      depth = depths[size]!
      state = states[size]!
    }
  }
  return true
}
