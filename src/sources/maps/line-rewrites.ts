/** How a line of a script differs from what its map was made for. */
export interface Rewrite {
  /** How many characters were put in front. */
  shift: number
  /** The column from which its mappings are of no use. */
  uselessFrom: number
  /** The column from which they may be a little off. */
  looseFrom: number
}

/** Longer lines are those of a minified build, which nothing rewrites. */
const MAX_LINE_LENGTH = 10_000
const PUT_IN_FRONT = new RegExp(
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
  if (line.length > MAX_LINE_LENGTH) return { shift: 0, uselessFrom: Infinity, looseFrom: Infinity }
  const shift = PUT_IN_FRONT.exec(line)![0].length
  const columnOf = (pattern: RegExp): number => pattern.exec(line.slice(shift))?.index ?? Infinity
  return { shift, uselessFrom: columnOf(STATIC_IMPORT), looseFrom: shift > 0 ? 0 : columnOf(EXPRESSION) }
}
