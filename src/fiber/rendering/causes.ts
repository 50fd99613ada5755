// Why a component rendered: the one answer, for the details and for recordings. The values are the app's own.
import { ownValue } from '../../core/own-value.ts'
import { CLASS, SUSPENSE, type Fiber, type Item } from '../internals.ts'
import { hasNewType } from '../item.ts'
import { contextReadsOf } from '../state/contexts.ts'
import { changedStateHooks } from '../state/hooks/changes.ts'
import { contextOf, firstContextRead, keepsContextValue } from '../versions.ts'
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

export interface Causes<Note> {
  /** A hook's name is a function, as it may be recovered later. */
  state: readonly { name: string | (() => string); before: unknown; after: unknown }[]
  props: readonly ChangedValue[]
  contexts: readonly ChangedContext<Note>[]
  /** Where nothing changed and the parent is not the cause: `forceUpdate`, `hot update` or `retry`. */
  forcedBy: string | null
  /** Whether it got a new element from above, which makes it render unless it is memoized. */
  isElementNew: boolean
}

const NONE: readonly never[] = []

/** For a step that rendered again. Ask while its commit is being reported. */
export function causesOf<Note>(step: Step<Note>): Causes<Note> {
  const fiber = step.item as Fiber
  const state = fiber.tag === CLASS ? changedClassState(fiber) : changedStateHooks(fiber)
  const props = changedProps(fiber)
  const contexts = changedContexts(step)
  const forcedBy = state.length + props.length + contexts.length === 0 ? forceOf(step) : null
  return { state, props, contexts, forcedBy, isElementNew: hasNewProps(fiber) }
}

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

/** A `setState` that changed no key counts as a change of the whole state. */
function changedClassState(item: Fiber): readonly ChangedValue[] {
  const [before, after] = [item.alternate!.memoizedState, item.memoizedState]
  const changed = changedKeys(before, after)
  // React copies the state at every render of a class that derives it from props.
  const isCopied = 'getDerivedStateFromProps' in (item.type as object) && hasNewProps(item)
  return changed.length > 0 || before === after || isCopied ? changed : [{ name: 'state', before, after }]
}

function forceOf({ item, renderedAbove, deferredBy }: Step): string | null {
  if (hasNewType(item)) return 'hot update'
  if (deferredBy === SUSPENSE) return 'retry'
  if (hasNewProps(item as Fiber) && !isPureClass(item)) return null
  // When a provider of legacy context renders, so does everything below it.
  for (let above = renderedAbove; above; above = above.renderedAbove)
    if (above.item.tag === CLASS && 'childContextTypes' in (above.item.type as object)) return null
  return item.tag === CLASS ? 'forceUpdate' : 'retry'
}

/** Equal props alone never make one render. */
function isPureClass(item: Item): boolean {
  const instance = item.tag === CLASS ? (item.stateNode as object) : {}
  return 'isPureReactComponent' in instance && !('shouldComponentUpdate' in instance)
}

function changedContexts<Note>(step: Step<Note>): readonly ChangedContext<Note>[] {
  const fiber = step.item as Fiber
  if (!firstContextRead(fiber)) return NONE
  const changed: ChangedContext<Note>[] = []
  const earlierReads = contextReadsOf(fiber.alternate!)
  for (const read of contextReadsOf(fiber)) {
    const { context } = read
    const earlier = earlierReads.find((each) => each.context === context)
    const hasValues = keepsContextValue(read)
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

/** For a remount: whether it reads a context that has a new value, and so would have rendered anyway. */
export function readsNewContext(step: Step): boolean {
  return contextReadsOf(step.item as Fiber).some(({ context }) => {
    const provider = providerOf(step, context)
    const fiber = provider?.item as Fiber | undefined
    const before = fiber?.alternate?.memoizedProps ?? provider?.former?.props
    return !Object.is(ownValue(before, 'value'), ownValue(fiber?.memoizedProps, 'value'))
  })
}

/** The values that a step's component read from contexts. */
export function contextValuesOf(step: Step): unknown[] {
  return contextReadsOf(step.item as Fiber).map(({ context }) => {
    const provider = providerOf(step, context)?.item as Fiber | undefined
    return provider ? ownValue(provider.memoizedProps, 'value') : ownValue(context, '_currentValue')
  })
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

export function changedKeys(before: unknown, after: unknown): readonly ChangedValue[] {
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
