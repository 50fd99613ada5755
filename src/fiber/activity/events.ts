// What the observer reports. These hold the app's own values, so a listener turns them into text and drops them.
import type { Item } from '../internals.ts'

/** Stands for a value that React computed and did not keep. */
export const UNKNOWN: unique symbol = Symbol.for('fiberscope.unknown-value')

export const UPDATE_ORIGINS = ['event', 'effect', 'render', 'other'] as const
export const WAITS = ['timer', 'promise'] as const

/** A mounted component that has hooks, or is a class. */
export interface Instance {
  /** The fiber that runs it, as last committed. */
  item: Item
  /** Set once it is unmounted. */
  removed: RemovedNode | null
}

/** A node that a commit removed. Its fiber no longer leads to its parent. */
export interface RemovedNode {
  readonly item: Item
  readonly parent: RemovedNode | null
  /** The mounted fiber that the subtree was removed from. */
  readonly from: Item
  readonly isComponent: boolean
  readonly ids: readonly string[] | undefined
}

/** One effect hook, or one lifecycle method, of one instance. */
export interface EffectHook {
  readonly instance: Instance
  /** Such as `useEffect` or `componentDidMount`. */
  readonly name: string
  /** Its position among the component's hooks, or -1 for a lifecycle method. */
  readonly index: number
  /** The text of its function. Empty for a lifecycle method. */
  readonly code: string
}

export interface EffectRun {
  readonly hook: EffectHook
  readonly isCleanup: boolean
  /** `repeat` is a run with no render of its own: StrictMode's second one, or one after Suspense reveals it. */
  readonly phase: 'mount' | 'update' | 'repeat' | 'unmount'
  readonly commit: number
  /** The dependencies of its previous run, and of this one. Null where there are none. */
  readonly before: readonly unknown[] | null
  readonly after: readonly unknown[] | null
  start: number
  /** NaN if it ran before it could be wrapped. */
  time: number
  hasThrown: boolean
  hasCleanup: boolean
  /** How many timers, requests and promise chains that it started are still pending. */
  waits: number
  /** Whether it has called a setter that React 19 has yet to report. */
  isAwaitingRender: boolean
}

/** The events of one click or keystroke, up to the next paint. */
export interface UserInput {
  readonly events: { readonly type: string; readonly start: number; end: number }[]
  /** NaN until then. */
  paint: number
}

/** What led to the code that is running now. */
export interface Cause {
  readonly run: EffectRun | null
  readonly input: UserInput | null
  /** Null if it runs within the effect or the event itself. */
  readonly wait: (typeof WAITS)[number] | null
  /** The longest `setTimeout` on the way, or -1. */
  readonly delay: number
}

/** One call of a setter, a dispatch or `setState`, or a store's notice. */
export interface Call {
  /** Counts up, also where two calls have the same time. */
  readonly order: number
  readonly time: number
  from: (typeof UPDATE_ORIGINS)[number]
  readonly cause: Cause | null
  /** Null past the budget. */
  readonly stack: string | null
}

export interface Update {
  readonly instance: Instance
  /** The state's position among the component's hooks, or -1 for a class. */
  readonly index: number
  /** The keys that a class set, or `forceUpdate`. */
  keys: readonly string[]
  /** More than one if React's queue does not tell which call made it, and none if the call was not seen. */
  readonly calls: readonly Call[]
  /** Whether it was given a function of the state. */
  readonly hasUpdater: boolean
  /** A reducer's action. */
  readonly action: unknown
  before: unknown
  after: unknown
  /** Whether it is still to be committed. `before` and `after` are final once it is not. */
  isPending: boolean
}

export interface CommitActivity {
  readonly id: number
  readonly root: object
  /** When React began to render it. NaN if that was not seen. */
  readonly renderStart: number
  /** When the DOM had been changed. */
  readonly time: number
  readonly updates: readonly Update[]
  /** In tree order. */
  readonly removed: readonly RemovedNode[]
  /** How many effects it is going to run. It is counted after the listeners are called. */
  readonly effectsDue: number
}

/** Each method runs on the app's stack. */
export interface ActivityListener {
  /** As an event begins. */
  onInput?(input: UserInput): void
  onPaint?(input: UserInput): void
  /** React 19 reveals whose state it is only when it renders, so these may come late and out of order. */
  onUpdate?(update: Update): void
  /** Before its layout effects. */
  onCommit?(commit: CommitActivity): void
  /** As it begins. */
  onRun?(run: EffectRun): void
}
