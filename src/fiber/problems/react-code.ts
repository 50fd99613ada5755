// Tells React's own code from the app's in a stack, also where both are in one bundle.
import { sharedState } from '../shared-state.ts'
import { stackAbove } from '../stack.ts'

const REACT_FILE = /[/\\]react(?:-dom)?(?:[-_](?:client|jsx[\w-]*))?(?:\.development)?\.js(?:\?[^/]*)?$/
/** The JSX runtime does not register itself. */
const JSX_FUNCTION = /^\s*(?:at )?jsxDEVImpl/
const FIRST_FRAME = /([^\s(@][^\s(]*):(\d+):\d+\)?$/m

interface Module {
  url: string
  firstLine: number
  lastLine: number
}

const modules = (): Module[] => sharedState('react-modules.1', () => [])

/** Records where a module of React lies. A development build calls the global hook from the end of each. */
export function registerReactModule(callee: Function): void {
  const end = firstFrameOf(stackAbove(callee, 1))
  if (!end) return
  // Each module is one function, and only V8 tells where that starts.
  const start = stackAbove(callee, 1, (_, [site]: { getEnclosingLineNumber?(): number }[]) =>
    String(site?.getEnclosingLineNumber?.()),
  )
  const firstLine = Number(start) || (end.url.includes('node_modules') ? 1 : end.line)
  modules().push({ url: end.url, firstLine, lastLine: end.line })
}

/** Whether the innermost frame of a stack is in React. */
export function startsInReact(stack: string): boolean {
  const frame = firstFrameOf(stack)
  if (!frame) return false
  return (
    REACT_FILE.test(frame.url) ||
    JSX_FUNCTION.test(stack) ||
    modules().some(
      ({ url, firstLine, lastLine }) => url === frame.url && frame.line >= firstLine && frame.line < lastLine,
    )
  )
}

function firstFrameOf(stack: string): { url: string; line: number } | null {
  const [, url, line] = FIRST_FRAME.exec(stack) ?? []
  return url ? { url: url.replace(/^[^/]*@/, ''), line: Number(line) } : null
}
