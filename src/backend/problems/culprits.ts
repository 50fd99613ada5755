// Which component threw, where React has not said: the one that its stack shows React calling.
import type { Problem } from '../../fiber/problems/problem.ts'
import { componentNameAt, frameLocationOf, parseStack, type StackFrame } from '../../sources/index.ts'

/** The functions in which React calls a component, unless a minifier has renamed them. */
const REACT_CALLER = /react.stack.bottom.frame|renderWithHooks|finishClassComponent/
const REACT_FILE = /\breact-dom\b|\bscheduler\b|\breact[-.]jsx|\breact\.(?:development|production)/
const MAX_KEPT = 200

/** By stack, the names that were read from the source. */
const sourceNames = new Map<string, string | null>()

export function callsComponents({ functionName }: StackFrame): boolean {
  return REACT_CALLER.test(functionName)
}

/** Known only once the frame's source location has been read. */
export function isInReact(frame: StackFrame): boolean {
  const source = frameLocationOf(frame)
  return !!source?.isLibrary && REACT_FILE.test(source.file)
}

/** The component that a problem came from, where that is not its node. */
export function culpritOf({ from, kind, stack }: Problem): string | null {
  if (from !== null || kind !== 'caught') return from
  const frames = parseStack(stack)
  const name = frames[frames.findIndex(callsComponents) - 1]?.functionName
  return sourceNames.get(stack) ?? (name?.replace(/\.render$/, '').replace(/.*\./, '') || null)
}

/** For a minified build, after the stack's source locations are read. Resolves to whether it found the name. */
export async function readCulprit(problem: Problem): Promise<boolean> {
  const { kind, stack } = problem
  if (kind !== 'caught' || sourceNames.has(stack) || culpritOf(problem) !== null) return false
  const frames = parseStack(stack)
  const frame = frames[frames.findIndex(isInReact) - 1]
  if (!frame) return false
  if (sourceNames.size >= MAX_KEPT) sourceNames.clear()
  sourceNames.set(stack, null)
  const name = await componentNameAt(frame).catch(() => undefined)
  if (name) sourceNames.set(stack, name)
  return !!name
}
