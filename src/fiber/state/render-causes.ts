import { ownValue } from '../../core/own-value.ts'
import { contextOf } from '../versions.ts'
import { PROVIDER, type Fiber, type Item } from '../internals.ts'
import { changedClassState, changedProps } from '../rendering/changed-inputs.ts'
import { contextReadsOf } from './contexts.ts'
import { nameOfContext } from '../components/names.ts'
import { changedStateHooks } from './hooks/changes.ts'

/** What differed in a component's latest render. Names only, so that no old value is kept alive. */
export interface RenderCauses {
  props: string[]
  /** Keys of a class's state, or hooks, whose names may be learnt later. */
  state: (string | (() => string))[]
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
    props: changedProps(fiber).map(({ name }) => name),
    state: [
      ...changedClassState(fiber).map(({ name }) => name),
      ...changedStateHooks(fiber).map(({ name }) => name),
    ],
    contexts,
  }
}
