import { MAX_ANSWER_LENGTH } from '../../bridge/agent-tools.ts'
import { clip } from '../../core/clip.ts'
import { escapeLine } from '../../core/text-lines.ts'

const MAX_LINE_LENGTH = 1500
/** Kept free for the line that leads to the next page. */
const FOOTER_LENGTH = 120

/** An answer before pagination. A line can be a function, which is called only if the line is on the requested page. */
export interface Answer {
  /** The first line of every page. It has the total count. */
  lead: string
  lines?: readonly (string | (() => string))[]
  linesPerPage?: number
}

/** Every answer passes through here, so no line needs to escape the page's text itself. */
export function pageOf({ lead, lines = [], linesPerPage = Infinity }: Answer, from = 0): string {
  if (from > 0 && from >= lines.length)
    throw new Error(`"from" is past the end, as there are ${lines.length} lines.`)
  let text = oneLine(lead)
  let next = from
  for (; next < lines.length && next - from < linesPerPage; next++) {
    const made = lines[next]!
    const line = oneLine(typeof made === 'string' ? made : made())
    if (text.length + line.length + FOOTER_LENGTH > MAX_ANSWER_LENGTH) break
    text += `\n${line}`
  }
  const left = lines.length - next
  return left > 0 ? `${text}\n… ${left} more of ${lines.length} lines. Call again with from: ${next}.` : text
}

function oneLine(text: string): string {
  return clip(escapeLine(text), MAX_LINE_LENGTH)
}
