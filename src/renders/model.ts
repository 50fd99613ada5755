// What a recording is made of. It holds text and numbers, and none of the app's objects.
import type { Item } from '../fiber/item.ts'
import type { RenderCounts } from '../fiber/rendering/render-counts.ts'
import type { SourceLocation } from '../fiber/source-location.ts'

export const PHASES = ['mount', 'update', 'remount'] as const
export const CAUSE_KINDS = ['props', 'state', 'context', 'parent'] as const
/** What a value is, when it is new in identity alone. */
export const LOOKALIKES = ['function', 'object', 'array', 'element'] as const

export type Phase = (typeof PHASES)[number]
export type CauseKind = (typeof CAUSE_KINDS)[number]
export type Lookalike = (typeof LOOKALIKES)[number]

/** A name that may get better after it was recorded, as when a source map is read. */
export interface Label {
  readonly id: number
  name: string
}

/** Where a prop is written. It is looked up only if a finding needs it, and only a development build knows. */
export interface JsxLine {
  source: Partial<SourceLocation> | null
  /** A node that the JSX made, until the line has been looked up. */
  example: WeakRef<Item> | null
}

export interface RecordedType extends Label {
  readonly kind: string
  readonly isMemoized: boolean
  isLibrary: boolean
  source: Partial<SourceLocation> | null
  lastReason: Reason | null
}

/** A node that rendered, or one above it. Nothing points down, so it goes with the last commit that has it. */
export interface RecordedNode extends RenderCounts {
  readonly type: RecordedType
  readonly parent: RecordedNode | null
  readonly key: string | null
  ids: readonly string[]
  lastReason: Reason | null
}

export interface Change {
  readonly kind: CauseKind
  readonly name: string | Label
  readonly before: string | null
  readonly after: string | null
  /** Null if the content changed too. */
  readonly lookalike: Lookalike | null
  /** The component whose render made the new value. */
  readonly maker: RecordedType | null
  /** For a lookalike, the maker's JSX that has it. */
  readonly line: JsxLine | null
}

/** Why a component rendered. Renders with the same reason share one object. */
export interface Reason {
  readonly phase: Phase
  readonly changes: readonly Change[]
  readonly avoidable: boolean
  /** For a remount that need not have been: what was new, and whose render made it so. */
  readonly remount: { readonly by: 'type' | 'key'; readonly maker: RecordedType | null } | null
  /** The same for reasons that differ only in their values. Made when it is first needed. */
  shape?: string
}

/** A commit's renders are in tree order, and in columns, since there may be a million. */
export interface LoggedCommit {
  /** Counted from 1, dropped commits included. */
  readonly number: number
  readonly time: number
  readonly duration: number | null
  /** Such as `click on button "Save"`. */
  readonly event: string | null
  readonly startedBy: readonly RecordedType[]
  readonly nodes: readonly RecordedNode[]
  readonly reasons: readonly Reason[]
  /** The position of the nearest render above, or -1. */
  readonly above: readonly number[]
  /** NaN where React did not time it. */
  readonly selfTimes: readonly number[]
}

/** The optional sections of a log, by name. capture/observers.ts fills them, and files/sections.ts saves them. */
export interface Sections {}

/** Where a render is in the log. */
export interface RenderPosition {
  commit: number
  index: number
}

export const MOUNT: Reason = { phase: 'mount', changes: [], avoidable: false, remount: null }

/** A location as the API gives it: complete, or null. */
export function publicSource(source: Partial<SourceLocation> | null): Omit<SourceLocation, 'url'> | null {
  return source?.file && source.line
    ? { file: source.file, line: source.line, column: source.column ?? 1 }
    : null
}

export function nameOfChange({ name }: Change): string {
  return typeof name === 'string' ? name : name.name
}

export function updateFor(changes: readonly Change[]): Reason {
  const avoidable = changes.every(({ kind, lookalike }) => kind === 'parent' || lookalike !== null)
  return { phase: 'update', changes, avoidable, remount: null }
}

export function isSameChange(a: Change, b: Change): boolean {
  return (
    a === b ||
    (a.name === b.name &&
      a.after === b.after &&
      a.before === b.before &&
      a.kind === b.kind &&
      a.lookalike === b.lookalike &&
      a.maker === b.maker)
  )
}
