import { containerOf } from '../commits/roots.ts'
import { mismatchesOf } from '../hydration/blame.ts'
import { mismatchProblemsOf, mismatchProblemsWithoutNode } from '../hydration/problems.ts'
import type { Fiber, Item } from '../internals.ts'
import {
  boundaryFiberOf,
  didCapture,
  errorInState,
  hasErrorFlag,
  rendersChildren,
  throwerInState,
} from './boundaries.ts'
import { shownCaptureOf } from './captures.ts'
import { isForcedToFail } from './forced-fallbacks.ts'
import { isError, messageOfCall, stackOfError } from './messages.ts'
import { loggedBy, problemLog } from './problem-log.ts'
import type { Problem } from './problem.ts'

const NONE: readonly Problem[] = []

/** What a committed node has logged or thrown and, first, what it has caught. */
export function problemsOf(item: Item): readonly Problem[] {
  const boundary = boundaryFiberOf(item)
  const caught = boundary && caughtBy(boundary)
  const own = loggedBy(item) ?? NONE
  const logged = mismatchesOf(item).length > 0 ? [...mismatchProblemsOf(item), ...own] : own
  return caught ? [caught, ...logged] : logged
}

/** Whether a node is a boundary that shows an error of the app's own. */
export function showsError(item: Item): boolean {
  return problemsOf(item)[0]?.kind === 'caught'
}

/** The error that emptied a root, for as long as it stays empty. */
export function crash(): Problem | null {
  const { root: reference, problem = null } = problemLog().crash ?? {}
  const root = reference?.deref()
  return root?.current.child === null && containerOf(root)?.isConnected ? problem : null
}

/** What was logged or thrown while no component was running, or by one that is gone. */
export function problemsWithoutNode(): readonly Problem[] {
  return [...mismatchProblemsWithoutNode(), ...problemLog().withoutNode]
}

/** Its message is empty if the boundary kept none, and nothing was listening when it caught the error. */
function caughtBy(boundary: Fiber): Problem | null {
  if (isForcedToFail(boundary)) return null
  const logged = shownCaptureOf(boundary)?.problem
  const kept = errorInState(boundary)
  // A boundary may keep its last error after a reset.
  const hasTrace = kept !== undefined || didCapture(boundary)
  if (!logged && !hasErrorFlag(boundary) && (!hasTrace || rendersChildren(boundary))) return null
  const message = kept === undefined ? '' : messageOfCall([kept])
  return {
    level: 'error',
    kind: 'caught',
    message: message || (logged?.message ?? ''),
    stack: isError(kept) ? stackOfError(kept) : (logged?.stack ?? ''),
    from: logged?.from ?? throwerInState(boundary),
    count: 1,
  }
}
