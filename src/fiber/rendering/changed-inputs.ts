// What differs between a fiber that has just rendered and its alternate. The values are the app's own.
import { ownValue } from '../../core/own-value.ts'
import { contextOf } from '../versions.ts'
import { CLASS, type Fiber, type Item } from '../internals.ts'
import { hasNewType } from '../item.ts'
import { contextReadsOf } from '../state/contexts.ts'
import type { Step } from './walk-renders.ts'

export interface ChangedValue {
  name: string
  before: unknown
  after: unknown
}

export interface ChangedContext<Note> {
  context: object
  provider: Step<Note> | null
  before: unknown
  after: unknown
}

const NONE: readonly never[] = []

export function changedProps(item: Item): readonly ChangedValue[] {
  const fiber = item as Fiber & { ref?: unknown }
  const before = fiber.alternate as typeof fiber
  const changed = changedKeys(before.memoizedProps, fiber.memoizedProps)
  // Before React 19 a ref is no prop, but a new one gets past a `memo` all the same.
  const hasNewRef = fiber.ref !== before.ref && ownValue(fiber.memoizedProps, 'ref') === undefined
  return hasNewRef && !changed.some(({ name }) => name === 'ref')
    ? [...changed, { name: 'ref', before: before.ref, after: fiber.ref }]
    : changed
}

/** A `setState` that changed no key is told as a change of the whole state. */
export function changedClassState(item: Item): readonly ChangedValue[] {
  if (item.tag !== CLASS) return NONE
  const [before, after] = [item.alternate!.memoizedState, item.memoizedState]
  const changed = changedKeys(before, after)
  // React copies the state at every render of a class that derives it from props.
  const isCopied = 'getDerivedStateFromProps' in (item.type as object) && hasNewProps(item)
  return changed.length > 0 || before === after || isCopied ? changed : [{ name: 'state', before, after }]
}

/**
 * For a component with no new state or context: whether it rendered without its parent's asking, as after
 * `forceUpdate`, a hot update or a retry by Suspense.
 */
export function wasForced({ item, renderedAbove }: Step): boolean {
  if (hasNewProps(item as Fiber)) return false
  // When a provider of legacy context renders, so does all below it.
  for (let above = renderedAbove; above; above = above.renderedAbove)
    if (above.item.tag === CLASS && 'childContextTypes' in (above.item.type as object)) return false
  return true
}

/** What a component returned the last time and this time, as lists that can be compared by content. */
export function outputsOf(item: Item): [before: unknown[], after: unknown[]] {
  const outputOf = (fiber: Fiber): unknown[] => {
    const output: unknown[] = []
    for (let child = fiber.child; child; child = child.sibling)
      output.push(child.elementType, child.key, child.memoizedProps)
    return output
  }
  return [outputOf((item as Fiber).alternate!), outputOf(item as Fiber)]
}

export function nameOfForce(item: Item): string {
  return hasNewType(item) ? 'hot update' : item.tag === CLASS ? 'forceUpdate' : 'retry'
}

export function changedContextsAt<Note>(step: Step<Note>): readonly ChangedContext<Note>[] {
  const fiber = step.item as Fiber
  if (!(fiber.dependencies ?? fiber.contextDependencies)) return NONE
  const changed: ChangedContext<Note>[] = []
  const earlierReads = contextReadsOf(fiber.alternate!)
  for (const read of contextReadsOf(fiber)) {
    const { context } = read
    const earlier = earlierReads.find((each) => each.context === context)
    // From React 18 on a read keeps its value. Before that, the provider tells.
    const hasValues = 'memoizedValue' in read
    if (!earlier || (hasValues && Object.is(read.memoizedValue, (earlier as typeof read).memoizedValue)))
      continue
    const provider = providerOf(step, context)
    const valueOf = (holder: Item | null | undefined): unknown =>
      ownValue((holder as Fiber)?.memoizedProps, 'value')
    const before = hasValues ? (earlier as typeof read).memoizedValue : valueOf(provider?.item.alternate)
    const after = hasValues ? read.memoizedValue : valueOf(provider?.item)
    if (!Object.is(before, after)) changed.push({ context, provider, before, after })
  }
  return changed
}

function providerOf<Note>(step: Step<Note>, context: object): Step<Note> | null {
  let provider = step.providerAbove
  while (provider && contextOf((provider.item as Fiber).type) !== context) provider = provider.providerAbove
  return provider
}

function hasNewProps(fiber: Fiber): boolean {
  // With `defaultProps` resolved, the props are a copy each time.
  return fiber.pendingProps !== fiber.alternate!.pendingProps
}

function changedKeys(before: unknown, after: unknown): readonly ChangedValue[] {
  if (before === after) return NONE
  const changed: ChangedValue[] = []
  const names = Object.keys(after ?? {})
  let missing = 0
  for (const name of names) {
    const [old, now] = [ownValue(before, name), ownValue(after, name)]
    const isAdded = old === undefined && !Object.hasOwn(before ?? {}, name)
    if (isAdded) missing++
    if (isAdded || !Object.is(old, now)) changed.push({ name, before: old, after: now })
  }
  const oldNames = Object.keys(before ?? {})
  if (oldNames.length === names.length - missing) return changed
  for (const name of oldNames) {
    if (!Object.hasOwn(after ?? {}, name))
      changed.push({ name, before: ownValue(before, name), after: undefined })
  }
  return changed
}
