import type { Finding } from '../analysis/finding.ts'
import type { LogView } from '../analysis/log-view.ts'
import type { RecordedType } from '../model.ts'
import { listed, milliseconds, times } from '../text/wording.ts'
import {
  dependencyName,
  sourceOfEffect,
  sourceOfUpdate,
  type ActivityCommit,
  type ActivityLog,
} from './model.ts'
import type { DependencyChange, EffectSite, LoggedLoop, LoggedRun, LoggedUpdate, Source } from './model.ts'
import { costOf, renderOf } from './renders.ts'
import { describeChanges, lineOf, titleOfEffect, withLine } from './wording.ts'

export const SLOW_MS = 16
/** One run must take this long, since the browser may have paused it. */
const SLOW_ONCE_MS = 100
const MIN_NEEDLESS_RUNS = 2

/** The runs of one effect, added up. */
interface Tally {
  runs: number
  reruns: number
  time: number
  slow: { count: number; time: number; worst: Example | null }
  needless: { count: number; time: number; latest: Example | null }
}

interface Example {
  run: LoggedRun
  commit: ActivityCommit
}

export function effectFindingsOf(view: LogView, log: ActivityLog): Finding[] {
  const tallies = talliesOf(view, log)
  const loops = new Map(log.loops.filter(({ node }) => view.shows(node)).map((loop) => [loop.site, loop]))
  const findings = [...loops.values()].map((loop) => loopFinding(view, log, loop, tallies.get(loop.site)))
  for (const [site, { runs, reruns, slow, needless }] of tallies) {
    if (site.type.isLibrary || loops.has(site)) continue
    if (
      slow.worst &&
      slow.count * 4 >= runs &&
      (slow.count > 1 || (slow.time >= SLOW_ONCE_MS && !site.isLibrary))
    )
      findings.push(slowFinding(view, slow.worst, slow))
    // A run for a real change shows that the effect has work to do, so most runs must be for nothing.
    const isUnstable = needless.count >= MIN_NEEDLESS_RUNS && needless.count * 2 >= reruns
    if (isUnstable && !site.isLibrary) findings.push(unstableFinding(view, needless.latest!, needless))
  }
  return [...findings, ...derivedFindings(view, log, loops)]
}

/** A loop explains the equal states that it sets, and mending it saves those renders. */
export function besideLoops(findings: readonly Finding[]): Finding[] {
  const looping = new Set(findings.flatMap(({ kind, subjects }) => (kind === 'effect-loop' ? subjects : [])))
  return findings.filter(
    ({ kind, subjects }) => kind !== 'equal-state' || !subjects.some((type) => looping.has(type)),
  )
}

function talliesOf(view: LogView, log: ActivityLog): Map<EffectSite, Tally> {
  const tallies = new Map<EffectSite, Tally>()
  for (const commit of log.commits) {
    for (const run of commit.runs) {
      if (!view.shows(run.node)) continue
      const { site, isCleanup, phase, changes } = run
      let tally = tallies.get(site)
      if (!tally) {
        const [slow, needless] = [
          { count: 0, time: 0, worst: null },
          { count: 0, time: 0, latest: null },
        ]
        tallies.set(site, (tally = { runs: 0, reruns: 0, time: 0, slow, needless }))
      }
      const time = run.time || 0
      const { slow, needless } = tally
      tally.time += time
      if (time >= SLOW_MS) {
        slow.count++
        slow.time += time
        if (time > (slow.worst?.run.time ?? 0)) slow.worst = { run, commit }
      }
      if (isCleanup) continue
      tally.runs++
      if (phase === 'update') tally.reruns++
      if (changes.length === 0 || !changes.every(({ lookalike }) => lookalike)) continue
      needless.count++
      needless.time += time
      needless.latest = { run, commit }
    }
  }
  return tallies
}

function loopFinding(view: LogView, log: ActivityLog, loop: LoggedLoop, tally: Tally | undefined): Finding {
  const { site, node, changes, update, cycles } = loop
  const unstable = changes.filter(({ lookalike }) => lookalike)
  const blame = unstable.length === changes.length && changes[0] ? makerOf(site, changes[0]) : null
  const state = `\`${update.state.name}\``
  const sets = withLine(`it sets ${state}${update.wait ? ' after a wait' : ''}`, sourceOfUpdate(update))
  const again =
    changes.length > 0 ? `and then ${describeChanges(site, changes)}` : 'and it runs after every render'
  const commitIds = new Set(log.updates.flatMap((each) => (each.effect === site ? (each.commit ?? []) : [])))
  const cost = costOf(
    view,
    log.commits.filter(({ id }) => commitIds.has(id)),
  )
  return {
    kind: 'effect-loop',
    name: (blame?.type ?? site.type).name,
    text: `${titleOfEffect(site)} is in a loop: ${sets}, ${again}. It ran again ${times(cycles)}.`,
    advice: blame
      ? cureFor(site, unstable)
      : changes.length > 0
        ? `Do not depend on what the effect sets: use an updater function, or set ${state} only when it differs.`
        : site.hook.startsWith('use')
          ? 'Give the effect a list of dependencies.'
          : 'Set the state only if the props or the state that it depends on have changed.',
    source:
      blame?.source ?? (site.hook.startsWith('use') ? null : sourceOfUpdate(update)) ?? sourceOfEffect(site),
    renders: cost.renders,
    time: (cost.time ?? 0) + (tally?.time ?? 0),
    subjects: [...new Set([site.type, update.node.type, blame?.type ?? site.type])],
    example: renderOf(
      view,
      log.commits.findLast(({ id }) => commitIds.has(id)),
      node,
    ),
  }
}

function slowFinding(view: LogView, { run, commit }: Example, { count, time }: Tally['slow']): Finding {
  const { site, node, isCleanup } = run
  const title = `${isCleanup && site.hook.startsWith('use') ? 'The cleanup of ' : ''}${titleOfEffect(site)}`
  const worst = milliseconds(run.time)
  return {
    kind: 'slow-effect',
    name: site.type.name,
    text:
      count === 1 ? `${title} took ${worst}.` : `${title} was slow ${times(count)}, and took up to ${worst}.`,
    advice:
      site.hook === 'useEffect'
        ? 'The page takes no input meanwhile. Do less there, or split the work up.'
        : 'The browser cannot paint until it ends. Do less there, or put off what the first paint does not need.',
    source: sourceOfEffect(site),
    renders: 0,
    time,
    subjects: [site.type],
    example: renderOf(view, commit, node),
  }
}

function unstableFinding(
  view: LogView,
  { run, commit }: Example,
  { count, time }: Tally['needless'],
): Finding {
  const { site, node, changes } = run
  const { type, source } = makerOf(site, changes[0]!)
  return {
    kind: 'unstable-dependency',
    name: type.name,
    text: `${titleOfEffect(site)} ran ${times(count)} for nothing: at each render of ${type.name}, ${describeChanges(site, changes)}.`,
    advice: cureFor(site, changes),
    source,
    renders: 0,
    time,
    subjects: [...new Set([site.type, type])],
    example: renderOf(view, commit, node),
  }
}

/** Only for a state that nothing else sets. One that the user edits too is more than a copy. */
function derivedFindings(
  view: LogView,
  log: ActivityLog,
  loops: ReadonlyMap<EffectSite, unknown>,
): Finding[] {
  const committed = log.updates.filter(({ commit }) => commit !== null)
  const setElsewhere = new Set(committed.flatMap(({ state, isDerived }) => (isDerived ? [] : state)))
  const groups = new Map<EffectSite, LoggedUpdate[]>()
  for (const update of committed) {
    const { effect, isDerived, state, node } = update
    if (!isDerived || !effect || effect.isLibrary || effect.type.isLibrary || loops.has(effect)) continue
    if (setElsewhere.has(state) || !view.shows(node)) continue
    if (!groups.has(effect)) groups.set(effect, [])
    groups.get(effect)!.push(update)
  }
  return [...groups].map(([site, updates]) => {
    const ids = new Set(updates.map(({ commit }) => commit))
    const commits = log.commits.filter(({ id }) => ids.has(id))
    const states = listed([...new Set(updates.map(({ state }) => `\`${state.name}\``))])
    return {
      kind: 'derived-state',
      name: site.type.name,
      text: `${titleOfEffect(site)} only copies or derives ${states} from its dependencies, which took a second commit ${times(ids.size)}.`,
      advice:
        'Compute the value while rendering, in useMemo if that is costly, and remove the state and the effect.',
      source: sourceOfEffect(site),
      ...costOf(view, commits, new Set(updates.map(({ node }) => node))),
      subjects: [site.type],
      example: renderOf(view, commits.at(-1), updates.at(-1)!.node),
    }
  })
}

/** The component and the line that make a dependency anew. */
function makerOf(site: EffectSite, { position }: DependencyChange): { type: RecordedType; source: Source } {
  const maker = site.makers.get(position)
  if (maker) return { type: maker.type, source: maker.source ?? maker.type.source }
  return { type: site.type, source: site.dependencies[position]?.source ?? sourceOfEffect(site) }
}

function cureFor(site: EffectSite, changes: readonly DependencyChange[]): string {
  const names = listed(changes.map(({ position }) => `\`${dependencyName(site, position)}\``))
  const cure = changes.every(({ lookalike }) => lookalike === 'function')
    ? `Keep ${names} in useCallback, or move it into the effect.`
    : `Move ${names} out of the component or into useMemo, or depend on the values in it.`
  return site.source ? `${cure} The effect is at ${lineOf(site.source)}.` : cure
}
