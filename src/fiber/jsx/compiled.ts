import { ownValue } from '../../core/own-value.ts'
import { definitionOf } from '../components/component-types.ts'
import type { Fiber, Item } from '../internals.ts'
import { hookFiberOf } from '../state/hooks/slots.ts'

const CACHE_MARK = Symbol.for('react.memo_cache_sentinel')
/** Bundlers may give the compiler's import a very long name. */
const HEAD_LENGTH = 1200

/** Whether React Compiler memoized a component. */
export function isCompiled(item: Item): boolean {
  const fiber = hookFiberOf(item)
  if (!fiber) return false
  const size = ownValue(firstCacheOf(fiber), 'length')
  const definition = typeof size === 'number' && definitionOf(item)
  if (!definition) return false
  // A compiled hook leaves a cache as well. A compiled component begins by asking for one of this size.
  const head = Function.prototype.toString.call(definition).slice(0, HEAD_LENGTH)
  return /\b(?:const|let|var) [\w$]+ ?= ?[^;=]*?\((\d+)\)/.exec(head)?.[1] === `${size}`
}

function firstCacheOf(fiber: Fiber): unknown {
  const { updateQueue } = fiber as { updateQueue?: { memoCache?: { data: unknown[] } | null } | null }
  if (updateQueue?.memoCache) return updateQueue.memoCache.data[0]
  // Before React 19, react-compiler-runtime keeps it in a `useMemo`, which is then the first hook.
  const memoized = (fiber.memoizedState as { memoizedState?: unknown } | null)?.memoizedState
  const cache = Array.isArray(memoized) ? ownValue(memoized, 0) : undefined
  return ownValue(cache, CACHE_MARK) === true ? cache : undefined
}
