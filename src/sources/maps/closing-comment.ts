const LEAD = /\/([/*])[#@][ \t]{0,40}$/
/** What may follow: other comments, and the brace that closes one of webpack's `eval` modules. */
const TRAILER = /[\s}]+|\/\/.*|\/\*[^]*?\*\//y
/** The key may also occur in a later comment, or in the map itself. */
const MAX_TRIES = 8

/** The value and offset of a comment such as `//# sourceMappingURL=…`, if no code follows it. */
export function closingComment(text: string, key: string): [value?: string, offset?: number] {
  let at = text.length
  for (let tries = 0; tries < MAX_TRIES && (at = text.lastIndexOf(`${key}=`, at - 1)) > 0; tries++) {
    const lead = LEAD.exec(text.slice(Math.max(0, at - 43), at))
    if (!lead) continue
    const start = at + key.length + 1
    const isBlock = lead[1] === '*'
    const found = isBlock ? text.indexOf('*/', start) : text.indexOf('\n', start)
    const end = found < 0 ? text.length : found
    const value = text.slice(start, end).trimEnd()
    // A quote means that the comment is part of a string. Percent-encoding leaves apostrophes alone.
    const isUrl = value !== '' && !(value.startsWith('data:') ? /[\s"`]/ : /[\s"'`]/).test(value)
    return isUrl && hasNoCodeFrom(text, isBlock ? end + 2 : end) ? [value, at - lead[0].length] : []
  }
  return []
}

function hasNoCodeFrom(text: string, offset: number): boolean {
  for (TRAILER.lastIndex = offset; TRAILER.lastIndex < text.length;) if (!TRAILER.test(text)) return false
  return true
}
