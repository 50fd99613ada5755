// Pairs the errors that React logged with the boundaries that caught them.
import { discoverRoots, knownRoots } from '../commits/roots.ts'
import { nameOf } from '../components/names.ts'
import { isHost, type Fiber, type FiberRoot } from '../internals.ts'
import { isSameItem } from '../tree/item-map.ts'
import { isNode } from '../tree/nodes.ts'
import { capturesIn, errorInState } from './boundaries.ts'
import { recordCapture, type Capture } from './captures.ts'
import { isForcedToFail } from './forced-fallbacks.ts'
import { isError, messageOfError, stackOfError, type Message } from './messages.ts'
import { crash } from './node-problems.ts'
import { problemLog, reportChange } from './problem-log.ts'
import type { Problem } from './problem.ts'

/** The boundaries that caught an error and are not yet paired, in tree order. Forced ones have no capture. */
let unpaired: { boundary: Fiber; capture: Capture | null }[] = []
/** The props and state of a boundary when its capture was noted: the flag on its fiber outlasts the commit. */
const noted = new WeakMap<Fiber, { props: unknown; state: unknown }>()
/** Saves searching one commit again for each error of a flood. */
let searched: WeakMap<FiberRoot, Fiber> | undefined

/** React logs a caught error in the layout phase, while the boundary's fiber is still flagged. */
export function noteCaughtErrors(): void {
  if (!searched) discoverRoots()
  searched ??= new WeakMap()
  for (const root of knownRoots()) {
    if (searched.get(root) === root.current) continue
    searched.set(root, root.current)
    for (const boundary of capturesIn(root)) {
      const { memoizedProps: props, memoizedState: state } = boundary
      const last = noted.get(boundary)
      if (last && last.props === props && last.state === state) continue
      noted.set(boundary, { props, state })
      const capture = isForcedToFail(boundary) ? null : recordCapture(boundary, problemFor(undefined, null))
      unpaired.push({ boundary, capture })
    }
  }
}

/** Gives each boundary its error, and an emptied root its crash. Returns the messages that are about neither. */
export function explainCaughtErrors(messages: Message[], committed: FiberRoot | null): Message[] {
  const errors = messages.filter(({ error, report }) => error || report)
  if (errors.length === 0) return messages
  // React 16 and 17 log before the commit, and a new root is known only after its first.
  noteCaughtErrors()
  const caught = unpaired
  unpaired = []
  searched = undefined

  const explained = new Set<string>()
  const reports = errors.filter(({ report }) => report)
  const thrown = thrownAmong(errors)
  const thrownValues = messages.filter(({ error, problem }) => !error && problem.kind === 'thrown')
  const errorCount = errors.filter(({ error }) => error).length
  caught.forEach(({ boundary, capture }, index) => {
    const kept = errorInState(boundary)
    const own = errors.filter(({ fiber }) => fiber && catcherOf(fiber, caught) === boundary)
    const ownThrown =
      own.findLast((each) => thrown.includes(each)) ??
      own.findLast((each) => thrown.some(({ error }) => error === each.error))
    const known = ownThrown ?? thrown.find(({ error }) => error === kept)
    const report = reports.length === caught.length ? reports[index] : undefined
    // What is thrown need not be an Error, and then the order is off.
    const value =
      (own.findLast((each) => each.report) ?? report)?.report?.value ||
      thrownValues.findLast(({ fiber }) => fiber && catcherOf(fiber, caught) === boundary)?.problem.message
    const next = thrown.at(Math.max(0, thrown.length - caught.length + index))
    const isAnothers = next?.fiber && (catcherOf(next.fiber, caught) ?? boundary) !== boundary
    const isInOrder = !value && !isAnothers && kept === undefined && errorCount >= caught.length
    const error = isError(kept)
      ? kept
      : (known?.error ?? report?.error ?? (isInOrder ? next?.error : undefined))
    // React 19 names the first component that threw an error object, whichever throws it later.
    const isRethrown = !ownThrown && report?.error && reports.find((each) => each.error === error) !== report
    const thrower = throwerOf(known, boundary) ?? report?.report?.thrower ?? null
    const problem = problemFor(error, isRethrown ? null : thrower)
    problem.message ||= value ?? ''
    for (const each of own) if (each.error) explained.add(messageOfError(each.error))
    explained.add(problem.message)
    if (capture) capture.problem = problem
  })

  if (committed?.current.child === null) {
    const last = thrown.at(-1)
    const problem = problemFor(last?.error, throwerOf(last) ?? reports.at(-1)?.report?.thrower ?? null)
    problemLog().crash = { root: new WeakRef(committed), problem: { ...problem, kind: 'thrown' } }
    explained.add(problem.message)
  }
  // Up to React 18, a crash is thrown once more after its commit.
  const crashMessage = crash()?.message
  if (crashMessage) explained.add(crashMessage)
  if (explained.size === 0) return messages
  reportChange('marks')
  // A component outside the boundaries may log an error with the same text.
  const isUnrelated = ({ fiber, problem }: Message): boolean =>
    !crashMessage &&
    caught.length > 0 &&
    problem.kind === 'logged' &&
    !!fiber?.return &&
    !catcherOf(fiber, caught)
  const isExplained = ({ error, problem }: Message): boolean =>
    error ? explained.has(messageOfError(error)) : problem.kind === 'thrown' && explained.has(problem.message)
  return messages.filter((each) => !each.report && (!isExplained(each) || isUnrelated(each)))
}

/** One error arrives several times: React renders again, reports it, and the boundary may log it too. */
function thrownAmong(errors: readonly Message[]): Message[] {
  const withValue = errors.filter(({ error }) => error)
  const reported = withValue.filter(({ report }) => report)
  const uncaught = withValue.filter(({ problem }) => problem.kind === 'thrown')
  const best = [reported, uncaught].find(({ length }) => length > 0) ?? withValue
  return [...new Map(best.map((message) => [message.error, message])).values()]
}

function catcherOf(fiber: Fiber, caught: typeof unpaired): Fiber | undefined {
  for (let each: Fiber | null = fiber; each; each = each.return) {
    const found = caught.find(({ boundary }) => isSameItem(each, boundary))
    if (found) return found.boundary
  }
  return undefined
}

function throwerOf(message: Message | undefined, boundary?: Fiber): string | null {
  let fiber = message?.fiber
  while (fiber && (!isNode(fiber) || isHost(fiber))) fiber = fiber.return
  return (
    message?.report?.thrower ?? (fiber && !(boundary && isSameItem(fiber, boundary)) ? nameOf(fiber) : null)
  )
}

function problemFor(error: Error | undefined, from: string | null): Problem {
  const [message, stack] = error ? [messageOfError(error), stackOfError(error)] : ['', '']
  return { level: 'error', kind: 'caught', message, stack, from, count: 1 }
}
