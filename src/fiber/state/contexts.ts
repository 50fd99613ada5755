import { ownValue } from '../../core/own-value.ts'
import { contextOf } from '../versions.ts'
import {
  innerFiber,
  isServerItem,
  MEMO,
  PROVIDER,
  type ContextDependency,
  type Fiber,
  type Item,
} from '../internals.ts'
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

/** React's own context behind `useFormStatus`. A form provides it, and no provider. */
export function isFormStatusContext(context: object): boolean {
  return ownValue(context, 'Provider') === null && ownValue(context, 'Consumer') === null
}

/** The value that a context has at the end of a path of committed fibers. */
export function contextValueAt(path: readonly Fiber[], context: object): unknown {
  const provider = path.findLast((fiber) => fiber.tag === PROVIDER && contextOf(fiber.type) === context)
  return provider ? ownValue(provider.memoizedProps, 'value') : ownValue(context, '_currentValue')
}

/** The app's contexts that a node read in its latest render, each once and in order. */
export function contextsReadBy(item: Item): object[] {
  const reads = isServerItem(item) ? [] : contextReadsOf(innerFiber(item))
  return reads.map(({ context }) => context).filter((context) => !isFormStatusContext(context))
}

/** The same, each with the value that the node got. */
export function contextsOf({ item, path }: Location): { context: object; value: unknown }[] {
  return contextsReadBy(item).map((context) => ({ context, value: contextValueAt(path, context) }))
}

/** The nodes that get a context's value from this provider, in tree order. Null for any other node. */
export function readersOf(item: Item): Item[] | null {
  if (item.tag !== PROVIDER) return null
  const context = contextOf(item.type)
  const readers: Item[] = []
  // Each fiber comes with the node that it is a part of, which for the inside of a `memo` is further out.
  const pending: [Fiber, Fiber][] = item.child ? [[item.child, item.child]] : []
  for (let next; (next = pending.pop());) {
    const [fiber, node] = next
    const { sibling, child } = fiber
    if (sibling) pending.push([sibling, sibling])
    if (fiber.tag === PROVIDER && contextOf(fiber.type) === context) continue
    if (readsContext(fiber, (each) => each === context)) readers.push(node)
    if (child) pending.push([child, fiber.tag === MEMO ? node : child])
  }
  return readers
}

/** Whether any context that a fiber read in its latest render passes a test. */
export function readsContext(fiber: Fiber, test: (context: object) => boolean): boolean {
  let read = fiber.dependencies?.firstContext ?? fiber.contextDependencies?.first
  while (read && !test(read.context)) read = read.next
  return !!read
}
