import { isReactElement } from '../../fiber/components/elements.ts'
import { childrenOf, type Child } from '../../fiber/values/children.ts'
import { labelOf, previewOf } from '../../fiber/values/preview.ts'
import { valueInfoOf } from '../../fiber/values/readers.ts'
import { isPlain } from '../../fiber/values/reflection.ts'

const MAX_EDIT_LENGTH = 2000
const MAX_EDITED_PARTS = 100
const MAX_COPY_DEPTH = 50
const MAX_COPIED_VALUES = 2_000_000

const KEYWORDS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
])

/** The text that `parseValue` reads back as this value. Empty for an object that JSON cannot hold, null for what cannot be typed. */
export function editTextOf(value: unknown): string | null {
  if (typeof value === 'string') return value.length <= MAX_EDIT_LENGTH ? JSON.stringify(value) : null
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'object' && value !== null) return isReactElement(value) ? null : jsonOf(value)
  return value == null || ['number', 'boolean'].includes(typeof value) ? previewOf(value) : null
}

/** Empty unless the value is small, plain data. `JSON.stringify` would run getters and `toJSON`. */
function jsonOf(whole: object): string {
  let budget = MAX_EDITED_PARTS
  function write(value: unknown): string {
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return JSON.stringify(value)
    if (typeof value === 'string' && value.length <= MAX_EDIT_LENGTH) return JSON.stringify(value)
    const isList = Array.isArray(value)
    const children = (isList || (typeof value === 'object' && isPlain(value))) && childrenOf(value)
    if (!children || (budget -= children.total + 1) < 0) throw new RangeError()
    const parts = children.slice(0, children.total).map(({ step, value: part }) => {
      if (isList !== (typeof step === 'number')) throw new RangeError()
      return (isList ? '' : `${JSON.stringify(step)}: `) + write(part)
    })
    return isList ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`
  }
  try {
    const text = write(whole)
    return text.length <= MAX_EDIT_LENGTH ? text : ''
  } catch {
    return ''
  }
}

/** Reads JSON, `undefined`, `NaN`, `Infinity` or `1n`. Any other bare text is a string. */
export function parseValue(typed: string): unknown {
  const text = typed.trim()
  if (KEYWORDS.has(text)) return KEYWORDS.get(text)
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1))
  if (/^(?:'[^]*'|[“‘][^]*[”’])$/.test(text)) return text.slice(1, -1)
  try {
    return JSON.parse(text)
  } catch (error) {
    // The editor selects only what is between a text's quotes, and what is typed there may have its own.
    if (/^".*"$/s.test(text)) return /^"".*""$/s.test(text) ? text.slice(2, -2) : text.slice(1, -1)
    if (/^["[{]/.test(text)) throw new Error(`The value is not valid JSON. ${(error as Error).message}.`)
    return typed
  }
}

/** A value for the clipboard: text as it is, all else as JSON with a note in place of what JSON cannot hold. */
export function copyTextOf(value: unknown): string {
  let budget = MAX_COPIED_VALUES
  const tooLarge = new Error(
    'The value has over 2 million parts, too many to copy. Keep it in a variable instead.',
  )

  function toData(each: unknown, above: unknown[]): unknown {
    if (--budget < 0) throw tooLarge
    if (each === null || typeof each === 'string' || typeof each === 'boolean') return each
    if (Number.isFinite(each) && !Object.is(each, -0)) return each
    if (typeof each === 'bigint') return `${each}n`
    if (above.includes(each)) return '(circular)'
    if (typeof each !== 'object' || isReactElement(each) || above.length >= MAX_COPY_DEPTH)
      return previewOf(each)
    try {
      const info = valueInfoOf(each)
      if (info?.isScalar) return info.fields?.get('href')?.() ?? info.summary
      const children = childrenOf(each)
      const kind = info?.collection?.kind
      if (!children || (children.total === 0 && !kind && !isPlain(each))) return previewOf(each)
      if (children.total > budget) throw tooLarge
      const parts = children.slice(0, children.total)
      const within = [...above, each]
      if (!kind) return keyed(parts, within)
      const members = parts.filter(({ step }) => typeof step === 'number')
      const data = kind === 'map' ? keyed(members, within) : members.map(({ value }) => toData(value, within))
      const fields = parts.slice(members.length)
      return fields.length > 0 ? { '[[Entries]]': data, ...keyed(fields, within) } : data
    } catch (error) {
      if (error === tooLarge) throw error
      return previewOf(each)
    }
  }

  function keyed(parts: readonly Child[], above: unknown[]): object {
    const entries = parts.map((child) => {
      const key = typeof child.label === 'string' ? child.label : child.label.key
      return [typeof key === 'string' ? key : labelOf(child), toData(child.value, above)] as const
    })
    // Keys that read alike would overwrite one another.
    return new Set(entries.map(([key]) => key)).size < entries.length ? entries : Object.fromEntries(entries)
  }

  const data = toData(value, [])
  return typeof data === 'string' ? data : JSON.stringify(data, null, 2)
}
