import type { Change, LoggedCommit, Reason, RecordedNode, RecordedType, RenderPosition } from '../model.ts'

/** A render that takes a whole frame by itself. */
export const SLOW_MS = 16
/** Past this many for one type, reasons are told apart by their kinds alone. */
const MAX_SHAPES = 64
/** How far up the maker of a value is looked for. */
const MAX_RUN = 50

/** The renders of one type whose reasons differ only in their values. */
export interface Tally {
  readonly type: RecordedType
  /** That of the example. */
  reason: Reason
  /** The slowest or, without times, the latest. */
  example: RenderPosition
  renders: number
  /** Null if none was timed. */
  time: number | null
  slowest: number
  slowRenders: number
  slowTime: number
  /** How many were needless and not just the consequence of a needless render above. */
  needless: number
  /** The needless renders that those brought about below them. */
  consequences: number
  /** The time of both. */
  wastedTime: number
}

/** Sums over commits. They stay right when the commits have gone. */
export class Totals {
  readonly tallies: Tally[] = []
  readonly #byType = new Map<RecordedType, Map<string, Tally>>()

  add(
    { number, nodes, reasons, above, selfTimes }: LoggedCommit,
    accepts?: (node: RecordedNode) => boolean,
  ): void {
    const blamed = Array.from<Tally | undefined>({ length: nodes.length })
    /** Whether a render of this type, at a position or above it, comes of a mistake in the user's code. */
    function followsMistake(position: number, type: RecordedType | null): boolean {
      const origin = blamed[position]!
      if (origin.type.isLibrary || !isOwnFault(origin.type, origin.reason, () => false)) return false
      for (
        let steps = 0;
        steps < MAX_RUN && blamed[position] === origin;
        steps++, position = above[position]!
      )
        if (nodes[position]!.type === type) return true
      return false
    }
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!
      const reason = reasons[index]!
      const isNeedless = reason.avoidable || reason.phase === 'remount'
      const parent = above[index]!
      const isConsequence =
        isNeedless &&
        blamed[parent] !== undefined &&
        !isOwnFault(node.type, reason, (maker) => followsMistake(parent, maker))
      const origin = isConsequence ? blamed[parent] : undefined
      const time = selfTimes[index]!
      if (origin) {
        blamed[index] = origin
        origin.consequences++
        origin.wastedTime += time || 0
      }
      if (accepts && !accepts(node)) continue

      const tally = this.#tallyFor(node.type, reason)
      tally.renders++
      if (time >= 0) tally.time = (tally.time ?? 0) + time
      if (!(time < tally.slowest)) {
        tally.slowest = time || tally.slowest
        tally.reason = reason
        tally.example.commit = number
        tally.example.index = index
      }
      if (time >= SLOW_MS) {
        tally.slowRenders++
        tally.slowTime += time
      }
      if (isNeedless && !origin) {
        blamed[index] = tally
        tally.needless++
        tally.wastedTime += time || 0
      }
    }
  }

  /** Puts back a tally that was saved. */
  restore(type: RecordedType, reason: Reason, sums: Omit<Tally, 'type' | 'reason'>): void {
    this.tallies.push({ type, reason, ...sums })
  }

  #tallyFor(type: RecordedType, reason: Reason): Tally {
    let byShape = this.#byType.get(type)
    if (!byShape) this.#byType.set(type, (byShape = new Map()))
    let shape = (reason.shape ??= shapeOf(reason))
    if (!byShape.has(shape) && byShape.size >= MAX_SHAPES)
      shape = `${reason.phase} ${reason.avoidable} ${reason.changes[0]?.kind}`
    let tally = byShape.get(shape)
    if (!tally) {
      tally = {
        type,
        reason,
        example: { commit: 0, index: 0 },
        renders: 0,
        time: null,
        slowest: 0,
        slowRenders: 0,
        slowTime: 0,
        needless: 0,
        consequences: 0,
        wastedTime: 0,
      }
      byShape.set(shape, tally)
      this.tallies.push(tally)
    }
    return tally
  }
}

/** Whether a needless render would still happen, or be worth mending, once the mistakes above it were mended. */
function isOwnFault(
  type: RecordedType,
  { changes, remount, phase }: Reason,
  goesWithMistake: (maker: RecordedType | null) => boolean,
): boolean {
  if (phase === 'remount') return remount !== null
  return changes.some(
    ({ kind, maker }) =>
      kind === 'state' ||
      ((kind === 'context' || (kind === 'props' && type.isMemoized)) && !goesWithMistake(maker)),
  )
}

function shapeOf({ phase, changes, remount }: Reason): string {
  const partOf = ({ kind, name, lookalike, maker }: Change): string =>
    `${kind} ${lookalike} ${maker?.id} ${typeof name === 'string' ? `"${name}` : name.id}`
  return `${phase} ${remount?.by} ${remount?.maker?.id} ${changes.map(partOf).join('\n')}`
}
