import { ownValue } from '../core/own-value.ts'
import { quote } from '../core/scanner.ts'
import { findMissedRoots } from '../fiber/commits/commits.ts'
import { nameOfType } from '../fiber/components/names.ts'
import { parseReactQuery } from '../fiber/tree/filters.ts'
import type { CommitLog } from './commit-log.ts'
import { LogView, sumOf, type RenderTotals } from './analysis/log-view.ts'
import { nameOfChange, publicSource, type LoggedCommit } from './model.ts'
import { effectReportOf, effectsIn, unmountsIn, updatesIn, type EffectReport } from './effects/public.ts'
import { printComparison } from './text/print-comparison.ts'
import { printLog } from './text/print-log.ts'
import type {
  RecordedCommit,
  RecordedEffect,
  RecordedFinding,
  RecordedUnmount,
  RecordedUpdate,
  RecordedWait,
  Recording,
  Render,
  RenderQuery,
} from './recording-types.ts'
import { waitsIn } from './waits/analysis.ts'

/** The public face of a log. Its fields are private, so that a test's `toEqual` or a snapshot never wanders in. */
export class LogRecording implements Recording {
  readonly #log: CommitLog
  readonly #stop: () => void

  constructor(log: CommitLog, stop: () => void = () => {}) {
    this.#log = log
    this.#stop = stop
  }

  stop(): void {
    this.#stop()
  }

  get commits(): RecordedCommit[] {
    return this.#view().log.commits.map((commit) => ({
      time: commit.time,
      duration: commit.duration,
      startedBy: [...new Set(commit.startedBy.map(({ name }) => name))],
      renders: commit.nodes.map((_, index) => renderAt(commit, index)),
    }))
  }

  renders(query?: RenderQuery): Render[] {
    const { log, shows } = this.#view(query)
    const renders: Render[] = []
    for (const commit of log.commits)
      commit.nodes.forEach((node, index) => shows(node) && renders.push(renderAt(commit, index)))
    return renders
  }

  totals(query?: RenderQuery): RenderTotals {
    const view = this.#view(query)
    if (view.missed > 0) {
      throw new Error(
        'This recording grew past 64 MB and dropped its first commits. Their totals are kept by component, ' +
          'so ask by name alone, or give the query to record().',
      )
    }
    return sumOf(view.tallies)
  }

  findings(query?: RenderQuery): RecordedFinding[] {
    return this.#view(query).findings.map(({ kind, name, text, advice, source, renders, time }) => ({
      kind,
      name,
      text: `${text} ${advice}`,
      source: publicSource(source),
      renders,
      time,
    }))
  }

  waits(query?: RenderQuery): RecordedWait[] {
    return waitsIn(this.#view(query)).map(({ boundaryNode, start, end, waiter }) => ({
      id: boundaryNode?.ids[0] ?? null,
      start,
      end,
      waiter: waiter?.name ?? null,
    }))
  }

  updates(query?: RenderQuery): RecordedUpdate[] {
    return updatesIn(this.#view(query))
  }

  effects(query?: RenderQuery): RecordedEffect[] {
    return effectsIn(this.#view(query))
  }

  unmounts(query?: RenderQuery): RecordedUnmount[] {
    return unmountsIn(this.#view(query))
  }

  /** For the matchers, which may come from another copy of Fiberscope. */
  effectReport(query?: RenderQuery): EffectReport {
    return effectReportOf(this.#view(query))
  }

  print(query?: RenderQuery, { against }: { against?: Recording } = {}): string {
    if (against === undefined) return printLog(this.#view(query))
    if (Object(against) !== against || !(#log in against))
      throw new TypeError('against must be an earlier recording, made through the same import of Fiberscope.')
    return printComparison(this.#view(query), against.#view(query))
  }

  #view(target?: RenderQuery): LogView {
    const log = this.#log
    const query = target === undefined ? null : parseReactQuery(queryTextFor(target))
    if (log.page) findMissedRoots()
    const view = new LogView(log, query)
    const { unanswered } = view
    if (!unanswered) return view
    const remedy = log.page ? 'to record()' : 'to recordRenders as { target }'
    throw new Error(`${unanswered.replaceAll('`', '')} Pass the query ${remedy} instead.`)
  }
}

function queryTextFor(target: RenderQuery): string {
  if (typeof target === 'string') return target
  if (typeof target === 'function' || (ownValue(target, '$$typeof') && !ownValue(target, 'props')))
    return quote(nameOfType(target))
  throw new TypeError('A recording is asked with a query or a component.')
}

function renderAt({ nodes, reasons, selfTimes }: LoggedCommit, index: number): Render {
  const { type, ids } = nodes[index]!
  const { phase, changes, avoidable } = reasons[index]!
  const time = selfTimes[index]!
  return {
    name: type.name,
    id: ids[0] ?? null,
    phase,
    causes: changes.map((change) => ({
      kind: change.kind,
      name: nameOfChange(change),
      before: change.before,
      after: change.after,
      paths: change.paths.map((path) => ({ ...path })),
    })),
    avoidable,
    selfTime: time >= 0 ? time : null,
  }
}
