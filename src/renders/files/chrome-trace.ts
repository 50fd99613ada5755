// Chromium's Performance panel picks a handler by an event's name, so every name from the page is wrapped.
// speedscope tells frames apart by name and `args`, so spans have no `args`: details are in instant events.
import { subtreeSums } from '../analysis/flame.ts'
import type { CommitLog } from '../commit-log.ts'
import type { ActivityCommit, ActivityLog } from '../effects/model.ts'
import { describeRun, describeUpdate } from '../effects/wording.ts'
import type { LoggedCommit } from '../model.ts'
import { describeReason } from '../text/wording.ts'

/** Trace viewers slow down badly past this, and the text would pass the limit on a download. */
const MAX_CHARACTERS = 60_000_000
/** What a render takes in a trace of a build that has no times. */
const UNTIMED_MS = 0.01
/** A larger commit has its spans, and no cause for each. */
const MAX_CAUSES = 500
const THREADS = { 'React renders and effects': 1, 'User input': 2, Causes: 3 }

/** In whole microseconds, so that rounding never lets a child stick out. A render may begin before the recording. */
const stamp = (time: number): number => Math.round((time + 60_000) * 1000)

const span = (name: string, cat: string, ts: number, dur: number, tid = 1): string =>
  JSON.stringify({ name, cat, ph: 'X', ts, dur, pid: 1, tid })

const note = (name: string, ts: number, args: object): string =>
  JSON.stringify({ name, cat: 'cause', ph: 'I', s: 't', ts, pid: 1, tid: THREADS.Causes, args })

/** A commit's renders, or one run of an effect. It ends by `limit`, and returns where it starts. */
interface Block {
  end: number
  isCommit: boolean
  write(limit: number, lines: string[]): number
}

/** The latest commits that fit, in Chrome's trace format. */
export function writeChromeTrace(log: CommitLog): { text: string; commits: number } {
  const { activity } = log.sections
  activity?.live?.refresh()
  log.page?.refreshNames()
  const parts: string[] = []
  let [length, commits, limit] = [0, 0, Infinity]
  for (const block of blocksOf(log)
    .sort((a, b) => a.end - b.end)
    .reverse()) {
    const lines: string[] = []
    const start = block.write(limit, lines)
    const text = lines.join(',\n')
    if ((length += text.length) > MAX_CHARACTERS && commits > 0) break
    parts.push(text)
    limit = start
    if (block.isCommit) commits++
  }
  const threads = Object.entries(THREADS).map(([name, tid]) =>
    JSON.stringify({ name: 'thread_name', ph: 'M', pid: 1, tid, args: { name } }),
  )
  const others = activity ? inputsAndUpdatesOf(activity, length > MAX_CHARACTERS ? limit : 0) : []
  return { text: `{"traceEvents":[\n${[...threads, ...parts.reverse(), ...others].join(',\n')}\n]}`, commits }
}

function blocksOf(log: CommitLog): Block[] {
  const activity = log.sections.activity?.commits ?? []
  const byNumber = new Map(activity.map((commit) => [commit.number, commit]))
  const renders = log.commits.map((commit): Block => {
    const observed = byNumber.get(commit.number)
    // Layout cleanups run between the render and the change of the DOM.
    const end = stamp(
      (observed?.runs ?? []).reduce(
        (first, { start }) => Math.min(first, start),
        observed?.time ?? commit.time,
      ),
    )
    return {
      end,
      isCommit: true,
      write: (limit, lines) => writeRenders(commit, observed, Math.min(end, limit), lines),
    }
  })
  const effects = activity.flatMap(({ runs }) =>
    runs.map((run): Block => {
      const size = Math.max(1, Math.round((run.time || 0) * 1000))
      const end = stamp(run.start) + size
      function write(limit: number, lines: string[]): number {
        const ts = Math.min(end, limit) - size
        lines.push(span(`<${run.node.type.name}>`, 'effect', ts, size))
        lines.push(
          span(
            `${run.site.hook}()${run.isCleanup && run.site.hook.startsWith('use') ? ' cleanup' : ''}`,
            'effect',
            ts,
            size,
          ),
        )
        if (runs.length <= MAX_CAUSES && !run.isCleanup)
          lines.push(note('Why it ran', ts, { why: describeRun(run) }))
        return ts
      }
      return { end, isCommit: false, write }
    }),
  )
  return [...renders, ...effects]
}

/** Renders begin when React says that they did. Where it does not, they are laid end to end, up to the commit. */
function writeRenders(
  commit: LoggedCommit,
  observed: ActivityCommit | undefined,
  limit: number,
  lines: string[],
): number {
  const { number, nodes, reasons, above, selfTimes, event, startedBy } = commit
  const selfSizeOf = (index: number): number =>
    Math.max(1, Math.round((selfTimes[index]! >= 0 ? selfTimes[index]! : UNTIMED_MS) * 1000))
  const sizes = subtreeSums(commit, selfSizeOf)
  const total = sizes.reduce((sum, size, index) => (above[index] === -1 ? sum + size : sum), 0)
  const real = observed?.starts.length === nodes.length ? observed.starts : null
  const first = real ? stamp(real[0]!) : limit - total
  const starts: number[] = []
  const ends: number[] = []
  let reached = first
  for (let index = 0; index < nodes.length; index++) {
    // A component's own time comes before its children's.
    starts[index] = real ? Math.max(reached, stamp(real[index]!)) : reached
    ends[index] = reached = starts[index]! + selfSizeOf(index)
  }
  for (let index = nodes.length - 1; index >= 0; index--)
    if (above[index]! >= 0) ends[above[index]!] = Math.max(ends[above[index]!]!, ends[index]!)
  const shift = Math.min(0, limit - reached)
  lines.push(span('React render', 'commit', first + shift, reached - first))
  lines.push(note(`Commit ${number}`, first + shift, { event, startedBy: startedBy.map(({ name }) => name) }))
  for (const [index, { type, ids }] of nodes.entries()) {
    const [reason, ts] = [reasons[index]!, starts[index]! + shift]
    lines.push(span(`<${type.name}>`, reason.phase, ts, ends[index]! - starts[index]!))
    if (nodes.length > MAX_CAUSES) continue
    const why = describeReason(reason).join('; ')
    lines.push(note(`Why <${type.name}> rendered`, ts, { id: ids[0], why, avoidable: reason.avoidable }))
  }
  return first + shift
}

function inputsAndUpdatesOf({ interactions, updates }: ActivityLog, since: number): string[] {
  const lines: string[] = []
  let reached = since
  for (const { label, events, paint } of interactions) {
    if (!events[0] || stamp(events[0].start) < since) continue
    const start = Math.max(reached, stamp(events[0].start))
    const inner = events.map(({ type, start: from, end }) => {
      const ts = Math.max(reached, start, stamp(from))
      reached = Math.max(ts + 1, stamp(end))
      return span(`${type} event`, 'input', ts, reached - ts, THREADS['User input'])
    })
    reached = Math.max(reached, stamp(paint ?? 0))
    lines.push(span(`Input: ${label}`, 'input', start, reached - start, THREADS['User input']), ...inner)
  }
  for (const update of updates)
    if (stamp(update.time) >= since)
      lines.push(note('State update', stamp(update.time), { what: describeUpdate(update) }))
  return lines
}
