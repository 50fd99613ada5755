import type { Start, TreeAdapter } from './adapter.ts'
import { parseQuery } from './parse.ts'
import { quote } from './scanner.ts'
import { searchAll } from './search.ts'

const MAX_ANCHORS = 3
const MAX_CANDIDATES = 3
const MAX_PART_LENGTH = 200

/**
 * A short query that finds one node alone, or null if the node is not below the starts. It prefers ids,
 * then ancestors, and counts with `:nth` only when those fail, since a position is the first thing to change.
 */
export function selectorOf<T>(
  adapter: TreeAdapter<T>,
  starts: readonly Start<T>[],
  node: T,
  ancestors: readonly T[],
  isStableId: (id: string) => boolean,
): string | null {
  const idOf = (each: T): string | undefined =>
    adapter.ids?.(each).find((id) => id.length <= MAX_PART_LENGTH && isStableId(id))
  const stepOf = (each: T): string => {
    const name = adapter.name(each)
    const id = idOf(each)
    return (name.length > MAX_PART_LENGTH ? '*' : quote(name)) + (id === undefined ? '' : `#${quote(id)}`)
  }
  const attempt = (anchors: T[]): { anchors: T[]; text: string; matches: T[] } => {
    const text = [...ancestors.filter((each) => anchors.includes(each)), node].map(stepOf).join(' ')
    return { anchors, text, matches: searchAll(adapter, starts, parseQuery(text)) }
  }

  const nearest = (accepts: (each: T) => boolean): T[] =>
    ancestors.filter(accepts).slice(-MAX_CANDIDATES).reverse()
  const candidates = [
    ...nearest((each) => idOf(each) !== undefined),
    ...nearest((each) => idOf(each) === undefined && !adapter.isElement?.(each)),
  ]

  let best = attempt([])
  for (let round = 0; round < MAX_ANCHORS && best.anchors.length === round; round++) {
    const { anchors } = best
    // An ancestor that rules out few of the other matches only makes the query longer.
    const worthwhile = Math.ceil(best.matches.length / 2)
    for (const candidate of candidates) {
      if (best.matches.length <= 1 || anchors.includes(candidate)) continue
      const tried = attempt([...anchors, candidate])
      if (tried.matches.length <= Math.min(worthwhile, best.matches.length - 1)) best = tried
    }
  }
  const position = best.matches.indexOf(node) + 1
  if (position === 0) return null
  return best.matches.length === 1 ? best.text : `${best.text}:nth(${position})`
}
