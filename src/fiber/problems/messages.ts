// Turns what was logged or thrown into text, without running any of the app's code.
import { ownValue } from '../../core/own-value.ts'
import type { Fiber } from '../internals.ts'
import { stackAbove } from '../stack.ts'
import type { Problem } from './problem.ts'
import { startsInReact } from './react-code.ts'

const MAX_MESSAGE_LENGTH = 2000
const MAX_STACK_LENGTH = 8000
/** Up to React 18 a warning ends with the components above, which the tree shows better. */
const COMPONENT_STACK = /\n\s+(?:at|in) \S[^]*/
/** React's own report of a thrown error, which adds the name of the component. */
const REPORT = /(?:The above|An) error occurred in (?:the <(.+?)> component|one of your React)/
/** For where the caller is unknown: up to 18 React prefixes its warnings, and many link to its docs. */
const WARNING_MARK = /^Warning: |react\.dev\/link\//
const MAX_FRAMES = 12
/** A stack trace costs far more than the rest, so a flood from one component shares one after this many. */
const MAX_TRACES = 20

export type Source = 'error' | 'warn' | 'throw'

/** A call to the console or an uncaught error, while it waits to be attributed. */
export interface Message {
  problem: Problem
  /** The fiber that was running. A production build does not tell. */
  fiber: Fiber | null
  error: Error | undefined
  isFromReact: boolean
  /** `value` is what was thrown if that is no Error, which React 19 prints first. */
  report: { thrower: string | null; value: string } | null
}

/** By component type, then by text without its numbers. */
const traces = new WeakMap<object, Map<string, { stack: string; count: number }>>()

export function describeMessage(call: {
  source: Source
  text: string
  fiber: Fiber | null
  error: Error | undefined
  callee: Function
}): Message {
  const { source, text, fiber, error, callee } = call
  const stack = error ? stackOfError(error) : source === 'throw' ? '' : traceOf(source, text, fiber, callee)
  // React prints its warnings with `console.error`.
  const isFromReact = !error && source !== 'throw' && (startsInReact(stack) || WARNING_MARK.test(text))
  // React 19 warns from deep in its own code. The line that matters is that of the JSX.
  const jsxStack = isFromReact && fiber?._debugStack
  const report = REPORT.exec(text)
  const value = report && !error ? text.slice(0, report.index).trim() : ''
  const problem: Problem = {
    level: source === 'warn' || isFromReact ? 'warning' : 'error',
    kind: source === 'throw' ? 'thrown' : 'logged',
    message: text.replace(/^Warning: /, ''),
    stack: isError(jsxStack) ? stackOfError(jsxStack) : stack,
    from: null,
    count: 1,
  }
  return { problem, fiber, error, isFromReact, report: report && { thrower: report[1] ?? null, value } }
}

function traceOf(method: 'error' | 'warn', text: string, fiber: Fiber | null, callee: Function): string {
  const type = Object(fiber?.type) === fiber?.type ? (fiber!.type as object) : traces
  const known = traces.get(type) ?? new Map<string, { stack: string; count: number }>()
  const key = method + text.replace(/\d+/g, '')
  const last = known.get(key)
  if (last && last.count >= MAX_TRACES) return last.stack
  // Another tool may have wrapped the console after us, and its frames are not the caller's.
  const stack = stackAbove(console[method], MAX_FRAMES) || stackAbove(callee, MAX_FRAMES)
  if (known.size >= MAX_TRACES) known.clear()
  traces.set(type, known.set(key, { stack, count: (last?.count ?? 0) + 1 }))
  return stack
}

export function isError(value: unknown): value is Error {
  try {
    // An error from another frame is no instance of ours.
    return (
      value instanceof Error ||
      (typeof value === 'object' && ownValue(value, 'message') !== undefined && 'stack' in value!)
    )
  } catch {
    // A revoked proxy.
    return false
  }
}

export function messageOfError(error: Error): string {
  const message = error instanceof DOMException ? error.message : ownValue(error, 'message')
  let name: unknown
  for (let holder: unknown = error; holder && name === undefined; holder = Object.getPrototypeOf(holder))
    name = ownValue(holder, 'name')
  const parts = [name, message].filter((part) => typeof part === 'string' && part !== '')
  return (parts.join(': ') || 'Error').slice(0, MAX_MESSAGE_LENGTH)
}

/** Browsers keep it behind a getter of their own. */
export function stackOfError(error: Error): string {
  let holder: object | null = error
  while (holder && !Object.hasOwn(holder, 'stack')) holder = Object.getPrototypeOf(holder) as object | null
  // oxlint-disable-next-line typescript/unbound-method
  const { get, value } = (holder && Object.getOwnPropertyDescriptor(holder, 'stack')) ?? {}
  const isNative = get && Function.prototype.toString.call(get).includes('[native code]')
  const stack: unknown = isNative ? get.call(error) : value
  if (typeof stack !== 'string') return ''
  // Chromium puts the message first, however long it is.
  const start = Math.max(0, stack.indexOf('\n    at '))
  return stack.slice(start, start + MAX_STACK_LENGTH)
}

/** The arguments of a call to the console, as the console would put them together. */
export function messageOfCall(values: readonly unknown[]): string {
  const rest = [...values]
  const format = typeof rest[0] === 'string' ? (rest.shift() as string).slice(0, MAX_MESSAGE_LENGTH) : ''
  const lead = format.replace(/%[sdifoOc]/g, (mark) => {
    if (rest.length === 0) return mark
    const value = rest.shift()
    return mark === '%c' ? '' : textOf(value)
  })
  return [lead, ...rest.slice(0, 20).map(textOf)]
    .join(' ')
    .slice(0, MAX_MESSAGE_LENGTH)
    .replace(COMPONENT_STACK, '')
    .trim()
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value.slice(0, MAX_MESSAGE_LENGTH)
  if (typeof value === 'function') return 'ƒ'
  if (typeof value !== 'object' || value === null) return String(value)
  return isError(value) ? messageOfError(value) : '{…}'
}
