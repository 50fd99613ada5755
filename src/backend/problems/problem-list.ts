// What is wrong on the page, as a model with no UI.
import type { Start } from '../../core/adapter.ts'
import { plainCursor } from '../../core/cursor.ts'
import { nameOf } from '../../fiber/components/names.ts'
import type { Item } from '../../fiber/item.ts'
import { crash, problemsOf, problemsWithoutNode } from '../../fiber/problems/node-problems.ts'
import type { Problem } from '../../fiber/problems/problem.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import {
  frameLocationOf,
  parseStack,
  readFrameLocations,
  readMismatchSources,
  type ResolvedLocation,
  type StackFrame,
} from '../../sources/index.ts'
import { callsComponents, culpritOf, isInReact, readCulprit } from './culprits.ts'

const MAX_FRAMES = 20

export interface NodeProblem {
  /** Null for a crash, and for a message that belongs to no node. */
  item: Item | null
  problem: Problem
}

/** A call of a problem's stack. */
export interface ProblemFrame {
  functionName: string
  /** Null until `readStacks`, and where the script cannot be read. */
  source: ResolvedLocation | null
}

/** All problems at and below the starts, in tree order, then those that belong to no node. */
export function listProblems(starts: readonly Start<Item>[]): NodeProblem[] {
  const fatal = crash()
  const found: NodeProblem[] = fatal ? [{ item: null, problem: fatal }] : []
  const cursor = plainCursor(fiberAdapter, starts)
  for (let item; (item = cursor.next());)
    for (const problem of problemsOf(item)) found.push({ item, problem })
  return [...found, ...problemsWithoutNode().map((problem) => ({ item: null, problem }))]
}

/** Looks the problems' stacks up in the source maps. Resolves to whether that has named a component that threw. */
export async function readStacks(problems: readonly Problem[]): Promise<boolean> {
  await readFrameLocations(problems.flatMap(callsOf))
  await readMismatchSources(problems.flatMap(({ mismatch }) => mismatch ?? []))
  return (await Promise.all(problems.map(readCulprit))).includes(true)
}

/** The calls that led to a problem, innermost first, without React's own. */
export function framesOf(problem: Problem): ProblemFrame[] {
  return callsOf(problem)
    .filter((frame) => !isInReact(frame))
    .map((frame) => ({ functionName: frame.functionName, source: frameLocationOf(frame) ?? null }))
}

/** Such as "Caught an error from Invoice". */
export function headlineOf(problem: Problem): string {
  const { kind, level, count } = problem
  const culprit = culpritOf(problem)
  if (kind === 'mismatch') return `Hydration mismatch${culprit ? ` in ${culprit}` : ''}`
  const verb = { caught: 'Caught', thrown: 'Threw', logged: 'Logged' }[kind]
  return `${verb} ${level === 'error' ? 'an error' : 'a warning'}${culprit ? ` from ${culprit}` : ''}${count > 1 ? `, ${count} times` : ''}`
}

/** One problem as plain text: who, what, and its stack. */
export function textOfProblem({ item, problem }: NodeProblem): string {
  const lead =
    problem === crash()
      ? `No boundary caught an error${problem.from ? ` from ${problem.from}` : ''}`
      : `${item ? nameOf(item) : 'No component'}: ${headlineOf(problem)}`
  const calls = framesOf(problem).flatMap(({ functionName, source }) =>
    source ? `  at ${functionName ? `${functionName} ` : ''}${source.file}:${source.line}` : [],
  )
  return [`${lead}.`, problem.message, ...calls].filter(Boolean).join('\n')
}

function callsOf({ stack }: Problem): StackFrame[] {
  const frames = parseStack(stack)
  const end = frames.findIndex(callsComponents)
  return frames.slice(0, end < 0 ? MAX_FRAMES : Math.min(end, MAX_FRAMES)).filter(({ url }) => url !== '')
}
