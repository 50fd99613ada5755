// Turns what was logged or thrown into text, without running any of the app's code.
import { ownValue } from '../../core/own-value.ts'

const MAX_MESSAGE_LENGTH = 2000
const MAX_STACK_LENGTH = 8000
/** Up to React 18 a warning ends with the components above, which the tree shows better. */
const COMPONENT_STACK = /\n\s+(?:at|in) \S[^]*/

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

/** React prints its warnings with `console.error`. Up to 18 they say so, and from 19 they are known by their wording. */
export function isReactWarning([format]: readonly unknown[]): boolean {
  if (typeof format !== 'string') return false
  return (
    /^Warning: |react\.dev\/link\//.test(format) ||
    /`%s`|<%s\b|\bReact\b.*%s|%s.*\bReact\b/.test(format.slice(0, 500))
  )
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value.slice(0, MAX_MESSAGE_LENGTH)
  if (typeof value === 'function') return 'ƒ'
  if (typeof value !== 'object' || value === null) return String(value)
  return isError(value) ? messageOfError(value) : '{…}'
}
