import type { Finding } from './finding.ts'
import type { LogView } from './log-view.ts'
import { totalsByType, type TypeTotals } from './type-totals.ts'

/** One component in a recording and in its baseline. It is missing from at most one. */
export interface TypePair {
  now: TypeTotals | undefined
  before: TypeTotals | undefined
}

export interface FindingChanges {
  gone: Finding[]
  remaining: Finding[]
  added: Finding[]
}

/** Pairs components by name, and by file where several have one name. Lines move with every edit, so they play no part. */
export function pairTypes(view: LogView, baseline: LogView): TypePair[] {
  const unpaired = new Map<string, TypeTotals[]>()
  for (const totals of totalsByType(baseline.tallies))
    unpaired.set(totals.type.name, [...(unpaired.get(totals.type.name) ?? []), totals])
  const pairs = totalsByType(view.tallies).map((now): TypePair => {
    const namesakes = unpaired.get(now.type.name) ?? []
    const file = now.type.source?.file
    const at = namesakes.findIndex(({ type }) => !file || !type.source || type.source.file === file)
    return { now, before: at < 0 ? undefined : namesakes.splice(at, 1)[0] }
  })
  return [...pairs, ...[...unpaired.values()].flat().map((before) => ({ now: undefined, before }))]
}

export function compareFindings(findings: readonly Finding[], earlier: readonly Finding[]): FindingChanges {
  const changes: FindingChanges = { gone: [...earlier], remaining: [], added: [] }
  for (const finding of findings) {
    const at = changes.gone.findIndex(
      ({ kind, name, about }) => kind === finding.kind && name === finding.name && about === finding.about,
    )
    if (at >= 0) changes.gone.splice(at, 1)
    changes[at < 0 ? 'added' : 'remaining'].push(finding)
  }
  return changes
}

/** A warning if the baseline has an action that the later recording lacks, since leaving it out removes findings too. */
export function describeMissingAction({ log }: LogView, baseline: LogView): string | null {
  // A label may hold a count, such as "Cart (3)".
  const keyOf = (event: string | null) => event?.replace(/\d+/g, '')
  const events = new Set(log.commits.map(({ event }) => keyOf(event)))
  const missing = baseline.log.commits.find(({ event }) => event && !events.has(keyOf(event)))
  return missing && log.dropped === 0
    ? `Only the baseline has renders for this action: ${missing.event}. Unless you repeated it, the two are not comparable.`
    : null
}
