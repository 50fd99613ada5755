// What is wrong on the page, as a model with no UI.
import type { Start } from '../../core/adapter.ts'
import { plainCursor } from '../../core/cursor.ts'
import { nameOf } from '../../fiber/components/names.ts'
import type { Item } from '../../fiber/item.ts'
import { crash, problemsOf } from '../../fiber/problems/node-problems.ts'
import type { Problem } from '../../fiber/problems/problem.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { placeOf, readPlaces, type Place } from '../../sources/frame-places.ts'
import { parseStack, type StackFrame } from '../../sources/stack-frames.ts'

const MAX_FRAMES = 20
/** The functions in which a development build of React calls a component. */
const REACT_CALLER = /react.stack.bottom.frame|renderWithHooks|finishClassComponent/
const REACT_FILE = /\breact-dom\b|\bscheduler\b|\breact[-.]jsx|\breact\.(?:development|production)/

export interface NodeProblem {
  /** Null for the error that no boundary caught, after which React emptied its root. */
  item: Item | null
  problem: Problem
}

/** A call of a problem's stack. */
export interface ProblemFrame {
  functionName: string
  /** Null until `readStacks`, and where the script cannot be read. */
  place: Place | null
}

/** All problems at and below the starts, in tree order. */
export function listProblems(starts: readonly Start<Item>[]): NodeProblem[] {
  const fatal = crash()
  const found: NodeProblem[] = fatal ? [{ item: null, problem: fatal }] : []
  const cursor = plainCursor(fiberAdapter, starts)
  for (let item; (item = cursor.next());)
    for (const problem of problemsOf(item)) found.push({ item, problem })
  return found
}

/** Looks the problems' stacks up in the source maps. */
export function readStacks(problems: readonly Problem[]): Promise<void> {
  return readPlaces(problems.flatMap(callsOf))
}

export function isStackRead(problem: Problem): boolean {
  return callsOf(problem).every((frame) => placeOf(frame) !== undefined)
}

/** The calls that led to a problem, innermost first, without React's own. */
export function framesOf(problem: Problem): ProblemFrame[] {
  return callsOf(problem)
    .map((frame) => ({ functionName: frame.functionName, place: placeOf(frame) ?? null }))
    .filter(({ place }) => !place?.isLibrary || !REACT_FILE.test(place.file))
}

/** The component that a problem came from, where that is not its node. Failing React's word, the stack may tell. */
export function culpritOf({ from, kind, stack }: Problem): string | null {
  if (from !== null || kind !== 'caught') return from
  const frames = parseStack(stack)
  const name =
    frames[frames.findIndex(({ functionName }) => REACT_CALLER.test(functionName)) - 1]?.functionName
  return name?.replace(/\.render$/, '').replace(/.*\./, '') || null
}

/** Such as "Caught an error from Invoice". */
export function headlineOf(problem: Problem): string {
  const { kind, level, count } = problem
  const culprit = culpritOf(problem)
  const verb = { caught: 'Caught', thrown: 'Threw', logged: 'Logged' }[kind]
  return `${verb} ${level === 'error' ? 'an error' : 'a warning'}${culprit ? ` from ${culprit}` : ''}${count > 1 ? `, ${count} times` : ''}`
}

/** One problem as plain text: who, what, and its stack. */
export function textOfProblem({ item, problem }: NodeProblem): string {
  const lead = item
    ? `${nameOf(item)}: ${headlineOf(problem)}`
    : `No boundary caught an error${problem.from ? ` from ${problem.from}` : ''}`
  const calls = framesOf(problem).flatMap(({ functionName, place }) =>
    place ? `  at ${functionName ? `${functionName} ` : ''}${place.file}:${place.line}` : [],
  )
  return [`${lead}.`, problem.message, ...calls].filter(Boolean).join('\n')
}

function callsOf({ stack }: Problem): StackFrame[] {
  const frames = parseStack(stack)
  const end = frames.findIndex(({ functionName }) => REACT_CALLER.test(functionName))
  return frames.slice(0, end < 0 ? MAX_FRAMES : end).filter(({ url }) => url !== '')
}
