import { hasSameShape } from '../../fiber/state/hooks/kinds.ts'
import type { BuiltInName } from '../../fiber/state/hooks/slots.ts'

/** A call that fills one hook of a known kind, or null for one that may fill any number. */
export type Expected = BuiltInName | null

/**
 * For each call, the hooks that are its own however the calls are laid over those that were found. Undefined
 * if they cannot be laid over them at all.
 */
export function align(calls: readonly Expected[], found: readonly BuiltInName[]): number[][] | undefined {
  const starts = reachable(calls, found)
  if (!starts.at(-1)![found.length]) return undefined
  const ends = reachable(calls.toReversed(), found.toReversed()).reverse()
  // Where the boundary before each call can lie, in some alignment of all.
  const boundaries = starts.map((row, call) =>
    row.flatMap((isReached, at) => (isReached && ends[call]![found.length - at] ? at : [])),
  )
  return calls.map((_, call) => {
    const [from, to] = [boundaries[call]!.at(-1)!, boundaries[call + 1]![0]!]
    return Array.from({ length: Math.max(0, to - from) }, (_unused, offset) => from + offset)
  })
}

/** Whether the first so many calls can fill exactly the first so many hooks. */
function reachable(calls: readonly Expected[], found: readonly BuiltInName[]): boolean[][] {
  const rows = [Array.from({ length: found.length + 1 }, (_, at) => at === 0)]
  for (const kind of calls) {
    const before = rows.at(-1)!
    const first = before.indexOf(true)
    rows.push(
      before.map((_, at) =>
        kind ? !!before[at - 1] && hasSameShape(kind, found[at - 1]!) : first >= 0 && at >= first,
      ),
    )
  }
  return rows
}
