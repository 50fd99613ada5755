import { listAt, word, wordLiteral } from '../code-text.ts'
import { holderOfCall } from '../declaration.ts'
import { readerOf } from '../source-file.ts'
import type { Definition } from './clue.ts'
import { defaultExportOf } from './imports.ts'

/** A call of `styled` that may have a `name` option. It has no name and no class if that cannot be read. */
export interface Part extends Definition {
  isDefaultExport: boolean
  tagName?: string
  className?: string
}

const STYLED_CALL = /[sS]tyled(?:\.default)?\)?(?:<[^()]{1,200}>)?\(/g

export const partsIn = readerOf('tyled', (code, file) =>
  [...code.matchAll(STYLED_CALL)].flatMap(({ 0: call, index }): Part[] => {
    const list = listAt(code, index + call.length - 1)
    if (list && list.length < 2) return []
    const holder = holderOfCall(code, index)
    const isDefaultExport = holder.variable
      ? defaultExportOf(file) === holder.variable
      : /\bexport default [\w$.]*$/.test(code.slice(Math.max(0, index - 60), index))
    const part = { file, ...holder, isDefaultExport, tagName: wordLiteral(list?.[0]) }

    const options = list?.at(-1)!.startsWith('{') ? listAt(list.at(-1)!, 0) : undefined
    if (!options || options.some((option) => option.startsWith('...'))) return part.variable ? [part] : []
    const [name, slot = ''] = [optionIn(options, 'name', code), optionIn(options, 'slot', code)]
    if (name === undefined) return []
    if (name === null || slot === null) return [part]
    const [first, rest] = [slot.charAt(0), slot.slice(1)]
    const className = `${name}-${first.toLowerCase() + rest || 'root'}`
    return [{ ...part, name: name + first.toUpperCase() + rest, className }]
  }),
)

/** Null if its value is neither a plain string nor a constant that the file sets to one. */
function optionIn(options: string[], key: string, code: string): string | null | undefined {
  const option = options.find((each) => new RegExp(`^["']?${key}\\b`).test(each))
  if (option === undefined) return undefined
  const value = option.replace(/^[^:]*:\s*/, '')
  if (!/^\w+$/.test(value)) return wordLiteral(value) ?? null
  const constant = String.raw`${word(value)}(?<=\b(?:const|let|var) \w+)(?: ?= ?(\S+?) *[;\r\n])?`
  const [only, second] = code.matchAll(new RegExp(constant, 'g'))
  return (!second && wordLiteral(only?.[1])) || null
}
