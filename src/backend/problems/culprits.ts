// Which component threw, where React has not said: the one that its stack shows React calling.
import type { Problem } from '../../fiber/problems/problem.ts'
import { placeOf } from '../../sources/stacks/frame-places.ts'
import { loadRecovery } from '../../sources/on-demand.ts'
import { parseStack, type StackFrame } from '../../sources/stacks/stack-frames.ts'
import { declarationOf } from '../../sources/syntax/declaration.ts'
import { isClass, isFunction } from '../../sources/syntax/expressions.ts'
import { pathAt } from '../../sources/syntax/walk.ts'

/** The functions in which React calls a component, unless a minifier has renamed them. */
const REACT_CALLER = /react.stack.bottom.frame|renderWithHooks|finishClassComponent/
const REACT_FILE = /\breact-dom\b|\bscheduler\b|\breact[-.]jsx|\breact\.(?:development|production)/
const MAX_KEPT = 200

/** By stack, the names that were read from the source. */
const sourceNames = new Map<string, string | null>()

export function callsComponents({ functionName }: StackFrame): boolean {
  return REACT_CALLER.test(functionName)
}

/** Known only once the frame's place has been read. */
export function isInReact(frame: StackFrame): boolean {
  const place = placeOf(frame)
  return !!place?.isLibrary && REACT_FILE.test(place.file)
}

/** The component that a problem came from, where that is not its node. */
export function culpritOf({ from, kind, stack }: Problem): string | null {
  if (from !== null || kind !== 'caught') return from
  const frames = parseStack(stack)
  const name = frames[frames.findIndex(callsComponents) - 1]?.functionName
  return sourceNames.get(stack) ?? (name?.replace(/\.render$/, '').replace(/.*\./, '') || null)
}

/** For a minified build, after the places of the stack are read. Resolves to whether it has learnt the name. */
export async function readCulprit(problem: Problem): Promise<boolean> {
  const { kind, stack } = problem
  if (kind !== 'caught' || sourceNames.has(stack) || culpritOf(problem) !== null) return false
  const frames = parseStack(stack)
  const frame = frames[frames.findIndex(isInReact) - 1]
  if (!frame) return false
  if (sourceNames.size >= MAX_KEPT) sourceNames.clear()
  sourceNames.set(stack, null)
  const name = await declaredAround(frame).catch(() => undefined)
  if (name) sourceNames.set(stack, name)
  return !!name
}

/** The name of the innermost function or class around a frame that is named as a component is. */
async function declaredAround(frame: StackFrame): Promise<string | undefined> {
  const [source] = await (await loadRecovery()).resolveFrames([frame])
  const program = await source?.syntax()
  const path = program ? pathAt(program, source!.code!.offset) : []
  return path
    .flatMap((node, index) =>
      isFunction(node) || isClass(node) ? declarationOf(path.slice(0, index + 1)) : [],
    )
    .map(({ ownName, holder }) => ownName ?? holder ?? '')
    .findLast((name) => /^[A-Z]/.test(name))
}
