const WIDEST_STEP = 12
const NARROWEST_STEP = 6
/** The rest of the width is kept for a row's name, props and toggles. */
const SHARE_OF_WIDTH = 0.3

export interface Indentation {
  /** In pixels. */
  step: number
  /** How many steps a level is indented by. */
  stepsOf(level: number): number
}

/**
 * Fits the visible levels to the width. First the step narrows; then the levels that no visible row
 * has are left out, so that at any depth a child is still right of its parent and its name has room.
 */
export function indentationOf(levels: readonly number[], width: number): Indentation {
  const room = width * SHARE_OF_WIDTH
  const deepest = Math.max(1, ...levels) - 1
  const stepFor = (steps: number): number => Math.max(2, Math.min(WIDEST_STEP, Math.floor(room / steps)))
  if (deepest * NARROWEST_STEP <= room) return { step: stepFor(deepest), stepsOf: (level) => level - 1 }

  const distinct = [...new Set(levels)].sort((a, b) => a - b)
  return {
    step: stepFor(distinct.length),
    stepsOf: (level) => distinct.findLastIndex((each) => each <= level) + 1,
  }
}
