import type { RecordedType } from '../model.ts'
import type { Tally } from './totals.ts'
import { titlesOf } from '../text/wording.ts'

/** All renders of one component. */
export interface TypeTotals {
  type: RecordedType
  renders: number
  avoidable: number
  remounts: number
  time: number | null
  /** The cause that most of its updates and remounts had. */
  cause: string
  /** The costliest first. */
  tallies: Tally[]
}

/** Types of one name that were written in one place are one component to the user. */
export function identityOfType({ name, source, isLibrary }: RecordedType): string {
  return `${name}\n${isLibrary}\n${source?.file}\n${source?.line}`
}

/** By time or, where there is none, by count. */
export function byCost(a: Pick<Tally, 'time' | 'renders'>, b: Pick<Tally, 'time' | 'renders'>): number {
  return (b.time ?? 0) - (a.time ?? 0) || b.renders - a.renders
}

/** The costliest first. */
export function totalsByType(tallies: readonly Tally[]): TypeTotals[] {
  const byIdentity = new Map<string, TypeTotals>()
  for (const tally of tallies) {
    const { type, reason, renders, time } = tally
    const identity = identityOfType(type)
    const totals = byIdentity.get(identity) ?? {
      type,
      renders: 0,
      avoidable: 0,
      remounts: 0,
      time: null,
      cause: '',
      tallies: [],
    }
    byIdentity.set(identity, totals)
    totals.tallies.push(tally)
    totals.renders += renders
    if (reason.avoidable) totals.avoidable += renders
    if (reason.phase === 'remount') totals.remounts += renders
    if (time !== null) totals.time = (totals.time ?? 0) + time
  }
  for (const totals of byIdentity.values()) totals.cause = commonestCause(totals.tallies.sort(byCost))
  return [...byIdentity.values()].sort(byCost)
}

function commonestCause(tallies: readonly Tally[]): string {
  const counts = new Map<string, number>()
  for (const { reason, renders } of tallies) {
    if (reason.phase === 'mount') continue
    for (const title of titlesOf(reason)) counts.set(title, (counts.get(title) ?? 0) + renders)
  }
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), ['mount', 0])[0]
}
