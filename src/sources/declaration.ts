// Reads how a function or class is named from the text around its start, in JavaScript, TypeScript
// or JSX. It knows a few shapes and answers nothing for the rest, which is safe and needs no parser.
import type { Lines } from './lines.ts'

export interface Declaration {
  /** The name after `function` or `class`. */
  ownName?: string
  /** The variable or property that it is the value of, or `default` for a default export. */
  holder?: string
  /** Whether `memo` or `forwardRef` stands between it and its holder. */
  isWrapped?: boolean
}

export const NAME = '[\\p{ID_Start}_$][\\p{ID_Continue}$]*'
const WINDOW = 3000

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`\n]*`/g
const INNERMOST_BRACKETS = /\([^()]*\)|\{[^{}]*\}|\[[^[\]]*]|<[^<>()[\]{}]*>/g
// What an outline has for closed brackets and all that is in them, for angle brackets, and for `=>`.
const GROUP = '§'
const TYPES = '¤'
const ARROW = '¬'

const KEYWORD = pattern`^(export default |export )?(?:abstract |async )?(?:function\b ?\*?|class\b) ?(?!extends\b|implements\b)(${NAME})?`
const ARROW_HEAD = pattern`^(?:async ?)?(?:${NAME}|${TYPES}?${GROUP}(?: ?:[^=;,)]*?)?) ?${ARROW}`
const ARROW_PREFIX = pattern`(?:\basync ?)?${TYPES}?$`
const WRAPPER_CALL = pattern`(?:[\w$.]*(?:[mM]emo|[fF]orwardRef) ?${TYPES}?)?\( ?$`
const TYPED_VARIABLE = pattern`\b(?:const|let|var) (${NAME}) ?:(?:(?!\b(?:const|let|var)\b)[^=;,])*= ?$`
const VARIABLE = pattern`(?:\b(?:const|let|var|static) |[,;{(${GROUP}] ?|^ ?)(${NAME}) ?= ?$`
const PROPERTY = pattern`[{,] ?(${NAME}) ?: ?$`

const codes = new WeakMap<Lines, string>()

/** Undefined if no function or class starts at the offset, at its name or at its first parameter. */
export function declarationAt(text: string, offset: number): Declaration | undefined {
  const lead = text.slice(Math.max(0, offset - 200), offset)
  const opening = /\b(?:function|class)\s+$|(?:\bfunction\b[\s\w$]*)?\(\s*$/.exec(lead)
  return readAt(text, offset) ?? (opening ? readAt(text, offset - opening[0].length) : undefined)
}

/** The offset of the `() =>` whose body begins at an offset, or -1. */
export function emptyArrowBefore(text: string, offset: number): number {
  const lead = text.slice(Math.max(0, offset - 200), offset)
  const arrow = /\(\s*\)\s*(?::[^=;]*)?=>(?:[\s({]|return\b|\/\*[^*]*\*\/)*$/.exec(lead)
  return arrow ? offset - arrow[0].length : -1
}

function readAt(text: string, offset: number): Declaration | undefined {
  const after = outline(text.slice(offset, offset + WINDOW))
  const [keyword, exported = '', ownName] = KEYWORD.exec(after) ?? []
  if (!keyword && !ARROW_HEAD.test(after)) return undefined

  let before = outline(text.slice(Math.max(0, offset - WINDOW), offset) + exported)
    .slice(-300)
    .replace(ARROW_PREFIX, '')
  let isWrapped = false
  for (let call; (call = WRAPPER_CALL.exec(before)); before = before.slice(0, call.index))
    isWrapped ||= !call[0].startsWith('(')
  const variable = (TYPED_VARIABLE.exec(before) ?? VARIABLE.exec(before))?.[1]
  const other = /\bexport default ?$/.test(before) ? 'default' : PROPERTY.exec(before)?.[1]
  return { ownName, holder: variable ?? (isWrapped ? undefined : other), isWrapped }
}

/** A source with spaces in place of its comments, so that offsets stay as they are. */
export function codeOf(source: Lines): string {
  const blank = (found: string): string => (found.startsWith('/') ? found.replace(/./g, ' ') : found)
  if (!codes.has(source)) codes.set(source, source.text.replace(COMMENT_OR_STRING, blank))
  return codes.get(source)!
}

/** Code without its comments, whatever is in closed brackets, and its strings but those to keep. */
export function outline(code: string, keep?: RegExp): string {
  let text = code
    .replace(COMMENT_OR_STRING, (found) => (found.startsWith('/') ? ' ' : keep?.test(found) ? found : '""'))
    // Bundlers call an import as `(0, react.memo)(…)` or `(0, react().memo)(…)`.
    .replace(/\(0, ?(?:[\w$]+\(\))?([\w$.]+)\)/g, '$1')
    .replaceAll('=>', ARROW)
    .replace(/\s+/g, ' ')
  for (let longer = ''; longer !== text;) {
    longer = text
    text = text.replace(INNERMOST_BRACKETS, (found) => (found.startsWith('<') ? TYPES : GROUP))
  }
  return text
}

/** A variable's name, as part of a regular expression. */
export function escaped(name: string): string {
  return name.replaceAll('$', '\\$')
}

/** The same, where it is not part of a longer name. The name comes first, which is faster to search for. */
export function word(name: string, mayBeProperty = false): string {
  return `${escaped(name)}(?<![\\w$${mayBeProperty ? '' : '.'}]${escaped(name)})(?![\\w$])`
}

function pattern(parts: TemplateStringsArray, ...values: string[]): RegExp {
  return new RegExp(String.raw(parts, ...values), 'u')
}
