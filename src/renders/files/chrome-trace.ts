import type { CommitLog } from '../commit-log.ts'
import { subtreeSums } from '../analysis/flame.ts'
import type { LoggedCommit, Reason } from '../model.ts'
import { describeReason } from '../text/wording.ts'

/** Trace viewers slow down badly past this, and the text would pass the limit on a download. */
const MAX_CHARACTERS = 60_000_000
/** What a render takes in a trace of a build that has no times. */
const UNTIMED_MS = 0.01

/**
 * The latest commits that fit, in Chrome's trace format. React tells how long a render took and not when, so
 * each commit's renders are laid end to end, up to the moment of the commit.
 */
export function writeChromeTrace(log: CommitLog): { text: string; commits: number } {
  log.page?.refreshNames()
  const causes = new Map<Reason, string>()
  const parts: string[] = []
  let length = 0
  let limit = Infinity
  for (const commit of log.commits.toReversed()) {
    const { text, start } = eventsOf(commit, limit, causes)
    length += text.length
    if (length > MAX_CHARACTERS && parts.length > 0) break
    parts.push(text)
    limit = start
  }
  const thread = JSON.stringify({
    name: 'thread_name',
    ph: 'M',
    pid: 1,
    tid: 1,
    args: { name: 'React renders' },
  })
  const commits = parts.length
  return { text: `{"traceEvents":[\n${[thread, ...parts.reverse()].join(',\n')}\n]}`, commits }
}

/** In whole microseconds, so that rounding never lets a child stick out of its parent. */
function eventsOf(
  commit: LoggedCommit,
  limit: number,
  causes: Map<Reason, string>,
): { text: string; start: number } {
  const { number, nodes, reasons, above, selfTimes, event, startedBy } = commit
  const sizes = subtreeSums(commit, (index) =>
    Math.max(1, Math.round((selfTimes[index]! >= 0 ? selfTimes[index]! : UNTIMED_MS) * 1000)),
  )
  const total = sizes.reduce((sum, size, index) => (above[index] === -1 ? sum + size : sum), 0)
  // The offset keeps times positive when a render began before the recording did.
  const start = Math.min(limit, Math.round((commit.time + 60_000) * 1000)) - total
  const line = (name: string, cat: string, ts: number, dur: number, args: object): string =>
    JSON.stringify({ name, cat, ph: 'X', ts, dur, pid: 1, tid: 1, args })
  const lines = [
    line(`Commit ${number}`, 'commit', start, total, { event, startedBy: startedBy.map(({ name }) => name) }),
  ]
  // By position, shifted by one for the top: where the next child begins.
  const next = [start]
  nodes.forEach(({ type, ids }, index) => {
    const reason = reasons[index]!
    const parent = above[index]! + 1
    const ts = (next[index + 1] = next[parent]!)
    next[parent] = ts + sizes[index]!
    if (!causes.has(reason)) causes.set(reason, describeReason(reason).join('; '))
    const args = { id: ids[0], why: causes.get(reason), avoidable: reason.avoidable }
    lines.push(line(type.name, reason.phase, ts, sizes[index]!, args))
  })
  return { text: lines.join(',\n'), start }
}
