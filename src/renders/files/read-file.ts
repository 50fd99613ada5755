import * as v from 'valibot'
import { checkFileSize, readJsonFile, type JsonFormat } from '../../rules/json-file.ts'
import { CommitLog } from '../commit-log.ts'
import { MOUNT, type LoggedCommit, type Reason, type RecordedNode } from '../model.ts'
import { FORMAT, recordingFile, SECTIONS, VERSION, type RecordingFile } from './format.ts'
import { MAX_RECORDING_BYTES } from './limit.ts'
import { migrateFromVersion1 } from './migrate.ts'

const RECORDING: JsonFormat = { name: FORMAT, version: VERSION, maxBytes: MAX_RECORDING_BYTES, refuse }

/** Reads a recording's text or bytes, or throws an error that names the first fault. */
export function readRecordingFile(source: string | ArrayBufferView): CommitLog {
  const parsed = v.safeParse(recordingFile, readJsonFile(source, RECORDING), { abortEarly: true })
  if (parsed.success) return logOf(parsed.output)
  const [issue] = parsed.issues
  return refuse(`"${v.getDotPath(issue)}" is missing or wrong. ${issue.message.slice(0, 200)}.`)
}

export function checkRecordingSize(bytes: number): void {
  checkFileSize(bytes, RECORDING)
}

function logOf(file: RecordingFile): CommitLog {
  if (file.version === 1) migrateFromVersion1(file)
  const types = file.types.map((type, id) => ({ ...type, id, lastReason: null }))
  const typeAt = (position: number) => at(types, position, 'type')
  const makerAt = (position: number | null) => (position === null ? null : typeAt(position))
  const sites = file.sites.map((site, id) => ({ ...site, id, maker: typeAt(site.maker), example: null }))
  const siteAt = (position: number | null) => (position === null ? null : at(sites, position, 'site'))
  const changes = file.changes.map((change) => ({
    ...change,
    maker: makerAt(change.maker),
    site: siteAt(change.site),
  }))
  const reasons = file.reasons.map((reason): Reason => {
    if (reason.phase === 'mount') return MOUNT
    if (reason.phase === 'remount')
      return {
        ...MOUNT,
        phase: 'remount',
        remountedAt: siteAt(reason.site),
        wouldSkip: reason.wouldSkip,
        isNeeded: reason.isNeeded,
      }
    const own = reason.changes.map((each) => at(changes, each, 'change'))
    return { ...MOUNT, ...reason, changes: own, owner: makerAt(reason.owner) }
  })
  const nodes: RecordedNode[] = []
  for (const [type, above, key, ids] of file.nodes) {
    const parent = above === null ? null : at(nodes, above, 'parent node')
    nodes.push({ type: typeAt(type), parent, key, ids, renders: 0, avoidable: 0, lastReason: null })
  }

  const log = new CommitLog(null)
  log.isJudgedByInputs = file.isJudgedByInputs
  log.dropped = file.dropped?.commits ?? 0
  for (const [index, saved] of file.commits.entries()) {
    const { length } = saved.nodes
    if ([saved.reasons, saved.above, saved.selfTimes].some((column) => column.length !== length))
      refuse(`the lists of commit ${index + 1} differ in length.`)
    if (saved.above.some((position, own) => position < -1 || position >= own))
      refuse(`the renders of commit ${index + 1} are not in tree order.`)
    const commit: LoggedCommit = {
      ...saved,
      number: log.count + 1,
      startedBy: saved.startedBy.map(typeAt),
      nodes: saved.nodes.map((position) => at(nodes, position, 'node')),
      reasons: saved.reasons.map((position) => at(reasons, position, 'reason')),
      selfTimes: saved.selfTimes.map((time) => time ?? NaN),
    }
    commit.nodes.forEach((node, own) => {
      node.renders++
      if (commit.reasons[own]!.avoidable) node.avoidable++
    })
    // The limit on the file bounds it, so nothing more is dropped.
    log.push(commit, 0)
  }
  const reader = { type: typeAt, node: (position: number) => at(nodes, position, 'node') }
  for (const [name, format] of SECTIONS) {
    const saved = file.sections[name]
    if (saved !== undefined) Object.assign(log.sections, { [name]: format.read(saved, reader) })
  }
  if (!file.dropped) return log
  const totals = log.restoreTotals()
  for (const { type, reason, example, renders, time, slowest, slowRenders, slowTime, slowStreak } of file
    .dropped.totals) {
    const sums = { example, renders, time, slowest, slowRenders, slowTime, slowStreak }
    totals.tallies.push({ type: typeAt(type), reason: at(reasons, reason, 'reason'), ...sums })
  }
  for (const { parent, type, reason, example, renders, time, slowest } of file.dropped.groups) {
    const above = parent === null ? null : at(totals.groups, parent, 'parent group')
    const group = totals.addGroup(above, typeAt(type), at(reasons, reason, 'reason'))
    Object.assign(group, { example, renders, time, slowest, selectedRenders: renders, selectedTime: time })
  }
  return log
}

function at<Thing>(list: readonly Thing[], position: number, what: string): Thing {
  return list[position] ?? refuse(`it refers to ${what} ${position}, which it does not have.`)
}

function refuse(cause: string): never {
  throw new Error(`Cannot read the recording: ${cause}`)
}
