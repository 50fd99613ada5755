import type { ActivityCommit, ActivityLog, Interaction } from './model.ts'

/** Where the time from an interaction's first event to the next paint went, in milliseconds. */
export interface TimeSplit {
  total: number
  handlers: number
  /** From the start of a render until the DOM was changed. */
  rendering: number
  effects: number
  /** Style, layout, paint, other tasks, and the wait for a frame. */
  rest: number
}

type Span = readonly [start: number, end: number]

/** The commits that followed from each interaction, by its id. Those that followed from none are under null. */
export function commitsByInteraction({ commits }: ActivityLog): Map<number | null, ActivityCommit[]> {
  const groups = new Map<number | null, ActivityCommit[]>()
  for (const commit of commits) {
    if (!groups.has(commit.interaction)) groups.set(commit.interaction, [])
    groups.get(commit.interaction)!.push(commit)
  }
  return groups
}

/** A pointer or a key that goes down or up and changes nothing is not an interaction of its own. */
export function isWorthListing({ events }: Interaction, commits: readonly unknown[]): boolean {
  return commits.length > 0 || events.some(({ type }) => /click|^keydown|^input/.test(type))
}

/** Effects may run inside a render's commit, and both inside a handler. Each moment counts once, for the innermost. */
export function timeSplitOf({ commits }: ActivityLog, { events, paint }: Interaction): TimeSplit | null {
  const start = events[0]?.start
  if (start === undefined || paint === null) return null
  const effects: Span[] = []
  const renders: Span[] = []
  // The passive effects of the commit before may run first.
  for (let at = Math.max(0, firstAfter(commits, start) - 1); at < commits.length; at++) {
    const { renderStart, time, runs } = commits[at]!
    if ((renderStart ?? time) > paint) break
    renders.push([renderStart ?? time, time])
    for (const run of runs) if (run.time > 0) effects.push([run.start, run.start + run.time])
  }
  const covered = (spans: Span[]): number => {
    let [sum, reached] = [0, start]
    for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
      sum += Math.max(0, Math.min(to, paint) - Math.max(from, reached))
      reached = Math.max(reached, Math.min(to, paint))
    }
    return sum
  }
  const inEffects = covered(effects)
  const inReact = covered([...effects, ...renders])
  const inAll = covered([...effects, ...renders, ...events.map((event): Span => [event.start, event.end])])
  const total = Math.max(0, paint - start)
  const less = (a: number, b: number): number => Math.max(0, a - b)
  return {
    total,
    handlers: less(inAll, inReact),
    rendering: less(inReact, inEffects),
    effects: inEffects,
    rest: less(total, inAll),
  }
}

function firstAfter(commits: readonly ActivityCommit[], time: number): number {
  let [low, high] = [0, commits.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (commits[middle]!.time < time) low = middle + 1
    else high = middle
  }
  return low
}
