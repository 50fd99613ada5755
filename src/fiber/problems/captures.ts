// React keeps no record that a boundary is showing an error. So we note what the error did to the boundary's state,
// and it counts as shown until that is undone.
import { ownValue } from '../../core/own-value.ts'
import type { Fiber } from '../internals.ts'
import { sharedState } from '../shared-state.ts'
import { rendersChildren, stateEntriesOf } from './boundaries.ts'
import type { Problem } from './problem.ts'

export interface Capture {
  /** Null for an error that the panel forced. */
  problem: Problem | null
  stateBefore: Map<string, unknown>
  childTypeBefore: unknown
  /** The state that switched the fallback on: from `getDerivedStateFromError`, or else from `componentDidCatch`. */
  flags: [key: string, value: unknown][]
  /** Every key that either of the two changed. */
  changedKeys: string[]
}

/** By the boundary's instance. */
const captures = (): WeakMap<object, Capture> => sharedState('captures.1', () => new WeakMap())

/** Call it in the commit in which the boundary caught the error. */
export function recordCapture(boundary: Fiber, problem: Problem | null): Capture {
  const instance = boundary.stateNode as { state: unknown }
  const earlier = captures().get(instance)
  const isRepeated = earlier && boundary.alternate && isShown(earlier, boundary.alternate)
  const stateBefore = isRepeated
    ? earlier.stateBefore
    : new Map(stateEntriesOf(boundary.alternate?.memoizedState))
  const changesIn = (state: unknown): Capture['flags'] =>
    // A boundary that fails as it mounts has no earlier state, so only what is truthy can be a flag.
    stateEntriesOf(state).filter(([key, value]) =>
      boundary.alternate ? stateBefore.get(key) !== value : value,
    )
  const flags = changesIn(boundary.memoizedState)
  // Failing that, the flag is one such as `ok: false`.
  if (flags.length === 0 && !boundary.alternate && boundary.child)
    flags.push(...stateEntriesOf(boundary.memoizedState))
  const childTypeBefore = isRepeated ? earlier.childTypeBefore : boundary.alternate?.child?.type
  const capture = { problem, stateBefore, childTypeBefore, flags, changedKeys: flags.map(([key]) => key) }
  captures().set(instance, capture)
  // By then React has rendered what `componentDidCatch` set.
  queueMicrotask(() => {
    const changes = changesIn(instance.state)
    if (flags.length === 0) capture.flags = changes
    capture.changedKeys.push(...changes.map(([key]) => key))
  })
  return capture
}

/** The capture whose fallback a committed boundary still shows. */
export function shownCaptureOf(boundary: Fiber): Capture | undefined {
  const capture = captures().get(boundary.stateNode as object)
  if (capture && !isShown(capture, boundary)) captures().delete(boundary.stateNode as object)
  else return capture
  return undefined
}

/** The state update that takes a boundary back to before its error. */
export function stateToRestore({ changedKeys, stateBefore }: Capture, boundary: Fiber): object {
  const keys =
    changedKeys.length > 0 ? changedKeys : stateEntriesOf(boundary.memoizedState).map(([key]) => key)
  return Object.fromEntries(keys.map((key) => [key, stateBefore.get(key)]))
}

function isShown({ flags, stateBefore, childTypeBefore }: Capture, boundary: Fiber): boolean {
  // Without `getDerivedStateFromError` a boundary is first empty, and it may keep its error outside its state.
  if (flags.length === 0)
    return (
      boundary.child === null ||
      (childTypeBefore !== undefined && boundary.child.type !== childTypeBefore && !rendersChildren(boundary))
    )
  return flags.every(([key, value]) => {
    const now = ownValue(boundary.memoizedState, key)
    // Another truthy value may be a further error, or a reset such as `errors: []` or `status: 'retrying'`.
    return now === value || (!!value && !!now && now !== stateBefore.get(key) && !rendersChildren(boundary))
  })
}
