import type { LoggedCommit, RecordedNode } from '../model.ts'

/** One render in a flame chart, or a run of siblings that are each too small to draw. */
export interface FlameBar {
  /** The position in the commit of the render, or of the first in the run. */
  index: number
  count: number
  /** Whether they are of several types. */
  isMixed?: boolean
  /** How many of them were avoidable, or remounts. */
  needless: number
  row: number
  /** As parts of the chart's width. */
  left: number
  width: number
}

export interface FlameOptions {
  shows: (node: RecordedNode) => boolean
  byTime: boolean
  /** The render that fills the width, below those above it. */
  focus: number | null
  /** The narrowest bar worth drawing, as a part of the width. */
  minWidth: number
  maxBars: number
}

/** A clock that ticks in tenths of a millisecond gives most renders no time at all. They still need a bar. */
const LEAST_MS = 0.02

/** For each render, its own weight and that of all below it. */
export function subtreeSums({ above }: LoggedCommit, weightOf: (index: number) => number): Float64Array {
  const sums = new Float64Array(above.length)
  for (let index = above.length - 1; index >= 0; index--) {
    sums[index]! += weightOf(index)
    if (above[index]! >= 0) sums[above[index]!]! += sums[index]!
  }
  return sums
}

/** Row by row. A render that is not shown gives its row to those below it, and its time to the one above. */
export function flameOf(
  commit: LoggedCommit,
  { shows, byTime, focus, minWidth, maxBars }: FlameOptions,
): FlameBar[] {
  const { nodes, reasons, above, selfTimes } = commit
  const children = new Map<number, number[]>()
  const shownAbove = new Int32Array(nodes.length)
  const isShown = nodes.map(shows)
  nodes.forEach((_, index) => {
    const parent = above[index]!
    const shown = (shownAbove[index] = parent < 0 || isShown[parent] ? parent : shownAbove[parent]!)
    if (isShown[index]) (children.get(shown) ?? children.set(shown, []).get(shown)!).push(index)
  })
  const sizes = subtreeSums(commit, (index) =>
    byTime ? Math.max(selfTimes[index]! || 0, isShown[index] ? LEAST_MS : 0) : Number(isShown[index]),
  )
  const needlessAt = (index: number): number =>
    Number(reasons[index]!.avoidable || reasons[index]!.phase === 'remount')

  const line: number[] = []
  for (let index = focus !== null && isShown[focus] ? focus : -1; index >= 0; index = shownAbove[index]!)
    line.push(index)
  const bars = line
    .slice(0, maxBars / 4)
    .reverse()
    .map((index, row) => ({ index, count: 1, needless: needlessAt(index), row, left: 0, width: 1 }))
  const top = bars.at(-1) ?? { index: -1, count: 1, row: -1, left: 0 }
  const whole = sizes[top.index] ?? (children.get(-1) ?? []).reduce((sum, index) => sum + sizes[index]!, 0)

  const parents = [top]
  for (const parent of parents) {
    let { left } = parent
    let run: FlameBar | undefined
    for (const index of parent.count === 1 ? (children.get(parent.index) ?? []) : []) {
      const width = sizes[index]! / whole
      const isAlike = run && nodes[run.index]!.type === nodes[index]!.type
      // A run that has room for its name takes only more of the same.
      if (run && width < minWidth && run.width < minWidth * (isAlike ? 12 : 1)) {
        run.isMixed ||= !isAlike
        run.count++
        run.needless += needlessAt(index)
        run.width += width
      } else {
        if (bars.length >= maxBars) return bars
        const bar = { index, count: 1, needless: needlessAt(index), row: parent.row + 1, left, width }
        bars.push(bar)
        run = width < minWidth ? bar : undefined
        if (!run) parents.push(bar)
      }
      left += width
    }
  }
  return bars
}
