import { ownValue } from '../../core/own-value.ts'
import { contextOf } from '../components/component-types.ts'
import { CLASS, PROVIDER, type Fiber, type Item } from '../internals.ts'
import { contextReadsOf } from './contexts.ts'
import { hooksOf } from './hooks.ts'
import { nameOfContext } from '../components/names.ts'

/** What differed in a component's latest render. Names only, so that no old value is kept alive. */
export interface RenderCauses {
  props: string[]
  /** Keys of a class's state, or hooks such as "2 state". */
  state: string[]
  contexts: string[]
}

/** The contexts whose providers got a new value in a commit. */
export function changedContexts(updated: readonly Item[]): Set<object> {
  const isChanged = ({ tag, memoizedProps, alternate }: Fiber): boolean =>
    tag === PROVIDER &&
    !Object.is(ownValue(memoizedProps, 'value'), ownValue(alternate?.memoizedProps, 'value'))
  return new Set((updated as Fiber[]).filter(isChanged).map((fiber) => contextOf(fiber.type)))
}

/** Compares a fiber that has just rendered with its alternate. */
export function renderCausesOf(item: Item, provided: ReadonlySet<object>): RenderCauses {
  const fiber = item as Fiber
  const before = fiber.alternate!
  const readsBefore = provided.size > 0 ? contextReadsOf(before) : []
  const contexts = readsBefore.flatMap((earlier) => {
    const read =
      provided.has(earlier.context) && contextReadsOf(fiber).find((each) => each.context === earlier.context)
    // From React 18 on a read keeps its value, which tells apart two providers of one context.
    const isSame =
      !read || ('memoizedValue' in read && Object.is(read.memoizedValue, ownValue(earlier, 'memoizedValue')))
    return isSame ? [] : nameOfContext(earlier.context)
  })
  return {
    props: changedKeys(fiber.memoizedProps, before.memoizedProps),
    state:
      fiber.tag === CLASS
        ? changedKeys(fiber.memoizedState, before.memoizedState)
        : changedHooks(fiber, before),
    contexts,
  }
}

function changedKeys(now: unknown, before: unknown): string[] {
  if (now === before) return []
  const changed = Object.keys(now ?? {}).filter(
    (key) => !Object.is(ownValue(now, key), ownValue(before, key)),
  )
  for (const key of Object.keys(before ?? {})) {
    if (!Object.hasOwn(now ?? {}, key) && !changed.includes(key)) changed.push(key)
  }
  return changed
}

function changedHooks(fiber: Fiber, before: Fiber): string[] {
  if (fiber.memoizedState === null) return []
  const earlier = hooksOf(before)
  return hooksOf(fiber).flatMap(({ kind, value }, index) =>
    kind === 'memo' || kind === 'callback' || Object.is(value, earlier[index]?.value)
      ? []
      : `${index + 1} ${kind}`,
  )
}
