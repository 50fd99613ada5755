// What `Recording` gives of updates, effects and unmounts.
import { joinLines } from '../../core/text-lines.ts'
import type { LogView } from '../analysis/log-view.ts'
import { publicSource, type RecordedNode } from '../model.ts'
import type { RecordedEffect, RecordedUnmount, RecordedUpdate } from '../recording-types.ts'
import { activityOf, printEffectChain } from './analysis.ts'
import { candidatesOf, dependencyName, sourceOfEffect, sourceOfUpdate } from './model.ts'

export function updatesIn(view: LogView): RecordedUpdate[] {
  const updates = activityOf(view)?.updates.filter(({ node }) => view.shows(node)) ?? []
  return updates.map((update) => {
    const { node, state, before, after, from, action } = update
    const candidates = candidatesOf(update).flatMap((each) => publicSource(each) ?? [])
    return {
      ...identityOf(node),
      state: state.name,
      before,
      after,
      from,
      source: publicSource(sourceOfUpdate(update)),
      ...(action !== null && { action }),
      ...(candidates.length > 1 && { candidates }),
    }
  })
}

export function effectsIn(view: LogView): RecordedEffect[] {
  const runs = activityOf(view)?.commits.flatMap((commit) => commit.runs) ?? []
  return runs
    .filter(
      ({ node, isCleanup, site }) => (!isCleanup || site.hook === 'componentWillUnmount') && view.shows(node),
    )
    .map(({ node, site, changes, time }) => ({
      ...identityOf(node),
      hook: site.hook,
      changed: changes.map(({ position }) => dependencyName(site, position)),
      time: time >= 0 ? time : null,
      source: publicSource(sourceOfEffect(site)),
    }))
}

export function unmountsIn(view: LogView): RecordedUnmount[] {
  return (
    activityOf(view)?.commits.flatMap(({ unmounts }) => unmounts.filter(view.shows).map(identityOf)) ?? []
  )
}

export interface EffectReport {
  /** Those of dropped commits included. */
  readonly runs: number
  /** The chain that led to the latest runs. */
  chain(): string
}

export function effectReportOf(view: LogView): EffectReport {
  const log = activityOf(view)
  if (!log) throw new Error('This recording is from before effects were recorded.')
  const typeOnly = { parent: null, key: null, ids: [], renders: 0, avoidable: 0, lastReason: null }
  const dropped = [...log.droppedSites].filter(({ type }) => view.shows({ ...typeOnly, type }))
  const runs = dropped.reduce((sum, site) => sum + site.dropped, effectsIn(view).length)
  return {
    get runs() {
      if (log.droppedSites.size === 0 || view.isByType) return runs
      throw new Error(
        'This recording dropped its first effects, and counts them by component. Ask by name alone.',
      )
    },
    chain: () => joinLines(printEffectChain(view, log)),
  }
}

function identityOf({ type, ids }: RecordedNode): RecordedUnmount {
  return { name: type.name, id: ids[0] ?? null }
}
