// Commits as a chain that reads from top to bottom: the updates, what rendered and was removed, and the effects.
import { plural } from '../../core/plural.ts'
import type { LogView } from '../analysis/log-view.ts'
import { SLOW_MS } from '../analysis/totals.ts'
import type { RecordedNode, RenderPosition } from '../model.ts'
import { listed, milliseconds } from '../text/wording.ts'
import { sourceOfEffect, sourceOfUpdate, type ActivityCommit, type ActivityLog } from './model.ts'
import type { LoggedRun, LoggedUpdate, Source } from './model.ts'
import { renderOf } from './renders.ts'
import { describeOrigin, describeRun, describeUpdate } from './wording.ts'

const MAX_OF_A_KIND = 4

export interface ChainStep {
  kind: 'update' | 'commit' | 'unmount' | 'effect' | 'more'
  /** Code is between backticks. */
  text: string
  source: Source
  render: RenderPosition | null
}

export function updatesByCommit({ updates }: ActivityLog): Map<number | null, LoggedUpdate[]> {
  const groups = new Map<number | null, LoggedUpdate[]>()
  for (const update of updates) {
    if (!groups.has(update.commit)) groups.set(update.commit, [])
    groups.get(update.commit)!.push(update)
  }
  return groups
}

export function chainOf(
  view: LogView,
  log: ActivityLog,
  all: readonly ActivityCommit[],
  limit: number,
): ChainStep[] {
  const updates = updatesByCommit(log)
  const setters = new Set(log.updates.map(({ effect }) => effect))
  // With My code, what a library does within itself is left out unless it is slow.
  const isListed = ({ site, time }: LoggedRun): boolean =>
    !view.onlyOwnCode ||
    time >= SLOW_MS ||
    !(site.isLibrary || site.type.isLibrary) ||
    (!site.type.isLibrary && setters.has(site))
  const commits = all.filter(
    ({ id, number, runs }) =>
      !view.onlyOwnCode ||
      runs.some(isListed) ||
      updates.get(id)?.some((update) => sourceOfUpdate(update)) ||
      view.log.commit(number ?? 0)?.nodes.some(({ type }) => !type.isLibrary),
  )
  const steps = commits.slice(0, limit).flatMap((commit) => {
    const own = updates.get(commit.id) ?? []
    // The most relevant effects come first if not all fit: slow ones, those that set a state, then the user's.
    const rankOf = ({ site, time, node }: LoggedRun): number =>
      Number(time >= SLOW_MS) * 8 +
      Number(view.shows(node)) * 4 +
      Number(setters.has(site)) * 2 +
      Number(!site.type.isLibrary && !site.isLibrary)
    return [
      ...someOf(
        own,
        'update',
        ({ node }) => Number(!node.type.isLibrary),
        (update) =>
          `${update.node.type.id} ${update.state.name} ${update.sites.length === 1 ? sourceOfUpdate(update)?.line : ''}`,
        (update) =>
          step('update', describeUpdate(update), sourceOfUpdate(update), renderOf(view, commit, update.node)),
      ),
      commitStep(view, commit),
      ...someOf(
        topsOf(commit.unmounts),
        'unmount',
        ({ type }) => Number(!type.isLibrary),
        ({ type }) => type,
        (node) =>
          step('unmount', `${node.type.name} was unmounted`, node.type.isLibrary ? null : node.type.source),
      ),
      ...someOf(
        commit.runs.filter((run) => isListed(run) && (!run.isCleanup || run.time >= 1)),
        'effect',
        rankOf,
        (run) => (run.isCleanup ? run : run.site),
        (run) => step('effect', describeRun(run), sourceOfEffect(run.site), renderOf(view, commit, run.node)),
      ),
    ]
  })
  if (commits.length < all.length && commits.length <= limit)
    steps.push(step('more', `… and ${plural(all.length - commits.length, 'commit')} within libraries`))
  return commits.length > limit
    ? [...steps, step('more', `… and ${plural(commits.length - limit, 'more commit')}`)]
    : steps
}

/** An unmount with the updates that may have removed it: those of the components above it, in the same commit. */
export function unmountStep(node: RecordedNode, updates: readonly LoggedUpdate[], count: number): ChainStep {
  const above = new Set<RecordedNode>()
  for (let up = node.parent; up; up = up.parent) above.add(up)
  const all = updates.filter((each) => above.has(each.node))
  const changed = all.filter(({ before, after }) => after === null || before !== after)
  const byState = new Map(
    (changed.length > 0 ? changed : all).map((each) => [`${each.node.type.id} ${each.state.name}`, each]),
  )
  const causes = [...byState.values()]
  const became = ({ state, node: owner, after }: LoggedUpdate): string =>
    `\`${state.name}\` of ${owner.type.name} ${after === null ? 'changed' : `became ${after}`}`
  const [only, other] = causes
  const text = count > 1 ? `${count} of ${node.type.name} were unmounted` : `${node.type.name} was unmounted`
  if (!only) return step('unmount', text, node.type.source)
  if (other)
    return step('unmount', `${text} in the commit in which ${listed(causes.map(became))}`, node.type.source)
  return step(
    'unmount',
    `${text}, because ${became(only)}, set ${describeOrigin(only)}`,
    sourceOfUpdate(only) ?? node.type.source,
  )
}

/** The outermost of some nodes. The user's own count as outermost below a library's. */
export function topsOf(nodes: readonly RecordedNode[]): RecordedNode[] {
  const all = new Set(nodes)
  const isInside = ({ parent, type }: RecordedNode): boolean => {
    for (let up = parent; up; up = up.parent)
      if (all.has(up) && (type.isLibrary || !up.type.isLibrary)) return true
    return false
  }
  return nodes.filter((node) => !isInside(node))
}

function commitStep({ log }: LogView, { number, renderStart, time }: ActivityCommit): ChainStep {
  const nodes = log.commit(number ?? 0)?.nodes
  const cost = renderStart === null ? '' : ` in ${milliseconds(time - renderStart)}`
  if (!nodes) return step('commit', number === null ? 'A commit with no render' : `Commit ${number}${cost}`)
  const own = nodes.filter(({ type }) => !type.isLibrary)
  const names = listed([...new Set((own.length > 0 ? own : nodes).map(({ type }) => type.name))])
  return step('commit', `Commit ${number}: ${plural(nodes.length, 'render')}${cost}, of ${names}`, null, {
    commit: number!,
    index: 0,
  })
}

/** A step for each of the highest ranked entries, in their own order. Those with one key share a step. */
function someOf<Entry>(
  entries: readonly Entry[],
  what: string,
  rankOf: (entry: Entry) => number,
  keyOf: (entry: Entry) => unknown,
  stepOf: (entry: Entry) => ChainStep,
): ChainStep[] {
  const groups = new Map<unknown, { entry: Entry; count: number }>()
  for (const entry of entries) {
    const group = groups.get(keyOf(entry))
    if (!group) groups.set(keyOf(entry), { entry, count: 1 })
    else Object.assign(group, { count: group.count + 1 }, rankOf(entry) > rankOf(group.entry) && { entry })
  }
  const all = [...groups.values()]
  const shown = new Set(all.toSorted((a, b) => rankOf(b.entry) - rankOf(a.entry)).slice(0, MAX_OF_A_KIND))
  const left = all.reduce((sum, group) => sum + (shown.has(group) ? 0 : group.count), 0)
  const steps = all.flatMap((group) => {
    if (!shown.has(group)) return []
    const made = stepOf(group.entry)
    return group.count > 1 ? { ...made, text: `${made.text} (and ${group.count - 1} more like it)` } : made
  })
  return left > 0 ? [...steps, step('more', `… and ${plural(left, `more ${what}`)}`)] : steps
}

function step(
  kind: ChainStep['kind'],
  text: string,
  source: Source = null,
  render: RenderPosition | null = null,
): ChainStep {
  return { kind, text, source, render }
}
