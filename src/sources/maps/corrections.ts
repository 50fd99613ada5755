// Corrections for maps that tools leave inexact.
import type { Lines } from '../scripts/lines.ts'
import type { Mapping } from './source-map.ts'

/** How a line of a script differs from what its map was made for. */
interface Rewrite {
  /** How many characters were put in front. */
  shift: number
  /** The column from which its mappings are invalid. */
  invalidFrom: number
  /** The column from which they may be a little off. */
  looseFrom: number
}

/** Longer lines are those of a minified build, which nothing rewrites. */
const MAX_LINE_LENGTH = 10_000
const PREPENDED = new RegExp(
  `^(?:${[
    /import \{ \w+ as __vite__\w+ } from "[^"]*";/,
    /import\.meta\.hot = __vite__createHotContext\("[^"]*"\);/,
    /import\.meta\.env = \{.*?};/,
    / ?const [\w$]+ = __vite__cjsImport[^;]*;/,
  ]
    .map(({ source }) => source)
    .join('|')})*`,
)
const STATIC_IMPORT = /^import .*["'];?\s*$|import __vite__cjsImport| from ["']\//
const EXPRESSION = /\bimport\((?:["']\/|__vite__)|__turbopack_context__\.|"TURBOPACK /

/**
 * Vite's dev server rewrites imports and adds to the first line. Turbopack rewrites `require` and `process.env` in a
 * library that has a map of its own. Both leave the mappings as they were.
 */
export function rewriteOf(line: string): Rewrite {
  if (line.length > MAX_LINE_LENGTH) return { shift: 0, invalidFrom: Infinity, looseFrom: Infinity }
  const shift = PREPENDED.exec(line)![0].length
  const columnOf = (pattern: RegExp): number => pattern.exec(line.slice(shift))?.index ?? Infinity
  return { shift, invalidFrom: columnOf(STATIC_IMPORT), looseFrom: shift > 0 ? 0 : columnOf(EXPRESSION) }
}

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

/**
 * Compilers end a line at U+2028, U+2029 and a lone CR too, but a bundler that only copies a file may not. So a
 * source with one of these is counted in whichever way more of its mappings lead to the script's own character.
 */
export function detectLineEnds(script: Lines, mappings: readonly Mapping[]): void {
  for (const source of new Set(mappings.map((each) => each.source))) {
    const content = source?.content
    if (!content?.hasRareLineEnds) continue
    const agreeing = (): number =>
      mappings.filter(({ source: own, offset, line, column, name }) => {
        const at = own === source ? content.offsetOf(line, column) : -1
        return at >= 0 && content.text.startsWith(name ?? script.text.charAt(offset), at)
      }).length
    const before = agreeing()
    content.toggleLineEnds()
    if (agreeing() <= before) content.toggleLineEnds()
  }
}
