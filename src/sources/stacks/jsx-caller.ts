import type { Item } from '../../fiber/item.ts'
import { jsxSiteOf, type JsxOwner } from '../../fiber/jsx/jsx-site.ts'
import { stackOfError } from '../../fiber/problems/messages.ts'
import { parseStack, type StackFrame } from './stack-frames.ts'

/** Libraries such as Emotion put a function of the same name around React's. */
const JSX_RUNTIME = /(?:^|\.)(?:jsxs?|jsxDEV|createElement)\d*$/
/** A bundler names the function around a module after its file. */
const JSX_FILE = /(?<!\b(?:exports|Module|Object))\.jsx$/
/** Past 10,000 elements in a second, React gives each the same stack, with this function in it. */
const NO_STACK = /UnknownOwner$/

const RENDER_START = /react.stack.bottom.frame/

const callers = new WeakMap<Error, StackFrame[]>()

/** The frame of the JSX, in the stack that React keeps for an element. */
export function callerIn(error: Error): StackFrame | null {
  return callersIn(error)[0] ?? null
}

/** The frame of a node's JSX, and then those of the calls that led to it within one render. */
export function jsxFramesOf(node: Item | JsxOwner): StackFrame[] {
  const site = jsxSiteOf(node)
  return site && 'stack' in site ? callersIn(site.stack) : []
}

function callersIn(error: Error): StackFrame[] {
  let frames = callers.get(error)
  if (!frames) {
    const all = parseStack(stackOfError(error)).slice(1)
    const start = all.findIndex(
      ({ functionName }) => !JSX_RUNTIME.test(functionName) || JSX_FILE.test(functionName),
    )
    const end = all.findIndex(({ functionName }, index) => index > start && RENDER_START.test(functionName))
    const isMissing = start < 0 || NO_STACK.test(all[start]!.functionName)
    callers.set(error, (frames = isMissing ? [] : all.slice(start, end < 0 ? undefined : end)))
  }
  return frames
}
