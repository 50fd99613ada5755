import type { Change, LoggedCommit, Reason, RecordedNode, RecordedType, RenderPosition } from '../model.ts'

/** A render that takes a whole frame by itself. */
export const SLOW_MS = 16
/** Past this many for one type, reasons are told apart by their kinds alone. */
const MAX_SHAPES = 64
/** Past these, renders are counted but no longer grouped, so findings understate their savings. */
const MAX_GROUPS = 100_000
const MAX_CHILD_GROUPS = 1000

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
  /** The most slow renders that one node had in a row. */
  slowStreak: number
}

/**
 * The renders of one type, for one reason, below one group: a node in the tree that merges all commits.
 * Whatever change would remove one of its renders would remove them all.
 */
export interface RenderGroup {
  /** Its index in `Totals.groups`, which is above its parent's. */
  readonly id: number
  readonly parent: RenderGroup | null
  readonly children: RenderGroup[]
  readonly type: RecordedType
  readonly reason: Reason
  /** The latest. */
  readonly example: RenderPosition
  renders: number
  time: number
  slowest: number
  /** The part of those that the view's query selects. */
  selectedRenders: number
  selectedTime: number
  tally?: Tally
}

/** Sums over commits. They stay right when the commits are dropped. */
export class Totals {
  readonly tallies: Tally[] = []
  readonly groups: RenderGroup[] = []
  readonly #topGroups: RenderGroup[] = []
  readonly #byType = new Map<RecordedType, Map<string, Tally>>()
  readonly #streaks = new Map<Tally, WeakMap<RecordedNode, number>>()

  add(
    { number, nodes, reasons, above, selfTimes }: LoggedCommit,
    selects?: (node: RecordedNode) => boolean,
  ): void {
    const groups: (RenderGroup | undefined)[] = []
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index]!
      const reason = reasons[index]!
      const time = selfTimes[index]!
      const parent = above[index]! < 0 ? null : groups[above[index]!]
      const group = parent === undefined ? undefined : this.#groupFor(parent, node.type, reason)
      groups.push(group)
      const isSelected = selects?.(node) ?? true
      if (group) {
        group.renders++
        group.time += time || 0
        if (time > group.slowest) group.slowest = time
        group.example.commit = number
        group.example.index = index
        if (isSelected) group.selectedRenders++
        if (isSelected) group.selectedTime += time || 0
      }
      if (!isSelected) continue

      const tally = group?.tally ?? this.#tallyFor(node.type, reason)
      if (group) group.tally = tally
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
        const streaks = this.#streaks.get(tally) ?? new WeakMap<RecordedNode, number>()
        const streak = (streaks.get(node) ?? 0) + 1
        this.#streaks.set(tally, streaks.set(node, streak))
        tally.slowStreak = Math.max(tally.slowStreak, streak)
      } else if (tally.slowRenders > 0) this.#streaks.get(tally)?.delete(node)
    }
  }

  addGroup(parent: RenderGroup | null, type: RecordedType, reason: Reason): RenderGroup {
    const counts = { renders: 0, time: 0, slowest: 0, selectedRenders: 0, selectedTime: 0 }
    const example = { commit: 0, index: 0 }
    const group = {
      id: this.groups.length,
      parent,
      children: [],
      type,
      reason,
      example,
      ...counts,
      tally: undefined,
    }
    this.groups.push(group)
    ;(parent?.children ?? this.#topGroups).push(group)
    return group
  }

  #groupFor(parent: RenderGroup | null, type: RecordedType, reason: Reason): RenderGroup | undefined {
    const siblings = parent?.children ?? this.#topGroups
    for (const group of siblings) if (group.type === type && hasSameShape(group.reason, reason)) return group
    const hasRoom = this.groups.length < MAX_GROUPS && (!parent || siblings.length < MAX_CHILD_GROUPS)
    return hasRoom ? this.addGroup(parent, type, reason) : undefined
  }

  #tallyFor(type: RecordedType, reason: Reason): Tally {
    let byShape = this.#byType.get(type)
    if (!byShape) this.#byType.set(type, (byShape = new Map()))
    let shape = shapeOf(reason)
    if (!byShape.has(shape) && byShape.size >= MAX_SHAPES)
      shape = `${reason.phase} ${reason.avoidable} ${reason.changes[0]?.kind}`
    let tally = byShape.get(shape)
    if (!tally) {
      const example = { commit: 0, index: 0 }
      tally = {
        type,
        reason,
        example,
        renders: 0,
        time: null,
        slowest: 0,
        slowRenders: 0,
        slowTime: 0,
        slowStreak: 0,
      }
      byShape.set(shape, tally)
      this.tallies.push(tally)
    }
    return tally
  }
}

/** Whether two reasons differ in nothing but their values. */
function hasSameShape(a: Reason, b: Reason): boolean {
  if (a === b) return true
  const isAlike =
    a.changes.length === b.changes.length &&
    a.phase === b.phase &&
    a.avoidable === b.avoidable &&
    a.isNeeded === b.isNeeded &&
    a.owner === b.owner &&
    a.isElementNew === b.isElementNew &&
    a.remountedAt === b.remountedAt &&
    a.wouldSkip === b.wouldSkip
  for (let index = 0; isAlike && index < a.changes.length; index++) {
    const one = a.changes[index]!
    const other = b.changes[index]!
    if (one.name !== other.name || one.site !== other.site || one.kind !== other.kind) return false
    if (one.lookalike !== other.lookalike || one.maker !== other.maker) return false
  }
  return isAlike
}

/** Coarser than `hasSameShape`: it has only what the printed cause shows. */
function shapeOf({ phase, changes, avoidable, remountedAt }: Reason): string {
  const partOf = ({ kind, name, lookalike, maker }: Change): string =>
    `${kind} ${lookalike} ${maker?.id} ${typeof name === 'string' ? `"${name}` : name.id}`
  return `${phase} ${avoidable} ${remountedAt?.kind} ${remountedAt?.maker.id} ${changes.map(partOf).join('\n')}`
}
