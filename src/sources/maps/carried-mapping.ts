import type { Lines } from '../scripts/lines.ts'
import type { Mapping } from './source-map.ts'

/** How much text after an offset has to agree too. */
const AHEAD = 8

/**
 * A mapping for an offset that has none. webpack maps code that it leaves as it is only here and there, so the last
 * mapping on the line is carried on, if the script and the source are the same from there.
 */
export function carriedTo(offset: number, script: Lines, mappings: readonly Mapping[]): Mapping | undefined {
  const last = mappings.findLast((each) => each.offset <= offset)
  const content = last?.source?.content
  if (!last || !content) return undefined
  const between = script.text.slice(last.offset, offset)
  const at = content.offsetOf(last.line, last.column)
  const isSame =
    at >= 0 &&
    content.text.startsWith(between + script.text.slice(offset, offset + AHEAD).split('\n')[0]!, at)
  return isSame && !between.includes('\n')
    ? { ...last, offset, column: last.column + between.length, name: undefined }
    : undefined
}
