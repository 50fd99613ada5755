// Ways to look at JavaScript, TypeScript or JSX as text, with no parser.
import type { Lines } from './lines.ts'

export const NAME = '[\\p{ID_Start}_$][\\p{ID_Continue}$]*'
// What an outline has for closed brackets and all that is in them, for angle brackets, and for `=>`.
export const GROUP = '§'
export const TYPES = '¤'
export const ARROW = '¬'

/** Written so that a string of megabytes does not overflow the stack. */
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|\x60[^\x60\n]*\x60`
const COMMENT_OR_STRING = new RegExp(String.raw`/\*[^]*?\*/|//.*|${STRING}`, 'g')
const STRING_OR_MARK = new RegExp(String.raw`${STRING}|[()[\]{},]`, 'g')
const INNERMOST_BRACKETS = /\([^()]*\)|\{[^{}]*\}|\[[^[\]]*]|<[^<>()[\]{}]*>/g
const MAX_CALL = 30_000

const codes = new WeakMap<Lines, string>()

/** A source with spaces in place of its comments, so that offsets stay as they are. */
export function codeOf(source: Lines): string {
  const blank = (found: string): string => (found.startsWith('/') ? found.replace(/./g, ' ') : found)
  if (!codes.has(source)) codes.set(source, source.text.replace(COMMENT_OR_STRING, blank))
  return codes.get(source)!
}

/** Code on one line, without its comments and the text of its strings. */
export function flattened(code: string): string {
  return (
    code
      .replace(COMMENT_OR_STRING, (found) => (found.startsWith('/') ? ' ' : '""'))
      // Bundlers call an import as `(0, react.memo)(…)` or `(0, react().memo)(…)`.
      .replace(/\(0, ?(?:[\w$]+\(\))?([\w$.]+)\)/g, '$1')
      .replaceAll('=>', ARROW)
      .replace(/\s+/g, ' ')
  )
}

/** The same, without whatever is in closed brackets. */
export function outline(code: string): string {
  return collapsed(flattened(code), INNERMOST_BRACKETS, (found) => (found.startsWith('<') ? TYPES : GROUP))
}

/** Replaces matches until there are none. `lead` is the text just before one. */
export function collapsed(
  text: string,
  pattern: RegExp,
  by: (found: string, lead: string) => string,
): string {
  for (let longer = ''; longer !== text;) {
    longer = text
    text = text.replace(pattern, (found, at: number) => by(found, longer.slice(Math.max(0, at - 100), at)))
  }
  return text
}

/** What commas part, in the brackets that open at an offset of code with no comments. Undefined if they do not close. */
export function listAt(code: string, offset: number): string[] | undefined {
  const text = code.slice(offset, offset + MAX_CALL)
  const items: string[] = []
  let [depth, start] = [0, 1]
  for (const { 0: mark, index } of text.matchAll(STRING_OR_MARK)) {
    if ('([{'.includes(mark)) depth++
    else if (')]}'.includes(mark)) depth--
    if (depth > 0 && (depth > 1 || mark !== ',')) continue
    items.push(text.slice(start, index).trim())
    start = index + 1
    if (depth === 0) return items.filter(Boolean)
  }
  return undefined
}

/** The value of a string literal that is one word. */
export function wordLiteral(code = ''): string | undefined {
  return /^["'](\w+)["']$/.exec(code)?.[1]
}

/** `const Name: Type = `, as part of a regular expression that captures the name. */
export function variableHead(maxTypeLength = 200): string {
  return String.raw`\b(?:const|let|var)\s+(${NAME})\s*(?::[^=;]{1,${maxTypeLength}})?=\s*`
}

/** A variable's name, as part of a regular expression. */
export function escaped(name: string): string {
  return name.replaceAll('$', '\\$')
}

/** The same, where it is not part of a longer name. The name comes first, which is faster to search for. */
export function word(name: string, mayBeProperty = false): string {
  return `${escaped(name)}(?<![\\w$${mayBeProperty ? '' : '.'}]${escaped(name)})(?![\\w$])`
}
