import { ownValue } from '../../core/own-value.ts'
import { contextOf, firstContextRead } from '../versions.ts'
import {
  innerFiber,
  isServerItem,
  PROVIDER,
  type ContextDependency,
  type Fiber,
  type Item,
} from '../internals.ts'
import type { Location } from '../tree/locate.ts'
import { nodeOf } from '../tree/nodes.ts'
import { visitAll } from '../tree/visit.ts'

/** A fiber's reads of contexts in its latest render, one for each context. */
export function contextReadsOf(fiber: Fiber): ContextDependency[] {
  const reads: ContextDependency[] = []
  for (let read = firstContextRead(fiber); read; read = read.next) {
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
  visitAll(item, true, (each) => {
    if (each === item || isServerItem(each)) return true
    if (each.tag === PROVIDER && contextOf(each.type) === context) return undefined
    if (readsContext(each, (read) => read === context)) readers.push(nodeOf(each))
    return true
  })
  return readers
}

/** Whether any context that a fiber read in its latest render passes a test. */
export function readsContext(fiber: Fiber, test: (context: object) => boolean): boolean {
  let read = firstContextRead(fiber)
  while (read && !test(read.context)) read = read.next
  return !!read
}
