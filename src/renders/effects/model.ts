// The section of a recording that holds updates, effects, unmounts and interactions. Times are since it began.
import type { EffectInfo } from '../../fiber/activity/hook-info.ts'
import type { Call, Cause, EffectRun } from '../../fiber/activity/events.ts'
import type { SourceLocation } from '../../fiber/source-location.ts'
import type { CommitLog } from '../commit-log.ts'
import type { Lookalike, RecordedNode, RecordedType } from '../model.ts'

export type Source = Partial<SourceLocation> | null

/** The user's nearest line to some calls. It is null until their stack has been looked up. */
export interface CallSite {
  source: Source
}

/** One effect hook, or lifecycle method, of a component type. */
export interface EffectSite extends Omit<EffectInfo, 'source' | 'dependencies'> {
  readonly type: RecordedType
  readonly hook: string
  /** Whether it is written in the component itself. Until the source is read, any other may be a library's. */
  readonly isInline: boolean
  /** Whether all that it does is to keep a value in a ref. */
  readonly onlySetsRef: boolean
  source: Source
  dependencies: { name: string; source: Source }[]
  /** For a dependency that is a prop made anew, by position: who makes it, and that JSX. */
  readonly makers: Map<number, { type: RecordedType; source: Source }>
  /** How many of its runs went with dropped commits. */
  dropped: number
}

export interface DependencyChange {
  readonly position: number
  readonly before: string
  readonly after: string
  /** What it is, if a render made it anew with the same content. */
  readonly lookalike: Lookalike | null
  /** Whether it is a lookalike, and no function in it may close over a value that changed. */
  readonly isNeedless: boolean
}

export interface LoggedRun {
  readonly node: RecordedNode
  readonly site: EffectSite
  readonly phase: EffectRun['phase']
  readonly isCleanup: boolean
  readonly start: number
  /** NaN if it was not timed. */
  readonly time: number
  readonly changes: readonly DependencyChange[]
}

export interface LoggedUpdate {
  readonly order: number
  readonly time: number
  readonly node: RecordedNode
  state: { name: string }
  /** Null where React did not keep the value. */
  before: string | null
  after: string | null
  readonly action: string | null
  readonly from: Call['from']
  /** More than one if the calls could not be told apart. */
  readonly sites: readonly CallSite[]
  /** The effect that made it, at once or after `wait`. */
  readonly effect: EffectSite | null
  readonly wait: Cause['wait']
  /** Whether the effect only copied or derived the value. */
  isDerived: boolean
  /** The id of the interaction that it followed from. */
  interaction: number | null
  /** The id of the commit that applied it. Null if it changed nothing, or none has. */
  commit: number | null
}

export interface ActivityCommit {
  readonly id: number
  /** Its number in the log of renders. Null if it has none there. */
  number: number | null
  /** Null if the start of its render was not seen. */
  renderStart: number | null
  /** When the DOM had been changed. */
  time: number
  interaction: number | null
  /** When each of its logged renders began. Empty where React does not say. */
  starts: number[]
  readonly runs: LoggedRun[]
  /** The components that it removed, in tree order. */
  readonly unmounts: RecordedNode[]
}

export interface Interaction {
  readonly id: number
  /** Such as `click on button "Save"`. */
  label: string
  events: { type: string; start: number; end: number }[]
  /** Null where nothing is painted. */
  paint: number | null
}

export interface LoggedLoop {
  readonly node: RecordedNode
  readonly site: EffectSite
  /** The runs after the first. */
  cycles: number
  /** The dependencies that made the latest run. */
  changes: readonly DependencyChange[]
  /** The latest update that the effect made. */
  update: LoggedUpdate
}

export interface ActivityLog {
  updates: LoggedUpdate[]
  commits: ActivityCommit[]
  interactions: Interaction[]
  loops: LoggedLoop[]
  /** Goes up with each entry. */
  version: number
  /** Whether the oldest entries were dropped. */
  hasDropped: boolean
  readonly droppedSites: Set<EffectSite>
  /** Sentences on what could not be observed. */
  notes: string[]
  /** Only in the page that was recorded. */
  readonly live?: {
    /** Logs what is waiting, and takes up the names that have been read since. */
    refresh(): void
    /** Looks up lines and names. Resolves to whether any is new. */
    locate(): Promise<boolean>
    /** Only the names, and not within the caller's task. */
    readHooksSoon(): void
  }
}

declare module '../model.ts' {
  interface Sections {
    activity: ActivityLog
  }
}

/** Whether these changes made an effect run for nothing. */
export function areNeedless(changes: readonly DependencyChange[]): boolean {
  return changes.length > 0 && changes.every(({ isNeedless }) => isNeedless)
}

export function dependencyName({ dependencies }: Pick<EffectSite, 'dependencies'>, position: number): string {
  return dependencies[position]?.name ?? `dependency ${position + 1}`
}

/** Null in a library's component, where no line is the user's. */
export function sourceOfEffect({ source, type }: EffectSite): Source {
  return type.isLibrary ? null : (source ?? type.source)
}

/** The lines that may have made an update. A setter that was passed to `then` has none, so its effect's stands in. */
export function candidatesOf({ sites, effect }: LoggedUpdate): NonNullable<Source>[] {
  const sources = sites.flatMap(({ source }) => source ?? (effect && sourceOfEffect(effect)) ?? [])
  if (sources.length < sites.length) return sources.length > 1 ? sources : []
  return [...new Map(sources.map((each) => [`${each.file}:${each.line}`, each])).values()]
}

export function sourceOfUpdate(update: LoggedUpdate): Source {
  const [only, other] = candidatesOf(update)
  return other ? null : (only ?? null)
}

/** The nodes that were updated or unmounted, or ran an effect. Not all of them rendered. */
export function activeNodesOf({ sections: { activity } }: CommitLog): RecordedNode[] {
  const nodes = new Set(activity?.updates.map(({ node }) => node))
  for (const { runs, unmounts } of activity?.commits ?? []) {
    for (const { node, phase } of runs) if (phase === 'repeat') nodes.add(node)
    for (const node of unmounts) nodes.add(node)
  }
  return [...nodes]
}
