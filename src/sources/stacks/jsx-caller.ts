import { stackOfError } from '../../fiber/problems/messages.ts'
import { parseStack, type StackFrame } from './stack-frames.ts'

/** Libraries such as Emotion put a function of the same name around React's. */
const JSX_RUNTIME = /(?:^|\.)(?:jsxs?|jsxDEV|createElement)\d*$/
/** A bundler names the function around a module after its file. */
const JSX_FILE = /(?<!\b(?:exports|Module|Object))\.jsx$/
/** Past 10,000 elements in a second, React gives each the same stack, with this function in it. */
const NO_STACK = /UnknownOwner$/

const callers = new WeakMap<Error, StackFrame | null>()

/** The frame of the JSX, in the stack that React keeps of an element. */
export function callerIn(error: Error): StackFrame | null {
  let caller = callers.get(error)
  if (caller === undefined) {
    const frame = parseStack(stackOfError(error))
      .slice(1)
      .find(({ functionName }) => !JSX_RUNTIME.test(functionName) || JSX_FILE.test(functionName))
    callers.set(error, (caller = frame && !NO_STACK.test(frame.functionName) ? frame : null))
  }
  return caller
}
