// What a recording is made of. It holds text and numbers, and none of the app's objects.
import type { Item } from '../fiber/item.ts'
import type { RenderCounts } from '../fiber/rendering/render-counts.ts'
import type { SourceLocation } from '../fiber/source-location.ts'
import type { Waits } from './waits/model.ts'

export const PHASES = ['mount', 'update', 'remount'] as const
export const CAUSE_KINDS = ['props', 'state', 'context', 'parent'] as const
/** What a value is, when it is new in identity alone. */
export const LOOKALIKES = ['function', 'object', 'array', 'element'] as const
export const SITE_KINDS = ['props', 'state', 'context', 'type', 'key'] as const
export const MAKERS = ['inline', 'helper', 'memo'] as const

export type Phase = (typeof PHASES)[number]
export type CauseKind = (typeof CAUSE_KINDS)[number]
export type Lookalike = (typeof LOOKALIKES)[number]

/** A name that may be recovered after it was recorded, as when a source map is read. */
export interface Label {
  readonly id: number
  name: string
}

/**
 * A place in the app's code that creates a value, a component or a key anew at each render. A finding asks for
 * one or more sites to be made stable.
 */
export interface Site {
  readonly id: number
  readonly kind: (typeof SITE_KINDS)[number]
  /** The prop, context, state or component. */
  readonly name: string | Label
  readonly sort: Lookalike
  readonly maker: RecordedType
  /** In the maker's own code, by a hook or function that it calls, or by `useMemo` with an unstable dependency. */
  readonly madeBy: (typeof MAKERS)[number]
  readonly isInList: boolean
  /** The render prop in the maker's code that creates it, when another component calls that. */
  readonly renderProp?: string
  /** Its JSX. Only a development build knows it, and it is resolved only if a finding needs it. */
  source: Partial<SourceLocation> | null
  /** A node from that JSX, until it is resolved. */
  example: WeakRef<Item> | null
}

export interface RecordedType extends Label {
  readonly kind: string
  readonly isMemoized: boolean
  /** Its own `memo` comparator or `shouldComponentUpdate`, which may let identical props through. */
  readonly hasComparator?: boolean
  readonly isCompiled: boolean
  /** Names from before its real one was recovered, which queries still match. */
  formerNames: readonly string[]
  /** Of the classes that it extends. Null in a version 1 file. */
  baseNames: readonly string[] | null
  isLibrary: boolean
  /** Whether the user's file only creates it, as with `styled.div`, and a library's code renders it. */
  runsLibraryCode: boolean
  /** Whether it was given an object that may change without a new identity, so that `memo` could freeze it. */
  hasMutableProps?: boolean
  /** Something mutable that its code reads, such as `getRows`, of which a finding that skips its renders warns. */
  mutableRead?: string | null
  /** A cache for the recorder: whether its own code has an effect. */
  callsEffects?: boolean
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

export const MAX_PATHS = 5
export const NO_PATHS: readonly ChangedPath[] = []

/** Where inside a value it changed, such as `[0].done`. */
export interface ChangedPath {
  readonly path: string
  readonly before: string
  readonly after: string
}

export interface Change {
  readonly kind: CauseKind
  readonly name: string | Label
  readonly before: string | null
  readonly after: string | null
  readonly paths: readonly ChangedPath[]
  /** Null if the content changed too. */
  readonly lookalike: Lookalike | null
  /** The component whose render made the new value. */
  readonly maker: RecordedType | null
  /** For a lookalike, where it could be made stable. */
  readonly site: Site | null
}

/** Why a component rendered. Renders with the same reason share one object. */
export interface Reason {
  readonly phase: Phase
  readonly changes: readonly Change[]
  readonly avoidable: boolean
  /**
   * For an update, whether it changed the page or ran an effect on new values, although no input visibly changed.
   * For a remount, whether a new context value would have made it render anyway.
   */
  readonly isNeeded: boolean
  /** The component that wrote its element, and whether that element is a new one. */
  readonly owner: RecordedType | null
  readonly isElementNew: boolean
  /** For a remount, the new component or key that caused it, unless that was deliberate or further up. */
  readonly remountedAt: Site | null
  /** For a remount, whether its `memo` would have skipped an update. */
  readonly wouldSkip: boolean
  /** A cache of the same reason with `isNeeded` set. */
  needed?: Reason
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
export interface Sections {
  waits: Waits
}

/** Where a render is in the log. */
export interface RenderPosition {
  commit: number
  index: number
}

export const MOUNT: Reason = {
  phase: 'mount',
  changes: [],
  avoidable: false,
  isNeeded: false,
  owner: null,
  isElementNew: false,
  remountedAt: null,
  wouldSkip: false,
}

/** A location as the API gives it: complete, or null. */
export function publicSource(source: Partial<SourceLocation> | null): Omit<SourceLocation, 'url'> | null {
  return source?.file && source.line
    ? { file: source.file, line: source.line, column: source.column ?? 1 }
    : null
}

export function nameOfChange({ name }: Pick<Change, 'name'>): string {
  return typeof name === 'string' ? name : name.name
}

export function isSameChange(a: Change, b: Change): boolean {
  return (
    a === b ||
    (a.name === b.name &&
      a.after === b.after &&
      a.before === b.before &&
      a.kind === b.kind &&
      a.lookalike === b.lookalike &&
      a.maker === b.maker &&
      a.site === b.site &&
      a.paths === b.paths)
  )
}
