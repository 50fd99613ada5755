// A loop can look just like a poll or a walk through pages. That makes no finding, and is still worth saying.
import type { LogView } from '../analysis/log-view.ts'
import type { RecordedNode } from '../model.ts'
import { updatesByCommit } from './chain.ts'
import { isOwn } from './findings.ts'
import { MIN_CYCLES } from './loops.ts'
import { sourceOfEffect, type EffectSite } from './model.ts'
import { titleOfEffect, withLine } from './wording.ts'

const MAX_REPEATS = 3
/** Where the updates are not known to be its own. A page that loads has a few of those. */
const MIN_OTHER_RUNS = 10

/** Runs of one instance's effect with no input between them. */
interface Streak {
  readonly site: EffectSite
  readonly interaction: number | null
  runs: number
  /** How many followed an update of its own, and how many one that no effect is known to have made. */
  own: number
  untraced: number
}

/** A sentence for each of the effects that kept running with no input, and are not known to be in a loop. */
export function describeRepeats(view: LogView): string[] {
  const log = view.log.sections.activity
  if (!log) return []
  const updates = updatesByCommit(log)
  const setters = new Set(log.updates.map(({ effect }) => effect))
  const looping = new Set(log.loops.map(({ site }) => site))
  const current = new Map<EffectSite, Map<RecordedNode, Streak>>()
  const longest = new Map<EffectSite, Streak>()
  for (const { id, interaction, runs } of log.commits) {
    const causes = updates.get(id) ?? []
    const effects = new Set(causes.map(({ effect }) => effect))
    const hasInput = causes.some(({ from }) => from === 'event')
    const isUntraced = causes.some(
      (each) => each.from === 'other' && !each.effect && each.interaction === null,
    )
    const isByEffect = causes.some(({ effect }) => effect)
    for (const { site, node, phase, isCleanup, changes } of runs) {
      if (isCleanup || phase !== 'update' || site.isLibrary || site.type.isLibrary || looping.has(site))
        continue
      const isOwnUpdate = effects.has(site)
      // Effects can keep each other running only if each of them sets a state.
      const counts = isOwnUpdate || (isUntraced && !site.onlySetsRef) || (isByEffect && setters.has(site))
      if (hasInput || !counts || !view.shows(node)) {
        current.get(site)?.delete(node)
        continue
      }
      if (!current.has(site)) current.set(site, new Map())
      let streak = current.get(site)!.get(node)
      if (!streak || (interaction !== null && interaction !== streak.interaction))
        current.get(site)!.set(node, (streak = { site, interaction, runs: 0, own: 0, untraced: 0 }))
      streak.runs++
      if (isOwnUpdate) streak.own++
      else if (isUntraced) streak.untraced++
      // Until the source is read, a custom hook may be a library's, whose options are new at each render.
      const isTelling = isOwn(site) || changes.some(({ lookalike }) => !lookalike)
      const isLong = streak.own >= MIN_CYCLES || (streak.runs >= MIN_OTHER_RUNS && isTelling)
      if (isLong && streak.runs > (longest.get(site)?.runs ?? 0)) longest.set(site, streak)
    }
  }
  return [...longest.values()]
    .sort((a, b) => b.own - a.own || b.runs - a.runs)
    .slice(0, MAX_REPEATS)
    .map(describeStreak)
}

function describeStreak({ site, runs, own, untraced }: Streak): string {
  const [count, cause, meaning] =
    own >= MIN_CYCLES
      ? [
          own,
          'on its own updates',
          'A poll, an animation or a walk through pages does that, and so does a loop.',
        ]
      : untraced * 2 >= runs
        ? [
            untraced,
            'after updates that could not be traced',
            'A clock or a stream does that. If they are replies to the effect, it is a loop.',
          ]
        : [
            runs - own - untraced,
            'on updates by other effects',
            'If it sets those off in turn, it may be a loop.',
          ]
  const text = `${titleOfEffect(site)} ran ${runs} times in a row with no input, ${count < runs ? `${count} of them ` : ''}${cause}`
  return `${withLine(text, sourceOfEffect(site))}. ${meaning}`
}
