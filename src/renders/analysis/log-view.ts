import type { Query } from '../../core/query.ts'
import type { CommitLog } from '../commit-log.ts'
import { ANALYSES } from './analyses.ts'
import { bySaving, type Finding } from './finding.ts'
import { chooseFixes, findingsOf } from './findings.ts'
import type { Fix } from './fixes.ts'
import { besideLoops } from '../effects/findings.ts'
import type { LoggedCommit, RecordedNode, RecordedType } from '../model.ts'
import { isLasting, selectNodes, typeTestOf } from './select-nodes.ts'
import { Totals, type Tally } from './totals.ts'
import { whyUnanswered } from './unanswered.ts'

/** The renders of one commit that a view shows. */
export interface CommitTotals {
  renders: number
  /** Avoidable renders and remounts. */
  needless: number
  time: number
}

/** A log through a query and the My code filter. It keeps up with the log, and reads each commit once. */
export class LogView {
  readonly log: CommitLog
  readonly onlyOwnCode: boolean
  /** How many commits had been dropped before its totals could take them in. */
  missed = 0

  readonly #query: Query | null
  #names = -1
  #readUpTo = 0
  #fixes: Fix[] | null = null
  #activity = 0
  #typeTest: ((type: RecordedType) => boolean) | null = null
  /** Null where the type alone decides. */
  #selection: { nodes: WeakSet<RecordedNode>; totals: Totals } | null = null
  #byCommit = new WeakMap<LoggedCommit, CommitTotals>()

  constructor(log: CommitLog, query: Query | null = null, onlyOwnCode = false) {
    this.log = log
    this.#query = query
    this.onlyOwnCode = onlyOwnCode
    this.update()
  }

  /** Call it before reading, if the log may have grown. */
  update(): this {
    const { log } = this
    const query = this.#query
    log.sections.activity?.live?.refresh()
    const names = log.page?.refreshNames() ?? 0
    const isOutdated = log.count > this.#readUpTo && query !== null && !isLasting(query)
    if (names !== this.#names || log.count > this.#readUpTo) this.#fixes = null
    if (names !== this.#names || isOutdated) {
      this.#names = names
      this.#readUpTo = this.missed = 0
      this.#byCommit = new WeakMap()
      this.#typeTest = query && typeTestOf(query)
      this.#selection = query && !this.#typeTest ? { nodes: new WeakSet(), totals: new Totals() } : null
    }
    const activity = log.sections.activity?.version ?? 0
    if (
      this.#selection &&
      (log.count > this.#readUpTo || this.#readUpTo === 0 || activity > this.#activity)
    ) {
      const { nodes, totals } = this.#selection
      const commits = log.commits.slice(Math.max(0, this.#readUpTo - log.dropped))
      this.missed += Math.max(0, log.dropped - this.#readUpTo)
      for (const node of selectNodes(log, commits, query!)) nodes.add(node)
      for (const commit of commits) totals.add(commit, (node) => nodes.has(node))
    }
    this.#readUpTo = log.count
    this.#activity = activity
    return this
  }

  readonly shows = (node: RecordedNode): boolean =>
    this.#showsType(node.type) && (this.#selection?.nodes.has(node) ?? true)

  /** The query's test for nodes that may be in no commit. Null without a query. */
  matcherFor(nodes: readonly RecordedNode[]): ((node: RecordedNode) => boolean) | null {
    const selected = this.#query && selectNodes(this.log, [{ nodes }], this.#query)
    return selected && ((node) => selected.has(node))
  }

  get hasQuery(): boolean {
    return this.#query !== null
  }

  /** Whether a node's type alone decides if it is shown. */
  get isByType(): boolean {
    return this.#selection === null
  }

  /** Why its figures may be incomplete, as a sentence, if the log cannot answer its query. */
  get unanswered(): string | null {
    return this.#query && whyUnanswered(this.log, this.#query)
  }

  /** The own time of all that it shows. */
  get time(): number | null {
    return this.log.hasTimes ? this.tallies.reduce((sum, { time }) => sum + (time ?? 0), 0) : null
  }

  /** Those in which it shows anything. */
  get commits(): readonly LoggedCommit[] {
    const { commits } = this.log
    return this.#query || this.onlyOwnCode
      ? commits.filter((commit) => this.totalsOf(commit).renders > 0)
      : commits
  }

  get tallies(): Tally[] {
    return this.#totals.tallies.filter(({ type }) => this.#showsType(type))
  }

  /** The largest saving first. One is shown if a component that rendered is, or the one to change. */
  get findings(): Finding[] {
    const totals = this.#totals
    const shows = (type: RecordedType): boolean => this.#showsType(type)
    this.#fixes ??= chooseFixes(totals)
    return besideLoops([
      ...findingsOf(this.#fixes, totals.tallies, shows, this.log.hasTimes),
      ...ANALYSES.flatMap((analysis) => analysis.findings?.(this) ?? []),
    ])
      .filter(({ subjects }) => (subjects.length === 0 ? !this.#query : subjects.some(shows)))
      .sort(bySaving)
  }

  totalsOf(commit: LoggedCommit): CommitTotals {
    let totals = this.#byCommit.get(commit)
    if (totals) return totals
    totals = { renders: 0, needless: 0, time: 0 }
    const { nodes, reasons, selfTimes } = commit
    for (let index = 0; index < nodes.length; index++) {
      if (!this.shows(nodes[index]!)) continue
      const { avoidable, phase } = reasons[index]!
      totals.renders++
      if (avoidable || phase === 'remount') totals.needless++
      totals.time += selfTimes[index]! || 0
    }
    this.#byCommit.set(commit, totals)
    return totals
  }

  get #totals(): Totals {
    return this.#selection?.totals ?? this.log.totals
  }

  #showsType(type: RecordedType): boolean {
    return !(this.onlyOwnCode && type.isLibrary) && (this.#typeTest?.(type) ?? true)
  }
}

export interface RenderTotals {
  renders: number
  avoidable: number
  remounts: number
}

export function sumOf(tallies: readonly Tally[]): RenderTotals {
  const sum = { renders: 0, avoidable: 0, remounts: 0 }
  for (const { reason, renders } of tallies) {
    sum.renders += renders
    if (reason.avoidable) sum.avoidable += renders
    if (reason.phase === 'remount') sum.remounts += renders
  }
  return sum
}
