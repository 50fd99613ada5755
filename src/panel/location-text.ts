import type { SourceLine } from '../bridge/reply-parts.ts'

/** Such as "src/cart/Total.tsx:12". */
export function fullLocationOf({ file, line }: SourceLine): string {
  return line === null ? `${file}` : `${file}:${line}`
}

/** Such as "Total.tsx:12". A file named `index` or `page` keeps its folder, which alone tells it from others. */
export function shortLocationOf(source: SourceLine): string {
  return /(?:[^/]+\/(?=(?:index|page|layout|route)\.))?[^/]*$/.exec(fullLocationOf(source).slice(-200))![0]
}
