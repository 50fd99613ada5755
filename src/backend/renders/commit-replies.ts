import {
  MAX_CHAIN_LINKS,
  MAX_FLAME_BARS,
  type ChainLink,
  type FlameChart,
  type StripBar,
} from '../../bridge/recording.ts'
import type { Reply } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { clip } from '../../core/clip.ts'
import { causeChainOf } from '../../renders/analysis/cause-chain.ts'
import { flameOf } from '../../renders/analysis/flame.ts'
import type { LogView } from '../../renders/analysis/log-view.ts'
import type { LoggedCommit } from '../../renders/model.ts'
import { SLOW_MS } from '../../renders/analysis/totals.ts'
import { causeLinesOf } from '../../renders/text/wording.ts'
import { sourceOf } from './overview-replies.ts'

const NARROWEST_BAR_PX = 14

export function commitStripOf(view: LogView, { bars: room }: Params<'commitStrip'>): Reply<'commitStrip'> {
  const commits = view.commits
  // A power of two, so that the bars stay as they are while the recording grows.
  const perBar = 2 ** Math.max(0, Math.ceil(Math.log2(commits.length / room)))
  const bars: StripBar[] = []
  for (let start = 0; start < commits.length; start += perBar) {
    const run = commits.slice(start, start + perBar)
    const costliest = costliestOf(view, run)
    const { renders, needless, time } = view.totalsOf(costliest)
    const [first, last] = [run[0]!.number, run.at(-1)!.number]
    bars.push({
      commit: costliest.number,
      ordinal: start + run.indexOf(costliest) + 1,
      first,
      last,
      renders,
      needless,
      time: view.log.hasTimes ? time : null,
    })
  }
  return { commits: commits.length, bars }
}

export function flameChartOf(view: LogView, params: Params<'flameChart'>): FlameChart | null {
  const { commits, shows } = view
  if (commits.length === 0) return null
  const asked = commits.find(({ number }) => number === params.commit)
  const commit = asked ?? costliestOf(view, commits)
  const { number, nodes, reasons, selfTimes } = commit
  const starters = commit.startedBy.filter(({ isLibrary }) => !(view.onlyOwnCode && isLibrary))
  const byTime = selfTimes.some((time) => time >= 0)
  const minWidth = NARROWEST_BAR_PX / Math.max(100, params.width)
  const draw = (focus: number | null) =>
    flameOf(commit, { shows, byTime, focus, minWidth, maxBars: MAX_FLAME_BARS })
  const shownOrNull = (index: number | null): number | null =>
    asked && index !== null && nodes[index] && shows(nodes[index]) ? index : null
  const selected = shownOrNull(params.selected)
  let focus = shownOrNull(params.focus)
  let bars = draw(focus)
  if (selected !== null) {
    // A render that is too small for a bar is shown among its siblings if that is enough, and otherwise alone.
    let parent = commit.above[selected]!
    while (parent >= 0 && !shows(nodes[parent]!)) parent = commit.above[parent]!
    for (const closer of parent < 0 ? [selected] : [parent, selected])
      if (!bars.some(({ index, count }) => index === selected && count === 1)) bars = draw((focus = closer))
  }

  return {
    commit: number,
    ordinal: commits.indexOf(commit) + 1,
    first: commits[0]!.number,
    last: commits.at(-1)!.number,
    previous: commits.findLast((each) => each.number < number)?.number ?? null,
    next: commits.find((each) => each.number > number)?.number ?? null,
    time: commit.time,
    duration: byTime ? view.totalsOf(commit).time : null,
    event: commit.event && clip(commit.event),
    startedBy: [...new Set(starters.map(({ name }) => clip(name)))].slice(0, 8),
    renders: view.totalsOf(commit).renders,
    byTime,
    focus,
    bars: bars.map((bar) => {
      const time = bar.count === 1 ? selfTimes[bar.index]! : NaN
      const name = bar.isMixed ? '' : clip(nodes[bar.index]!.type.name, 80)
      return {
        ...bar,
        name,
        phase: reasons[bar.index]!.phase,
        selfTime: time >= 0 ? time : null,
        isSlow: time >= SLOW_MS,
      }
    }),
  }
}

export function chainOf(view: LogView, { commit: number, index }: Params<'causeChain'>): Reply<'causeChain'> {
  const commit = view.log.commit(number)
  if (!commit?.nodes[index]) return null
  const whole = causeChainOf(commit, index)
  const between = whole
    .slice(1, -1)
    .filter((each) => !(view.onlyOwnCode && commit.nodes[each]!.type.isLibrary))
  const chain = new Set([index, ...between.slice(0, MAX_CHAIN_LINKS - 2), whole.at(-1)!])
  return { links: [...chain].map((each) => linkOf(commit, each)), event: commit.event && clip(commit.event) }
}

function linkOf({ nodes, reasons, selfTimes }: LoggedCommit, index: number): ChainLink {
  const { type, ids } = nodes[index]!
  const reason = reasons[index]!
  const causes = causeLinesOf(reason).slice(0, 50)
  return {
    index,
    name: clip(type.name),
    id: ids[0] === undefined ? null : clip(ids[0]),
    avoidable: reason.avoidable,
    selfTime: selfTimes[index]! >= 0 ? selfTimes[index]! : null,
    source: sourceOf(type.source),
    causes: causes.map(({ text, before, after }) => ({
      text: clip(text, 400),
      before: before && clip(before),
      after: after && clip(after),
    })),
  }
}

function costliestOf(view: LogView, commits: readonly LoggedCommit[]): LoggedCommit {
  return commits.reduce((best, commit) => {
    const [a, b] = [view.totalsOf(commit), view.totalsOf(best)]
    return (a.time - b.time || a.renders - b.renders) > 0 ? commit : best
  })
}
