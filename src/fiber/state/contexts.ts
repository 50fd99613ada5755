import { ownValue } from '../../core/own-value.ts'
import { contextOf } from '../components/component-types.ts'
import { innerFiber, isServerItem, PROVIDER, type ContextDependency, type Fiber } from '../internals.ts'
import type { Location } from '../tree/locate.ts'

/** A fiber's reads of contexts in its latest render, one for each context. */
export function contextReadsOf(fiber: Fiber): ContextDependency[] {
  const reads: ContextDependency[] = []
  for (
    let read = fiber.dependencies?.firstContext ?? fiber.contextDependencies?.first;
    read;
    read = read.next
  ) {
    const { context } = read
    if (!reads.some((each) => each.context === context)) reads.push(read)
  }
  return reads
}

/** The value that a context has at the end of a path of committed fibers. */
export function contextValueAt(path: readonly Fiber[], context: object): unknown {
  const provider = path.findLast((fiber) => fiber.tag === PROVIDER && contextOf(fiber.type) === context)
  return provider ? ownValue(provider.memoizedProps, 'value') : ownValue(context, '_currentValue')
}

/** The contexts that a node read in its latest render, each with the value that it got. */
export function contextsOf({ item, path }: Location): { context: object; value: unknown }[] {
  const reads = isServerItem(item) ? [] : contextReadsOf(innerFiber(item))
  return reads.map(({ context }) => ({ context, value: contextValueAt(path, context) }))
}
