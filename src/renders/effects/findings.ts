import type { Finding } from '../analysis/finding.ts'
import type { LogView } from '../analysis/log-view.ts'
import { SLOW_MS } from '../analysis/totals.ts'
import type { RecordedType } from '../model.ts'
import { listed, milliseconds, times } from '../text/wording.ts'
import { MIN_CYCLES } from './loops.ts'
import {
  areNeedless,
  dependencyName,
  sourceOfEffect,
  sourceOfUpdate,
  type ActivityCommit,
  type ActivityLog,
} from './model.ts'
import type { DependencyChange, EffectSite, LoggedLoop, LoggedRun, LoggedUpdate, Source } from './model.ts'
import { costOf, renderOf } from './renders.ts'
import { describeChanges, lineOf, titleOfEffect, withLine } from './wording.ts'

const MIN_NEEDLESS_RUNS = 2
/**
 * A page has only the wall clock, which also counts garbage collection and other processes. Those hit a run now and
 * then, so an effect is slow only if half of its runs are: three of a frame each, or two of this length.
 */
const VERY_SLOW_MS = 100

/** The runs of one effect, added up. */
interface Tally {
  reruns: number
  time: number
  /** For its runs, and for its cleanups. */
  timings: [Timing, Timing]
  needless: Example[]
}

interface Timing {
  count: number
  slow: Example[]
}

interface Example {
  run: LoggedRun
  commit: ActivityCommit
}

export function effectFindingsOf(view: LogView, log: ActivityLog): Finding[] {
  const tallies = talliesOf(view, log)
  const loops = new Map(log.loops.filter(({ node }) => view.shows(node)).map((loop) => [loop.site, loop]))
  const findings = [...loops.values()].map((loop) => loopFinding(view, log, loop, tallies.get(loop.site)))
  for (const [site, { reruns, timings, needless }] of tallies) {
    if (site.type.isLibrary || loops.has(site)) continue
    for (const timing of timings) if (isSlow(timing)) findings.push(slowFinding(view, timing))
    // A run for a real change shows that the effect has work to do, so most runs must be for nothing.
    const isUnstable = needless.length >= MIN_NEEDLESS_RUNS && needless.length * 2 >= reruns
    if (isUnstable && isOwn(site) && !site.onlySetsRef) findings.push(unstableFinding(view, log, needless))
  }
  return [...findings, ...derivedFindings(view, log, loops)]
}

/** A loop explains the equal states that it sets, and fixing it saves those renders. */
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
        const timing = (): Timing => ({ count: 0, slow: [] })
        tallies.set(site, (tally = { reruns: 0, time: 0, timings: [timing(), timing()], needless: [] }))
      }
      const timing = tally.timings[isCleanup ? 1 : 0]
      timing.count++
      tally.time += run.time || 0
      if (run.time >= SLOW_MS) timing.slow.push({ run, commit })
      if (!isCleanup && phase === 'update') tally.reruns++
      if (areNeedless(changes)) tally.needless.push({ run, commit })
    }
  }
  return tallies
}

/** Whether an effect is known to be the user's, who can then act on advice about its code. */
export function isOwn({ type, isLibrary, isInline, source }: EffectSite): boolean {
  return !type.isLibrary && !isLibrary && (isInline || source !== null)
}

function isSlow({ count, slow }: Timing): boolean {
  const verySlow = slow.filter(({ run }) => run.time >= VERY_SLOW_MS)
  return slow.length * 2 >= count && (slow.length >= 3 || verySlow.length >= 2)
}

function timeOf(examples: readonly Example[]): number {
  return examples.reduce((sum, { run }) => sum + (run.time || 0), 0)
}

function loopFinding(view: LogView, log: ActivityLog, loop: LoggedLoop, tally: Tally | undefined): Finding {
  const { site, node, changes, update, cycles } = loop
  const unstable = changes.filter(({ lookalike }) => lookalike)
  const blame = unstable.length === changes.length && changes[0] ? makerOf(site, changes[0]) : null
  const state = `\`${update.state.name}\``
  const sets = withLine(`it sets ${state}${update.wait ? ' after a wait' : ''}`, sourceOfUpdate(update))
  const again =
    changes.length > 0 ? `and then ${describeChanges(site, changes)}` : 'and it runs after every render'
  const updates = log.updates.filter(({ effect }) => effect === site)
  const commitIds = new Set(updates.map(({ commit }) => commit))
  const commits = log.commits.filter(({ id }) => commitIds.has(id))
  const cost = costOf(view, commits, new Set(updates.map((each) => each.node)))
  return {
    kind: 'effect-loop',
    name: (blame?.type ?? site.type).name,
    text: `${titleOfEffect(site)} is in a loop: ${sets}, ${again}. It ran again ${times(cycles)}.`,
    advice: blame
      ? adviceFor(site, unstable)
      : changes.length > 0
        ? `Do not depend on what the effect sets: use an updater function, keep a flag in a ref, or depend only on a part that stays the same.`
        : site.hook.startsWith('use')
          ? 'Give the effect a list of dependencies.'
          : 'Set the state only if the props or the state that it depends on have changed.',
    source:
      blame?.source ?? (site.hook.startsWith('use') ? null : sourceOfUpdate(update)) ?? sourceOfEffect(site),
    renders: cost.renders,
    time: (cost.time ?? 0) + (tally?.time ?? 0),
    subjects: [...new Set([site.type, update.node.type, blame?.type ?? site.type])],
    example: renderOf(view, commits.at(-1), node),
  }
}

function slowFinding(view: LogView, { slow }: Timing): Finding {
  const { run, commit } = slow.toSorted((a, b) => a.run.time - b.run.time)[(slow.length - 1) >> 1]!
  const { site, node, isCleanup } = run
  const title = `${isCleanup && site.hook.startsWith('use') ? 'The cleanup of ' : ''}${titleOfEffect(site)}`
  return {
    kind: 'slow-effect',
    name: site.type.name,
    text: `${title} was slow ${times(slow.length)}, and typically took ${milliseconds(run.time)}.`,
    advice:
      site.hook === 'useEffect'
        ? 'The page takes no input meanwhile. Do less there, or split the work up.'
        : 'The browser cannot paint until it ends. Do less there, or put off what the first paint does not need.',
    source: sourceOfEffect(site),
    renders: 0,
    time: timeOf(slow),
    subjects: [site.type],
    example: renderOf(view, commit, node),
  }
}

function unstableFinding(view: LogView, log: ActivityLog, needless: readonly Example[]): Finding {
  const { run, commit } = needless.at(-1)!
  const { site, node, changes } = run
  const { type, source } = makerOf(site, changes[0]!)
  return {
    kind: 'unstable-dependency',
    name: type.name,
    text: `${titleOfEffect(site)} ran ${times(needless.length)} for nothing: at each render of ${type.name}, ${describeChanges(site, changes)}.${possibleLoop(log, needless)}`,
    advice: adviceFor(site, changes),
    source,
    renders: 0,
    time: timeOf(needless),
    subjects: [...new Set([site.type, type])],
    example: renderOf(view, commit, node),
  }
}

/** A response that cannot be traced to its request looks just like the tick of a clock. */
function possibleLoop({ updates }: ActivityLog, needless: readonly Example[]): string {
  const ids = new Set<number | null>(needless.map(({ commit }) => commit.id))
  const untraced = updates.filter(
    ({ commit, from, effect, interaction }) =>
      ids.has(commit) && from === 'other' && !effect && interaction === null,
  )
  const count = new Set(untraced.map(({ commit }) => commit)).size
  if (count < MIN_CYCLES || count * 2 < ids.size) return ''
  const latest = untraced.at(-1)!
  const update = withLine(`\`${latest.state.name}\` was set`, sourceOfUpdate(latest))
  return ` This may be a loop: before ${count} of those runs ${update} by something that could not be traced, such as a reply to the effect.`
}

/** Only for a state that nothing else sets. One that the user edits too is more than a copy. */
function derivedFindings(
  view: LogView,
  log: ActivityLog,
  loops: ReadonlyMap<EffectSite, unknown>,
): Finding[] {
  // An effect may set a value that the state has already, as at StrictMode's second run.
  const committed = log.updates.filter(
    ({ commit, from, isDerived, before, after }) =>
      commit !== null && (isDerived || from !== 'effect' || before !== after),
  )
  const setElsewhere = new Set(committed.flatMap(({ state, isDerived }) => (isDerived ? [] : state)))
  const groups = new Map<EffectSite, LoggedUpdate[]>()
  for (const update of committed) {
    const { effect, isDerived, state, node } = update
    if (!isDerived || !effect || !isOwn(effect) || loops.has(effect)) continue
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

function adviceFor(site: EffectSite, changes: readonly DependencyChange[]): string {
  const names = listed(changes.map(({ position }) => `\`${dependencyName(site, position)}\``))
  const fix = changes.every(({ lookalike }) => lookalike === 'function')
    ? `Keep ${names} in useCallback, or move it into the effect.`
    : `Move ${names} out of the component or into useMemo, or depend on the values in it.`
  return site.source ? `${fix} The effect is at ${lineOf(site.source)}.` : fix
}
