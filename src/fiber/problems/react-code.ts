// Tells React's own code from the app's in a stack, also where both are in one bundle.
import { registry } from '../commits/global-hook.ts'
import { formatStack } from '../stack.ts'

const REACT_FILE = /[/\\]react(?:-dom)?(?:[-_](?:client|jsx[\w-]*))?(?:\.development)?\.js(?:\?[^/]*)?$/
/** The JSX runtime does not register itself. */
const JSX_FUNCTION = /^\s*(?:at )?jsxDEVImpl/
const FIRST_FRAME = /([^\s(@][^\s(]*):(\d+):\d+\)?$/m

interface Module {
  url: string
  firstLine: number
  lastLine: number
}

const modules: (Module | null)[] = []

function moduleOf(end: Error): Module | null {
  // Below React's frame are our two wrappers. Each module is one function, and only V8 tells where that starts.
  let start: number | undefined
  const stack = formatStack(end, (sites) => {
    start = sites[2]?.getEnclosingLineNumber?.()
    return sites.join('\n')
  })
  const frame = firstFrameOf(stack.replace(/^Error\n/, '').split('\n')[2] ?? '')
  // Another copy of Fiberscope may have read the stack first, and V8 formats it only once.
  start = (end as { start?: number }).start ??= start
  return (
    frame && {
      url: frame.url,
      firstLine: start ?? (frame.url.includes('node_modules') ? 1 : frame.line),
      lastLine: frame.line,
    }
  )
}

/** Whether the innermost frame of a stack is in React. */
export function startsInReact(stack: string): boolean {
  const frame = firstFrameOf(stack)
  if (!frame) return false
  modules.push(...(registry().ends ?? []).slice(modules.length).map(moduleOf))
  return (
    REACT_FILE.test(frame.url) ||
    JSX_FUNCTION.test(stack) ||
    modules.some(
      (each) => each?.url === frame.url && frame.line >= each.firstLine && frame.line < each.lastLine,
    )
  )
}

function firstFrameOf(stack: string): { url: string; line: number } | null {
  const [, url, line] = FIRST_FRAME.exec(stack) ?? []
  return url ? { url: url.replace(/^[^/]*@/, ''), line: Number(line) } : null
}
