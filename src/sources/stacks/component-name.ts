import { loadRecovery } from '../on-demand.ts'
import { declarationOf } from '../syntax/declaration.ts'
import { isClass, isFunction } from '../syntax/expressions.ts'
import { pathAt } from '../syntax/walk.ts'
import type { StackFrame } from './stack-frames.ts'

/** The source name of the innermost function or class around a frame that is capitalized, as a component is. */
export async function componentNameAt(frame: StackFrame): Promise<string | undefined> {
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
