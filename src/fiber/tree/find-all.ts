import type { Start } from '../../core/adapter.ts'
import type { NodeTest } from '../../core/node-test.ts'
import { compile, search, type Criterion } from '../../core/search.ts'
import { fiberAdapter } from './adapter.ts'
import { HOST, HOST_ROOT, isHost, SUSPENSE, type Fiber, type Item } from '../internals.ts'
import { isNode } from './nodes.ts'
import { hasSeenServerItems, serverInfo, serverListOf } from './server-items.ts'

/** It may be called twice for a match, so it must have no effect that matters. */
type Convert<Result> = (item: Item, depth: number) => Result

/** Every match. The commonest search, of one step over whole roots, takes a short cut past the adapter. */
export function findAllItems<Result>(
  starts: readonly Start<Item>[],
  criterion: Criterion<Item>,
  convert: Convert<Result>,
): Result[] {
  const isPlain =
    typeof criterion !== 'function' &&
    criterion.flat().length === 1 &&
    starts.every(({ item }) => item.tag === HOST_ROOT) &&
    !hasSeenServerItems()
  const test = isPlain && compile(fiberAdapter, starts, criterion).onlyTest
  const swept = test && sweep(starts, test, convert)
  if (swept) return swept
  const found: Result[] = []
  search(fiberAdapter, starts, criterion, (item, depth) => void found.push(convert(item, depth)))
  return found
}

/** Follows the fibers' own pointers. It gives up, with null, at a Server Component, which has no fiber. */
function sweep<Result>(
  starts: readonly Start<Item>[],
  test: NodeTest<Item>,
  convert: Convert<Result>,
): Result[] | null {
  const found: Result[] = []
  const pending = starts.map(({ item }) => item as Fiber).reverse()
  const depths = pending.map(() => 0)
  for (let fiber: Fiber | null | undefined; (fiber = pending.pop());) {
    for (let depth = depths.pop()!; fiber;) {
      const { tag, sibling }: Fiber = fiber
      const child: Fiber | null =
        tag === SUSPENSE && fiber.memoizedState !== null ? (fiber.child?.sibling ?? null) : fiber.child
      if ((fiber._debugInfo && serverInfo(fiber._debugInfo, 0)) || serverListOf(fiber)) return null
      const isListed = tag === HOST || isNode(fiber)
      if (isListed && test(fiber, depth)) found.push(convert(fiber, depth))
      if (child && sibling) {
        pending.push(sibling)
        depths.push(depth)
      }
      if (child && isListed && !isHost(fiber)) depth++
      fiber = child ?? sibling
    }
  }
  return found
}
