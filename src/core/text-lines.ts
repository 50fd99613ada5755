/** Line breaks, other control characters, and those that reorder the text around them. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu

/** Escapes what would let the page's text start a line of its own in a report. Escaping twice changes nothing. */
export function escapeLine(line: string): string {
  return line.replace(UNSAFE, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Use it in place of `join('\n')` for lines that hold names, values or messages from the page. */
export function joinLines(lines: readonly string[]): string {
  return lines.map(escapeLine).join('\n')
}
