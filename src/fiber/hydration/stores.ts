// After a failed hydration React renders again with `getSnapshot` in place of `getServerSnapshot`. What that changes
// is no mismatch, so differences below such a component count only where the failed attempt shows them too.
import { ownValue } from '../../core/own-value.ts'
import { fiberOfDom } from '../dom/dom-links.ts'
import { FORWARD_REF, FUNCTION, SIMPLE_MEMO, type Fiber } from '../internals.ts'

export function hookStatesOf(
  { tag, memoizedState }: Fiber,
  hasQueue: (queue: unknown) => boolean,
): unknown[] {
  const states: unknown[] = []
  if (tag !== FUNCTION && tag !== FORWARD_REF && tag !== SIMPLE_MEMO) return states
  for (let hook = memoizedState; hook; hook = ownValue(hook, 'next'))
    if (hasQueue(ownValue(hook, 'queue'))) states.push(ownValue(hook, 'memoizedState'))
  return states
}

const snapshotsOf = (fiber: Fiber): unknown[] =>
  hookStatesOf(fiber, (queue) => 'getSnapshot' in Object(queue))

/** Returns a test for whether a fiber of the new render may show another snapshot than the server's. */
export function storeDoubts(top: Fiber, serverElements: readonly Node[]): (fiber: Fiber) => boolean {
  // The elements that the attempt hydrated still lead to its fibers.
  const attempted = new Map<unknown, unknown[][]>()
  const seen = new Set<Fiber>()
  for (const element of serverElements)
    for (let each = fiberOfDom(element) ?? null; each && !seen.has(each); each = each.return) {
      seen.add(each)
      const snapshots = snapshotsOf(each)
      if (snapshots.length > 0 && !attempted.get(each.type)?.push(snapshots))
        attempted.set(each.type, [snapshots])
    }

  const answers = new Map<Fiber, boolean>()
  function readsOtherSnapshot(fiber: Fiber): boolean {
    const own = snapshotsOf(fiber)
    const isSame = (other: unknown[]): boolean => own.every((value, index) => Object.is(value, other[index]))
    return own.length > 0 && !attempted.get(fiber.type)?.slice(0, 50).some(isSame)
  }
  return (fiber) => {
    for (let each: Fiber | null = fiber; each && each !== top && each !== top.alternate; each = each.return) {
      if (!answers.has(each)) answers.set(each, readsOtherSnapshot(each))
      if (answers.get(each)) return true
    }
    return false
  }
}
