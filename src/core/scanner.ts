import { QueryError } from './query.ts'

export const MAX_NESTING = 64

// A word may be in any writing system, so this lists the characters that end one.
const WORD = /[^\s\u200b\p{Bidi_C}#[\]():,<>*/="'`“”„‘’!^~+|{}\\;@&%?\p{Cc}]+/uy
// Text copied from a page or a chat brings zero-width spaces and direction marks with it.
const SPACE = /[\s\u200b\p{Bidi_C}]+/uy
const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ['`', '`'],
  ...Array.from('“”„', (quote) => [quote, '“”"'] as const),
  ...Array.from('‘’', (quote) => [quote, "‘’'"] as const),
])
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }

/** Reads the words, quoted text and punctuation of a query. */
export class Scanner {
  readonly text: string
  position = 0

  constructor(text: string) {
    this.text = text
  }

  get next(): string {
    return this.text.charAt(this.position)
  }

  /** Consumes and returns what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)?.[0]
    this.position += found?.length ?? 0
    return found
  }

  take(token: string): boolean {
    const found = this.text.startsWith(token, this.position)
    if (found) this.position += token.length
    return found
  }

  skipSpace(): boolean {
    return this.match(SPACE) !== undefined
  }

  expect(token: string): void {
    this.skipSpace()
    if (!this.take(token)) this.fail(`"${token}"`)
  }

  word(): string | undefined {
    return this.match(WORD)
  }

  quoted(): string | undefined {
    const closers = CLOSING_QUOTES.get(this.next)
    if (closers === undefined) return undefined
    let value = ''
    for (this.position++; this.next !== '';) {
      const character = this.text[this.position++]!
      if (closers.includes(character)) return value
      value += character === '\\' ? this.escaped() : character
    }
    return this.fail('a closing quote')
  }

  fail(expected: string, position: number = this.position): never {
    const rest = /^(?:\S{1,12}|\s)/u.exec(this.text.slice(position))
    const found = rest ? `"${rest[0]}"` : 'the end of the query'
    throw new QueryError(`Expected ${expected} at position ${position}, found ${found}.`, position)
  }

  private escaped(): string {
    const code = this.match(/u[\da-f]{4}/iy)
    if (code) return String.fromCharCode(parseInt(code.slice(1), 16))
    const character = this.match(/[^]/y) ?? ''
    return ESCAPES[character] ?? character
  }
}

/** Whether `text` can stand in a query without quotes. */
export function isWord(text: string): boolean {
  return new Scanner(text).word() === text && !text.startsWith('.')
}

/** Writes a name, id or value so that a query reads it back as it is. */
export function quote(text: string): string {
  return isWord(text) ? text : JSON.stringify(text)
}
