import type { ParserOptions, ParserPlugin } from '@babel/parser'
import type { Program } from '@babel/types'
import type { Lines } from '../scripts/lines.ts'
import { pace } from '../pace.ts'
import { isFunction } from './expressions.ts'
import { pathAt } from './walk.ts'

type Parser = typeof import('@babel/parser')

/** About the parser's speed while it is still cold. */
const CHARACTERS_PER_MS = 1000
const PIECE_LENGTH = 4000
/** A top-level statement cannot be parsed in slices, so one with more brackets and commas would freeze the page. */
export const MAX_MARKS_IN_STATEMENT = 150_000
const STATEMENT_START = /(?:export|import|const|let|var|function|class|async|interface|type) |\/\*\*/
/** A bundler that wraps all its output in a function indents it by one step. */
const INDENTS = ['', '  ', '\t']
const MAX_WHOLE_LENGTH = 100_000

const OPTIONS: ParserOptions = {
  sourceType: 'module',
  strictMode: false,
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
}

let loaded: Parser | undefined

/** A tree takes many times the memory of its text, so it is held for sure only until `releaseTrees`. */
const held = new Map<Lines, Promise<Program | undefined>>()
const programs = new WeakMap<Lines, WeakRef<Program> | null>()

/** A file's syntax tree, or undefined if it cannot be parsed. `start` and `end` of a node are offsets in the text. */
export async function parseFile(content: Lines, path: string): Promise<Program | undefined> {
  const known = programs.get(content)
  if (known === null) return undefined
  if (!held.has(content)) {
    const kept = known?.deref()
    held.set(content, kept ? Promise.resolve(kept) : parseInAnyDialect(content.text, path))
  }
  const program = await held.get(content)
  if (!program || known?.deref() !== program) programs.set(content, program ? new WeakRef(program) : null)
  return program
}

/**
 * A tree that has the functions around an offset, and may lack the rest. A bundle with no map is its own source, and
 * to parse it whole would take seconds, with all of React in one statement.
 */
export async function parseAround(
  content: Lines,
  path: string,
  offset: number,
): Promise<Program | undefined> {
  const { text } = content
  if (text.length <= MAX_WHOLE_LENGTH || held.has(content)) return parseFile(content, path)
  const parser = (loaded ??= await import('@babel/parser'))
  const [plugins] = dialectsOf(path, '')
  for (const indent of INDENTS) {
    for (let reach = 0; ; reach = reach * 2 + PIECE_LENGTH) {
      const start = statementBefore(text, offset - reach, indent)
      const end = statementAfter(text, offset + reach, indent)
      if (end - start > MAX_WHOLE_LENGTH || reach > MAX_WHOLE_LENGTH) break
      const program = await parsePiece(parser, text, start, end, plugins!)
      // The body of a function that is not indented parses by itself.
      if (program && pathAt(program, offset).some(isFunction)) return program
    }
  }
  return parseFile(content, path)
}

/** Lets the garbage collector take the trees that nobody else holds. */
export function releaseTrees(): void {
  held.clear()
}

async function parseInAnyDialect(text: string, path: string): Promise<Program | undefined> {
  const parser = (loaded ??= await import('@babel/parser'))
  for (const plugins of dialectsOf(path, text)) {
    const program = await parseInPieces(parser, text, plugins)
    if (program) return program
  }
  return undefined
}

/** The likeliest comes first. A map may hold a file as a loader left it, so its extension is only a hint. */
function dialectsOf(path: string, text: string): ParserPlugin[][] {
  const extension = /\.[cm]?(tsx?)(?:\?.*)?$/.exec(path)?.[1]
  const languages: ParserPlugin[][] = [
    extension === 'ts' ? ['typescript'] : ['jsx', extension ? 'typescript' : 'flow'],
    ['jsx', extension === 'tsx' ? 'flow' : 'typescript'],
  ]
  const decorators: ParserPlugin[] = /\bexport (?:default )?@/.test(text)
    ? ['decorators']
    : ['decorators-legacy']
  return languages.map((language) => [...language, ...decorators, 'decoratorAutoAccessors'])
}

/**
 * The parser cannot pause, so it is given the text in pieces, cut where a statement seems to begin. A cut inside
 * a function, a template or a comment leaves a piece that does not parse, and then a longer one is tried.
 */
async function parseInPieces(
  parser: Parser,
  text: string,
  plugins: ParserPlugin[],
): Promise<Program | undefined> {
  let whole: Program | undefined
  for (let start = 0, length = PIECE_LENGTH; !whole || start < text.length;) {
    const end = statementAfter(text, start + length)
    if (isTooLarge(text.slice(start, end))) return undefined
    const program = await parsePiece(parser, text, start, end, plugins)
    if (program) {
      if (whole) for (const statement of program.body) whole.body.push(statement)
      whole ??= program
      whole.end = start = end
      length = PIECE_LENGTH
    } else if (end === text.length) return undefined
    else length = (end - start) * 2
  }
  await pace()
  return whole
}

async function parsePiece(
  parser: Parser,
  text: string,
  start: number,
  end: number,
  plugins: ParserPlugin[],
): Promise<Program | undefined> {
  await pace((end - start) / CHARACTERS_PER_MS)
  try {
    return parser.parse(text.slice(start, end), { ...OPTIONS, plugins, startIndex: start, startColumn: 0 })
      .program
  } catch {
    return undefined
  }
}

/** The line break before what seems to be a statement, or before the end of the function that they are indented in. */
function statementBreak(indent: string, flags: string): RegExp {
  return new RegExp(`\\n(?=${indent}(?:${STATEMENT_START.source})${indent && '|}'})`, flags)
}

/** Where the next statement seems to begin, or else the end of the text. */
function statementAfter(text: string, offset: number, indent = ''): number {
  const pattern = statementBreak(indent, 'g')
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : text.length
}

function statementBefore(text: string, offset: number, indent: string): number {
  const pattern = statementBreak(indent, 'y')
  for (let start = offset; start > 0;) {
    pattern.lastIndex = start = text.lastIndexOf('\n', start - 1)
    if (start >= 0 && pattern.test(text)) return start + 1
  }
  return 0
}

function isTooLarge(piece: string): boolean {
  const mark = /[([{,]/g
  let count = 0
  while (piece.length > MAX_MARKS_IN_STATEMENT && count <= MAX_MARKS_IN_STATEMENT && mark.test(piece)) count++
  return count > MAX_MARKS_IN_STATEMENT
}
