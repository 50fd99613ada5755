import type { RecordingFile } from './format.ts'

/**
 * Fills in what a version 1 file lacks, in place. That version judged renders by their inputs alone, had no sites,
 * and kept the cost of dropped commits as one sum for each tally.
 */
export function migrateFromVersion1(file: RecordingFile): void {
  const { changes, reasons, sites, dropped } = file
  file.isJudgedByInputs = true
  const positions = new Map<string, number>()
  function siteFor(site: Omit<RecordingFile['sites'][number], 'madeBy' | 'isInList'>): number {
    const key = JSON.stringify(site)
    if (!positions.has(key))
      positions.set(key, sites.push({ ...site, madeBy: 'inline', isInList: false }) - 1)
    return positions.get(key)!
  }

  for (const change of changes) {
    const { kind, name, lookalike: sort, maker, source = null } = change
    if (sort && maker !== null && kind !== 'parent')
      change.site = siteFor({ kind, name, sort, maker, source })
  }
  for (const reason of reasons) {
    if (reason.phase === 'remount' && reason.remount && reason.remount.maker !== null) {
      const { by, maker } = reason.remount
      reason.site = siteFor({ kind: by, name: by, sort: 'function', maker, source: null })
    } else if (reason.phase === 'update') {
      const own = reason.changes.flatMap((position) => changes[position] ?? [])
      const fromAbove = own.find(({ kind }) => kind === 'parent' || kind === 'props')
      reason.avoidable = own.every(({ kind, lookalike }) => kind === 'parent' || lookalike !== null)
      reason.owner = fromAbove?.maker ?? null
      reason.isElementNew = fromAbove !== undefined
    }
  }

  for (const { type, reason, example, needless, consequences, wastedTime, renders } of dropped?.totals ??
    []) {
    const isWasted = needless !== undefined && needless > 0
    // Renders that followed from a needless one are in that one's `consequences`.
    if (!isWasted && reasons[reason]?.phase === 'remount') continue
    if (!isWasted && (reasons[reason] as { avoidable?: boolean } | undefined)?.avoidable) continue
    const group = {
      parent: null,
      type,
      reason,
      example,
      renders: isWasted ? needless : renders,
      time: wastedTime ?? 0,
      slowest: 0,
    }
    const parent = dropped!.groups.push(group) - 1
    if (!consequences || reasons[reason]?.phase !== 'update') continue
    const change =
      changes.push({
        kind: 'parent',
        name: '',
        before: null,
        after: null,
        lookalike: null,
        maker: type,
        paths: [],
        site: null,
      }) - 1
    const below =
      reasons.push({
        phase: 'update',
        changes: [change],
        avoidable: false,
        isNeeded: false,
        owner: type,
        isElementNew: true,
      }) - 1
    dropped!.groups.push({ ...group, parent, reason: below, renders: consequences, time: 0 })
  }
}
