import { plural } from '../../core/plural.ts'
import type { Analysis } from '../analysis/analyses.ts'
import type { LogView } from '../analysis/log-view.ts'
import { milliseconds } from '../text/wording.ts'
import { chainOf, topsOf, unmountStep, updatesByCommit, type ChainStep } from './chain.ts'
import { effectFindingsOf } from './findings.ts'
import { timeSplitOf } from './interactions.ts'
import { sourceOfEffect, sourceOfUpdate, type ActivityLog } from './model.ts'
import { describeRun, describeUpdate, lineOf, withLine } from './wording.ts'

const MAX_LINES = 4
const SLOW_INTERACTION_MS = 50

export const DROPPED_NOTE = 'To stay within 64 MB, the earliest updates, effects and unmounts were dropped.'

export const EFFECT_ANALYSIS: Analysis = {
  findings(view) {
    const log = activityOf(view)
    return log ? effectFindingsOf(view, log) : []
  },
  print(view) {
    const log = activityOf(view)
    return log ? printActivity(view, log) : []
  },
  locate: async (log) => (await log.sections.activity?.live?.locate()) ?? false,
}

/** Undefined for a file from before this section was recorded. */
export function activityOf(view: LogView): ActivityLog | undefined {
  return view.log.sections.activity
}

/** The latest first, each with the update that removed it. */
export function unmountStepsOf(
  view: LogView,
  log: ActivityLog,
  limit: number,
): { steps: ChainStep[]; total: number } {
  const updates = updatesByCommit(log)
  const steps: ChainStep[] = []
  let total = 0
  for (const { id, unmounts } of log.commits.toReversed()) {
    const tops = topsOf(unmounts.filter(view.shows))
    // The rows of a list go together.
    const byType = new Map(tops.map((node) => [node.type, node]))
    total += byType.size
    for (const node of [...byType.values()].slice(0, limit - steps.length))
      steps.push(
        unmountStep(node, updates.get(id) ?? [], tops.filter(({ type }) => type === node.type).length),
      )
  }
  return { steps, total }
}

/** The latest commits in which a view's effects ran, from the update on, for a failing test. */
export function printEffectChain(view: LogView, log: ActivityLog): string[] {
  const commits = log.commits.filter(({ runs }) =>
    runs.some(({ node, isCleanup }) => !isCleanup && view.shows(node)),
  )
  const earlier = commits.length > 3 ? [`… ${plural(commits.length - 3, 'earlier commit')}`] : []
  return [...earlier, ...chainOf(view, log, commits.slice(-3), 3).map(lineOfStep)]
}

function printActivity(view: LogView, log: ActivityLog): string[] {
  const updates = log.updates.filter(({ node }) => view.shows(node))
  const runs = log.commits.flatMap((commit) =>
    commit.runs.filter(({ node, isCleanup }) => !isCleanup && view.shows(node)),
  )
  const unmounts = unmountStepsOf(view, log, MAX_LINES)
  const [slowest] = log.interactions
    .flatMap((interaction) => ({ interaction, split: timeSplitOf(log, interaction) }))
    .sort((a, b) => (b.split?.total ?? 0) - (a.split?.total ?? 0))
  // Too few slow runs make no finding, and are still worth seeing.
  const longest = runs.reduce((a, b) => (b.time > (a?.time || 0) ? b : a), runs[0])
  const { total = 0, ...parts } = slowest?.split ?? {}
  const split = Object.entries(parts).map(([part, time]) => `${part} ${milliseconds(time as number)}`)
  return [
    ...commonest(
      updates,
      'update',
      (each) => `${each.node.type.id} ${each.state.name} ${each.from} ${lineOf(sourceOfUpdate(each))}`,
      (each) => withLine(describeUpdate(each), sourceOfUpdate(each)),
      ({ node }) => node.type.isLibrary,
    ),
    ...commonest(
      runs,
      'effect run',
      ({ site }) => site,
      (run) => withLine(describeRun(run), sourceOfEffect(run.site)),
      ({ site }) => site.isLibrary || site.type.isLibrary,
    ),
    ...(longest && longest.time >= SLOW_INTERACTION_MS
      ? [`Longest effect run: ${withLine(describeRun(longest), sourceOfEffect(longest.site))}`]
      : []),
    ...unmounts.steps.map(({ text, source }) => withLine(text, source)),
    ...(unmounts.total > MAX_LINES ? [`… and ${plural(unmounts.total - MAX_LINES, 'earlier unmount')}`] : []),
    ...(total >= SLOW_INTERACTION_MS
      ? [
          `Slowest interaction: ${slowest!.interaction.label}, ${milliseconds(total)} until paint (${split.join(', ')}).`,
        ]
      : []),
    ...(log.hasDropped ? [DROPPED_NOTE] : []),
  ]
}

/** A count, and the latest entry of each of the largest groups. The user's own come first. */
function commonest<Entry>(
  entries: readonly Entry[],
  what: string,
  keyOf: (entry: Entry) => unknown,
  describe: (entry: Entry) => string,
  isLibrary: (entry: Entry) => boolean,
): string[] {
  const groups = new Map<unknown, { count: number; latest: Entry }>()
  for (const latest of entries)
    groups.set(keyOf(latest), { count: (groups.get(keyOf(latest))?.count ?? 0) + 1, latest })
  const lines = [...groups.values()]
    .sort((a, b) => Number(isLibrary(a.latest)) - Number(isLibrary(b.latest)) || b.count - a.count)
    .slice(0, MAX_LINES)
    .map(({ count, latest }) => `  ${count}× ${count > 1 ? 'latest: ' : ''}${describe(latest)}`)
  return lines.length > 0
    ? [`${plural(entries.length, what)}${groups.size > MAX_LINES ? ', the most frequent' : ''}:`, ...lines]
    : []
}

function lineOfStep({ kind, text, source }: ChainStep): string {
  return `${kind === 'update' ? '' : kind === 'commit' ? '  ' : '    '}${withLine(text, source)}`
}
