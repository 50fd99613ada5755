import { MAX_INTERACTIONS, MAX_STEPS, type ChainStepLine } from '../../bridge/effects.ts'
import type { Reply } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { clip } from '../../core/clip.ts'
import type { LogView } from '../../renders/analysis/log-view.ts'
import { activityOf, DROPPED_NOTE, unmountStepsOf } from '../../renders/effects/analysis.ts'
import { chainOf, type ChainStep } from '../../renders/effects/chain.ts'
import { commitsByInteraction, isWorthListing, timeSplitOf } from '../../renders/effects/interactions.ts'
import type { ActivityCommit } from '../../renders/effects/model.ts'
import { describeRepeats } from '../../renders/effects/repeats.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'

const MAX_COMMITS = 20
const MAX_UNMOUNTS = 20

export function interactionsOf(view: LogView, { order }: Params<'interactions'>): Reply<'interactions'> {
  const log = activityOf(view)
  if (!log) return null
  const groups = commitsByInteraction(log)
  const isShown = ({ number, unmounts, runs }: ActivityCommit): boolean => {
    const logged = view.log.commit(number ?? 0)
    return (
      (!!logged && view.totalsOf(logged).renders > 0) ||
      unmounts.some(view.shows) ||
      runs.some(({ node }) => view.shows(node))
    )
  }
  const all = log.interactions.flatMap((interaction) => {
    const commits = groups.get(interaction.id) ?? []
    // A slow handler may commit nothing. A search leaves only what it finds something in.
    if (!isWorthListing(interaction, commits) || (view.hasQuery && !commits.some(isShown))) return []
    const { id, label } = interaction
    return { id, label: clip(label), commits: commits.length, times: timeSplitOf(log, interaction) }
  })
  const listed =
    order === 'time'
      ? all.slice(-MAX_INTERACTIONS)
      : all.toSorted((a, b) => (b.times?.total ?? 0) - (a.times?.total ?? 0)).slice(0, MAX_INTERACTIONS)
  const others = groups.get(null)?.filter(isShown).length ?? 0
  const { total, steps } = unmountStepsOf(view, log, MAX_UNMOUNTS)
  return {
    total: all.length,
    interactions: [
      ...listed,
      ...(others > 0 ? [{ id: null, label: 'Without input', commits: others, times: null }] : []),
    ],
    unmounts: { total, steps: steps.map(stepLineOf) },
  }
}

export function interactionChainOf(
  view: LogView,
  { id }: Params<'interactionChain'>,
): Reply<'interactionChain'> {
  const log = activityOf(view)
  if (!log) return []
  const commits = log.commits.filter(({ interaction }) => interaction === id)
  return chainOf(view, log, commits, MAX_COMMITS).slice(0, MAX_STEPS).map(stepLineOf)
}

/** Sentences on effects that kept running, and on what a recording lacks of updates and effects. */
export function effectNotesOf(view: LogView): string[] {
  const log = activityOf(view)
  return log
    ? [...describeRepeats(view), ...log.notes, ...(log.hasDropped ? [DROPPED_NOTE] : [])].map((note) =>
        clip(note, 600),
      )
    : []
}

export function stepLineOf({ kind, text, source, render }: ChainStep): ChainStepLine {
  return { kind, text: clip(text, 600), source: source && sourceLineOf(source), render }
}
