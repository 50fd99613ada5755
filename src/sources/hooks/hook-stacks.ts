import type { Origin } from '../../fiber/components/origins.ts'
import { FRAMES_BELOW_CALL } from '../../fiber/state/hooks/intercept-dispatcher.ts'
import type { WatchedRender } from '../../fiber/state/hooks/watch-renders.ts'
import { pace } from '../pace.ts'
import { resolveFrames, type FrameSource } from '../service.ts'
import { parseStack, type StackFrame } from '../stacks/stack-frames.ts'
import { callAroundArguments, callSiteAt, type CallSite } from './call-site.ts'
import { isMinifiedAt } from './source-calls.ts'

/** The source location and call site of a frame. */
export interface FrameInfo {
  source?: FrameSource
  site?: CallSite
}

export function keyOfFrame({ url, line, column }: StackFrame): string {
  return `${url}:${line}:${column}`
}

/** For each hook call, the frames from the component's down to the one that calls React. */
export function framesOf({ calls, outerStack }: WatchedRender): StackFrame[][] {
  const outer = parseStack(outerStack).reverse().map(keyOfFrame)
  return calls.map(({ stack }) => {
    const frames = parseStack(stack).slice(FRAMES_BELOW_CALL).reverse()
    const shared = frames.findIndex((frame, depth) => keyOfFrame(frame) !== outer[depth])
    // The stacks part in the function of React's that sets the dispatcher and calls the component.
    const own = shared <= 0 ? [] : frames.slice(shared + 1)
    const marker = own.findLastIndex(({ functionName }) => /react.stack.bottom.frame/.test(functionName))
    return own.slice(marker + 1).filter(({ url }) => url !== '')
  })
}

/** By the key of each frame. A script with no map is read as its own source only if it is not minified. */
export async function frameInfoOf(
  frames: readonly StackFrame[],
  isDevelopment: boolean,
): Promise<Map<string, FrameInfo>> {
  const distinct = [...new Map(frames.map((frame) => [keyOfFrame(frame), frame])).values()]
  // In the order of the script, so that each part of its map is decoded once.
  distinct.sort(
    (a, b) => Number(a.url > b.url) - Number(a.url < b.url) || a.line - b.line || a.column - b.column,
  )
  const infos = new Map<string, FrameInfo>()
  async function resolve(some: StackFrame[], columnsOn: number, siteAt: typeof callSiteAt): Promise<void> {
    const sources = await resolveFrames(some.map((frame) => ({ ...frame, column: frame.column + columnsOn })))
    for (const [index, source] of sources.entries()) {
      const program = source && isReadable(source, isDevelopment) ? await source.syntax() : undefined
      const site = program && siteAt(program, source!.code!.text, source!.code!.offset)
      if (site || columnsOn === 0) infos.set(keyOfFrame(some[index]!), { source, site })
      await pace()
    }
  }
  await resolve(distinct, 0, callSiteAt)
  // A minifier writes a hook that is used once as `function(){…}()`. The frame then leads to the end of that
  // function, and only what follows the bracket leads to the call.
  const lost = distinct.filter((frame) => {
    const { source, site } = infos.get(keyOfFrame(frame))!
    return source?.isMapped && !site
  })
  if (lost.length > 0) await resolve(lost, 1, callAroundArguments)
  return infos
}

/** Whether the names in a source are the ones that its author gave. */
function isReadable({ code, isMapped, isLibrary }: FrameSource, isDevelopment: boolean): boolean {
  if (!code || !(isMapped || isDevelopment)) return false
  return (isMapped && !isLibrary) || !isMinifiedAt(code.text, code.offset)
}

export function placeOf({ file, line, column, url }: FrameSource): Origin {
  return { file, line, column, url }
}
