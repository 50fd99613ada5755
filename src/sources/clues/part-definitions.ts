import { NAME, outline } from '../declaration.ts'
import { readerOf } from '../source-file.ts'
import type { Definition } from './clue.ts'

/** A call of `styled` with a `name` option. It has no name and no class if its options are not written out. */
export interface Part extends Definition {
  /** Absent for one that is passed to a factory, as to `createStack`. */
  variable?: string
  tag?: string
  className?: string
}

const OPTIONS_WINDOW = 6000
const STYLED_CALL = new RegExp(
  String.raw`(?:\b(?:const|let|var)\s+(${NAME})\s*=\s*(?:exports\.[\w$]+\s*=\s*)?)?(?:\(0,\s*)?` +
    String.raw`(?<![\w$.])[\w$.]{0,40}?[sS]tyled(?:\.default)?\)?\(\s*(?:["'](\w+)["']|[\w$.]+)\s*,\s*\{`,
  'gu',
)

export const partsIn = readerOf('tyled', (code, file) =>
  [...code.matchAll(STYLED_CALL)].flatMap(({ 0: call, 1: variable, 2: tag, index: offset }): Part[] => {
    const start = offset + call.length
    const options = outline(code.slice(start, start + OPTIONS_WINDOW), /^.\w*.$/).split('}')[0]!
    const [name, slot = ''] = [optionIn(options, 'name', code), optionIn(options, 'slot', code)]
    const hasSpread = /(?:^|,) ?\.\.\./.test(options)
    if (name === undefined && !hasSpread) return []
    if (!name || slot === null || hasSpread) return [{ file, offset, variable, tag }]
    const [first, rest] = [slot.charAt(0), slot.slice(1)]
    const className = `${name}-${first.toLowerCase() + rest || 'root'}`
    return [{ file, offset, variable, tag, name: name + first.toUpperCase() + rest, className }]
  }),
)

/** Null if its value is neither a plain string nor a constant that the file sets to one. */
function optionIn(options: string, key: string, code: string): string | null | undefined {
  const found = new RegExp(String.raw`(?:^|,) ?${key} ?(?:: ?(?:["'](\w+)["']|(\w+)) ?(?:,|$)|[:,]|$)`).exec(
    options,
  )
  if (!found) return undefined
  const [, literal, constant] = found
  if (!constant) return literal ?? null
  const values = [
    ...code.matchAll(
      new RegExp(String.raw`\b(?:const|let|var) ${constant}\b(?: ?= ?["'](\w+)["'] *[;\r\n])?`, 'g'),
    ),
  ]
  return (values.length === 1 && values[0]![1]) || null
}
