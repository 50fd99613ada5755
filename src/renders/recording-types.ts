/** Why a component rendered. `parent` is the cause only where there is no other. */
export interface Cause {
  readonly kind: 'props' | 'state' | 'context' | 'parent'
  /** The prop, the state variable, the context, or the component above. */
  readonly name: string
  /** A short text such as `180`, `"day"` or `{color: "red"}`. Null where there is no value, as for `parent`. */
  readonly before: string | null
  readonly after: string | null
  /** Up to five paths inside the value where it changed, such as `items[3].total`. */
  readonly paths: readonly { readonly path: string; readonly before: string; readonly after: string }[]
}

export interface Render {
  readonly name: string
  readonly id: string | null
  /** A remount is the same thing losing its state, through a new type or key at the same position. */
  readonly phase: 'mount' | 'update' | 'remount'
  /** Empty for a mount or a remount. */
  readonly causes: readonly Cause[]
  /** Whether the page would be the same without it: no input really changed, and nor did its DOM or effects. */
  readonly avoidable: boolean
  /** In milliseconds, without its children. Null where the build of React has no times. */
  readonly selfTime: number | null
}

export interface RecordedCommit {
  /** Milliseconds since the recording began. */
  readonly time: number
  /** How long React took to render it. Null where the build of React has no times. */
  readonly duration: number | null
  /** The names of the components whose own state, reducer or store changed. */
  readonly startedBy: readonly string[]
  /** In tree order. */
  readonly renders: readonly Render[]
}

export type FindingKind =
  | 'defeated-memo'
  | 'unstable-context'
  | 'nested-definition'
  | 'unstable-key'
  | 'equal-state'
  | 'missing-memo'
  | 'slow-render'
  | 'slow-effect'
  | 'effect-loop'
  | 'derived-state'
  | 'unstable-dependency'
  | 'waterfall'

/** A change that is worth making, and what it would save. */
export interface RecordedFinding {
  readonly kind: FindingKind
  /** The component to change. */
  readonly name: string
  /** What happened, and what to change. */
  readonly text: string
  readonly source: { file: string; line: number; column: number } | null
  readonly renders: number
  /** In milliseconds. Null where the build of React has no times. */
  readonly time: number | null
}

export interface RecordedWait {
  /** The boundary's. */
  readonly id: string | null
  /** Milliseconds since the recording began. */
  readonly start: number
  /** Null while it waits. */
  readonly end: number | null
  /** The name of the component that suspended, where React reports it. */
  readonly waiter: string | null
}

type Line = { file: string; line: number; column: number }

/** One call of a setter, a dispatch or `setState`, or one change of a store that a component reads. */
export interface RecordedUpdate extends RecordedUnmount {
  /** The state's variable, or the keys that a class set. */
  readonly state: string
  /** A short text. Null where React kept no value, as between two dispatches of one batch. */
  readonly before: string | null
  readonly after: string | null
  readonly from: 'event' | 'effect' | 'render' | 'other'
  /** The user's nearest line to the call. */
  readonly source: Line | null
  /** Only for a reducer. */
  readonly action?: string
  /** Only if the calls could not be told apart. `source` is then null. */
  readonly candidates?: readonly Line[]
}

/** One run of an effect, or one call of a class's lifecycle method. */
export interface RecordedEffect extends RecordedUnmount {
  /** Such as `useEffect` or `componentDidUpdate`. */
  readonly hook: string
  /** The dependencies that made it run, as the source writes them. Empty at a mount, or with no list. */
  readonly changed: string[]
  /** In milliseconds, in every build. Null for an insertion effect. */
  readonly time: number | null
  readonly source: Line | null
}

export interface RecordedUnmount {
  /** The component's. */
  readonly name: string
  readonly id: string | null
}

/** A query, or a component, which stands for its name. */
export type RenderQuery = string | object

/** A log of what React rendered, and why. It can be read while it runs. */
export interface Recording {
  stop(): void
  /** The commits in which something was recorded, oldest first. */
  readonly commits: readonly RecordedCommit[]
  /** In order. */
  renders(query?: RenderQuery): Render[]
  /** Unlike `renders`, it also counts the commits that a very long recording has dropped. */
  totals(query?: RenderQuery): { renders: number; avoidable: number; remounts: number }
  /** The largest saving first, as in the Renders tab. */
  findings(query?: RenderQuery): RecordedFinding[]
  /** Each time that a Suspense boundary waited, in order. A query can match the waiter or the boundary. */
  waits(query?: RenderQuery): RecordedWait[]
  /** In the order of the calls. The query is about the component whose state it is. */
  updates(query?: RenderQuery): RecordedUpdate[]
  /** In order, without cleanups. */
  effects(query?: RenderQuery): RecordedEffect[]
  /** The components that were removed, each before those inside it. */
  unmounts(query?: RenderQuery): RecordedUnmount[]
  /** A short text: the findings, and the totals and causes by component. With `against`, what changed since that recording. */
  print(query?: RenderQuery, options?: { against?: Recording }): string
}
