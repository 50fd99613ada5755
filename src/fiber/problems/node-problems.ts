import { ownValue } from '../../core/own-value.ts'
import { containerOf } from '../commits/roots.ts'
import type { Fiber, Item } from '../internals.ts'
import { boundaryFiberOf, didCapture, errorInState, hasErrorFlag, throwerInState } from './boundaries.ts'
import { isForcedToFail } from './forced-fallbacks.ts'
import { isError, messageOfCall, messageOfError, stackOfError } from './messages.ts'
import { loggedBy, problemLog } from './problem-log.ts'
import type { Problem } from './problem.ts'

const NONE: readonly Problem[] = []

/** What a committed node has logged or thrown and, first, what it has caught. */
export function problemsOf(item: Item): readonly Problem[] {
  const boundary = boundaryFiberOf(item)
  const caught = boundary && caughtBy(boundary)
  const logged = loggedBy(item) ?? NONE
  return caught ? [caught, ...logged] : logged
}

/** The error that emptied a root, for as long as it stays empty. */
export function crash(): Problem | null {
  const { root: reference, problem = null } = problemLog().crash ?? {}
  const root = reference?.deref()
  return root?.current.child === null && containerOf(root)?.isConnected ? problem : null
}

/** Its message is empty if the boundary kept none, and none was heard. */
function caughtBy(boundary: Fiber): Problem | null {
  if (isForcedToFail(boundary)) return null
  const heard = problemLog().captures.get(boundary.stateNode as object)
  const isAsHeard = heard?.state.every(([key, value]) => ownValue(boundary.memoizedState, key) === value)
  const kept = errorInState(boundary)
  const isShown =
    kept !== undefined ||
    (isAsHeard && heard!.state.length > 0) ||
    didCapture(boundary) ||
    hasErrorFlag(boundary)
  if (!isShown) return null
  const told = isAsHeard ? heard!.problem : undefined
  const message = kept === undefined ? '' : isError(kept) ? messageOfError(kept) : messageOfCall([kept])
  return {
    level: 'error',
    kind: 'caught',
    message: told?.message || message,
    stack: told?.stack || (isError(kept) ? stackOfError(kept) : ''),
    from: told?.from ?? throwerInState(boundary),
    count: 1,
  }
}
