// Finds the node that a log or an error is about. While React renders, that node may be one that will never mount,
// so what is heard waits for the commit.
import { registry } from '../commits/global-hook.ts'
import { nameOf } from '../components/names.ts'
import { HOST_ROOT, isHost, type Fiber, type FiberRoot, type Renderer } from '../internals.ts'
import { locate } from '../tree/locate.ts'
import { isNode, outerFiber } from '../tree/nodes.ts'
import { capturesIn, errorInState, stateEntriesOf } from './boundaries.ts'
import { isError, isReactWarning, messageOfCall, messageOfError, stackOfError } from './messages.ts'
import { addLogged, problemLog, reportProblems } from './problem-log.ts'
import type { Problem } from './problem.ts'

const MAX_WAITING = 500
const MAX_CANDIDATES = 50
/** React's own report of a thrown error, which adds only the name of the component. */
const REPORT = /(?:The above|An) error occurred in (?:the <(.+?)> component|one of your React)/

interface Heard {
  problem: Problem
  /** The component that was running, then those above it. Empty in a production build. */
  candidates: WeakRef<Fiber>[]
  root: WeakRef<object> | null
  /** The thrown error that it tells of, if it may tell of one. */
  thrown: Pick<Problem, 'message' | 'stack'> | null
  isReport: boolean
}

let waiting: Heard[] = []
let isCheckDue = false

/** Takes a call to the console, or an uncaught error. `caller` and all that it calls are left out of the stack. */
export function hearProblem(source: 'error' | 'warn' | 'throw', values: unknown[], caller: Function): void {
  try {
    const fiber = runningFiber()
    const error = source === 'warn' ? undefined : values.find(isError)
    if ((!fiber && !error) || waiting.length >= MAX_WAITING) return
    const message = messageOfCall(values)
    const report = REPORT.exec(message)
    const isFromReact = source === 'error' && !error && isReactWarning(values)
    const above = fiber ? componentsFrom(fiber, /unique "key" prop/.test(message)) : []
    const thrown = error ? { message: messageOfError(error), stack: stackOfError(error) } : null
    const problem: Problem = {
      level: source === 'warn' || isFromReact ? 'warning' : 'error',
      kind: source === 'throw' ? 'thrown' : 'logged',
      message: message.replace(/^Warning: /, ''),
      stack: thrown?.stack ?? (isFromReact && fiber ? jsxStackOf(fiber) : null) ?? stackAbove(caller),
      from: report?.[1] ?? (above[0] ? nameOf(above[0]) : null),
      count: 1,
    }
    const candidates = above.map((each) => new WeakRef(each))
    waiting.push({ problem, candidates, root: fiber && rootOf(fiber), thrown, isReport: report !== null })
    registry().listeners.add(afterCommit)
    if (!isCheckDue) queueMicrotask(afterTask)
    isCheckDue = true
  } catch {
    // A complaint of ours would come back here.
  }
}

function runningFiber(): Fiber | null {
  for (const renderer of registry().renderers.values()) {
    const fiber = (renderer as Renderer & { getCurrentFiber?: () => Fiber | null })?.getCurrentFiber?.()
    if (fiber) return fiber
  }
  return null
}

/** What is wrong with an element, or with its key, is mended in the component that wrote it. */
function componentsFrom(fiber: Fiber, isAboutKey: boolean): Fiber[] {
  const owner = fiber._debugOwner
  // Up to React 18, keys are checked while that component is still running.
  const isOwners = isHost(fiber) || (isAboutKey && '_debugStack' in fiber)
  const found = isOwners && owner && 'tag' in owner ? [outerFiber(owner)] : []
  for (let each: Fiber | null = fiber; each && found.length < MAX_CANDIDATES; each = each.return)
    if (isNode(each) && !isHost(each)) found.push(each)
  return found
}

function rootOf(fiber: Fiber): WeakRef<object> | null {
  while (fiber.return) fiber = fiber.return
  return fiber.tag === HOST_ROOT ? new WeakRef(fiber.stateNode as object) : null
}

/** React 19 warns from deep in its own code. The line that matters is that of the JSX. */
function jsxStackOf(fiber: Fiber): string | null {
  const stack = (fiber as { _debugStack?: unknown })._debugStack
  return isError(stack) ? stackOfError(stack) : null
}

function stackAbove(caller: Function): string {
  const holder = new Error()
  ;(Error as { captureStackTrace?(holder: object, caller: Function): void }).captureStackTrace?.(
    holder,
    caller,
  )
  return stackOfError(holder)
}

function afterCommit(root: FiberRoot | null): void {
  if (!root) return
  const isThrown = ({ thrown, isReport }: Heard): boolean => thrown !== null || isReport
  const errors = waiting.filter(isThrown)
  const boundaries = errors.length > 0 ? capturesIn(root) : []
  const hasCrashed = errors.length > 0 && root.current.child === null
  if (hasCrashed)
    problemLog().crash = { root: new WeakRef(root), problem: thrownAmong(errors, 'thrown').at(-1)! }
  if (boundaries.length > 0) noteCaptures(boundaries, thrownAmong(errors, 'caught'))
  const isExplained = hasCrashed || boundaries.length > 0
  if (isExplained) waiting = waiting.filter((heard) => !isThrown(heard))
  settle((heard) => heard.root?.deref() === root, isExplained)
}

/** What is logged in an effect or a handler may have no commit after it. */
function afterTask(): void {
  isCheckDue = false
  settle(({ root, candidates: [first] }) => !root?.deref() || mounted(first) !== null, false)
}

function settle(isDue: (heard: Heard) => boolean, hasNews: boolean): void {
  const due = new Set(waiting.filter(isDue))
  waiting = waiting.filter((heard) => !due.has(heard))
  if (waiting.length === 0) registry().listeners.delete(afterCommit)
  let isAnyAdded = hasNews
  for (const { problem, candidates, isReport } of due) {
    const place = isReport ? -1 : candidates.findIndex((each) => mounted(each) !== null)
    if (place < 0) continue
    isAnyAdded = true
    if (addLogged(mounted(candidates[place])!, place === 0 ? { ...problem, from: null } : problem))
      hasNews = true
  }
  // Not from inside the commit, whose other listeners have yet to hear of it.
  if (isAnyAdded) queueMicrotask(() => reportProblems(hasNews))
}

function mounted(reference: WeakRef<Fiber> | undefined): Fiber | null {
  const fiber = reference?.deref()
  return (fiber && (locate(fiber)?.item as Fiber | undefined)) ?? null
}

/** React renders again after an error, and reports it besides, so one error is heard several times. */
function thrownAmong(errors: readonly Heard[], kind: Problem['kind']): Problem[] {
  const byMessage = new Map<string, Problem>()
  const named = errors.findLast(({ isReport }) => isReport)?.problem.from ?? null
  for (const { thrown, problem } of errors) {
    if (thrown && !byMessage.has(thrown.message))
      byMessage.set(thrown.message, {
        ...thrown,
        level: 'error',
        kind,
        from: problem.from ?? named,
        count: 1,
      })
  }
  const untold: Problem = { level: 'error', kind, message: '', stack: '', from: named, count: 1 }
  return byMessage.size > 0 ? [...byMessage.values()] : [untold]
}

/** React reports errors in tree order, after anything that the app logged. A boundary that kept its error says which. */
function noteCaptures(boundaries: readonly Fiber[], problems: readonly Problem[]): void {
  boundaries.forEach((boundary, index) => {
    const kept = errorInState(boundary)
    const problem =
      problems.find(({ message }) => isError(kept) && message === messageOfError(kept)) ??
      problems[Math.max(0, problems.length - boundaries.length + index)]!
    const before = new Map(boundary.alternate ? stateEntriesOf(boundary.alternate) : [])
    const state = stateEntriesOf(boundary).filter(([key, value]) => value && before.get(key) !== value)
    problemLog().captures.set(boundary.stateNode as object, { problem, state })
  })
}
