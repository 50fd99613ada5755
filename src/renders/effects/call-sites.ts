import { appFramesOf } from '../../fiber/activity/call-stacks.ts'
import type { Call } from '../../fiber/activity/events.ts'
import { isBrowser } from '../../fiber/values/reflection.ts'
import { frameLocationOf, parseStack, readFrameLocations, type StackFrame } from '../../sources/index.ts'
import type { CallSite, Source } from './model.ts'

/** A stack takes up to 10 kB. */
const MAX_STACKS = 1000

/** Turns the stacks of calls into the user's nearest lines. Equal stacks share one site. */
export class CallSites {
  readonly #byStack = new Map<string, { site: CallSite; frames?: StackFrame[] }>()

  get isFull(): boolean {
    return this.#byStack.size >= MAX_STACKS
  }

  /** Null past the budget. */
  of({ stack }: Pick<Call, 'stack'>): CallSite | null {
    if (stack === null) return null
    let entry = this.#byStack.get(stack)
    if (entry) return entry.site
    if (this.isFull) return null
    entry = { site: { source: isBrowser() ? null : lineInNode(framesOf(stack)) } }
    this.#byStack.set(stack, entry)
    return entry.site
  }

  /** Resolves to whether any line is new. */
  async locate(only?: ReadonlySet<CallSite>): Promise<boolean> {
    if (!isBrowser()) return false
    const open = [...this.#byStack].flatMap(([stack, entry]) =>
      entry.site.source || only?.has(entry.site) === false
        ? []
        : { ...entry, frames: (entry.frames ??= framesOf(stack)) },
    )
    await readFrameLocations(open.flatMap(({ frames }) => frames))
    for (const { site, frames } of open) site.source = lineInBrowser(frames)
    return open.some(({ site }) => site.source !== null)
  }
}

function framesOf(stack: string): StackFrame[] {
  return parseStack(appFramesOf(stack).join('\n')).filter(({ url }) => url !== '')
}

function lineInBrowser(frames: readonly StackFrame[]): Source {
  for (const frame of frames) {
    const location = frameLocationOf(frame)
    // The first frame is React's. Without a map, the app's frames cannot be told from others in that script.
    if (!location || location.isLibrary || (!location.isMapped && frame.url === frames[0]!.url)) continue
    const { file, line, column, url } = location
    return { file, line, column, url }
  }
  return null
}

/** A test runner has mapped the frames already. */
function lineInNode(frames: readonly StackFrame[]): Source {
  const frame = frames.find(({ url }) => url !== frames[0]!.url && !/^node:|[\\/]node_modules[\\/]/.test(url))
  if (!frame) return null
  const folder = `${(globalThis as { process?: { cwd?(): string } }).process?.cwd?.()}/`
  const path = frame.url.replace(/^file:\/\//, '')
  return {
    file: path.startsWith(folder) ? path.slice(folder.length) : path,
    line: frame.line,
    column: frame.column,
  }
}
