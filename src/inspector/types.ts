import type { WalkOptions } from '../core/cursor.ts'
import type { SourceLocation } from '../fiber/source-location.ts'
import type { NodeKind } from '../fiber/components/names.ts'
import type { Recording } from '../renders/recording-types.ts'
import type { RuleSet, RuleSetSource } from '../rules/rule-set.ts'
import type { Effect } from '../rules/rule.ts'
import type { Hook } from './hooks.ts'

/** A function or class component, or what `memo`, `forwardRef`, `lazy` or `createContext` returned. */
export type Component =
  | ((...parameters: never[]) => unknown)
  | (abstract new (...parameters: never[]) => unknown)
  | { readonly $$typeof: symbol }
  | { readonly Provider: unknown }

/** What to search for or act on: a query, a component, a predicate, a node or some nodes. */
export type Target =
  | string
  | Component
  | { where: (node: TreeNode) => boolean }
  | TreeNode
  | readonly TreeNode[]

export interface TargetOptions {
  /** For a component: also its subclasses, and wrappers named after it. */
  derived?: boolean
}

export interface FindOptions extends WalkOptions, TargetOptions {}

/** Where a component, or some JSX, was written. Lines and columns count from 1. */
export type PublicLocation = Readonly<Omit<SourceLocation, 'url'>>

/** A component or a DOM element. It is the same object for as long as it is mounted, and reads live values. */
export interface TreeNode {
  readonly name: string
  readonly kind: NodeKind
  /** The first it has of: the `id` prop, `data-testid`, `testID` and its key. */
  readonly id: string | null
  readonly key: string | null
  /** The number of components above it. */
  readonly depth: number
  readonly props: Readonly<Record<string, unknown>>
  /** A class's state, or null. */
  readonly state: Readonly<Record<string, unknown>> | null
  /** Flat and without variables until `readHooks` has read them. */
  readonly hooks: Hook[]
  readonly parent: TreeNode | null
  /** DOM elements included. */
  readonly children: TreeNode[]
  /** Its topmost DOM elements, in portals too. */
  readonly elements: Element[]
  /** A short query that finds this node alone. Reading it throws if the node is out of the tree. */
  readonly selector: string
  /** Whether a rule hides it or a node above it. */
  readonly hidden: boolean
  /** Whether a rule disables it. */
  readonly disabled: boolean
  readonly mounted: boolean
  /** Null until `recoverNames` has found it, and for a DOM element. */
  readonly source: PublicLocation | null
  /** The component whose render wrote it. Only development builds know it. */
  readonly owner: TreeNode | null
  /** Where the JSX that made it is. Null until `recoverNames` has found it, and in production builds. */
  readonly usedAt: PublicLocation | null
  /** The first match below this node. */
  find(target: Target, options?: FindOptions): TreeNode | null
  /** Every match below this node. */
  findAll(target: Target, options?: FindOptions): TreeNode[]
  /** This node and those below it as indented text. With a target, only the matches below it. */
  print(target?: Target, options?: TargetOptions): string
}

/** A target and an effect, which hold until the rule is removed. */
export interface Rule {
  readonly effect: Effect
  /** The query by which it is exported. A rule with a predicate has none. */
  readonly query: string | null
  /** A paused rule keeps its place and does nothing. */
  readonly paused: boolean
  /** What it matches now. Empty once it is removed. */
  readonly matches: TreeNode[]
  remove(): void
}

export interface NameRecovery {
  /** A sentence for each script or source map that was needed and could not be used. */
  readonly problems: readonly string[]
}

export interface InspectorOptions {
  /** Limits the inspector to what React renders in this element. */
  root?: Element | DocumentFragment | Document
  /** Notes what components log, for `:error` and `:warning`, from now until `dispose`. */
  watchConsole?: boolean
}

export interface Inspector {
  /** Every node, lazily. */
  walk(options?: WalkOptions): IterableIterator<TreeNode>
  /** The first match, at which the search stops. */
  find(target: Target, options?: FindOptions): TreeNode | null
  findAll(target: Target, options?: FindOptions): TreeNode[]
  /** The tree as indented text. With a target, only the matches. */
  print(target?: Target, options?: TargetOptions): string
  /** The node of a DOM element that React rendered. */
  fromElement(element: Element | null): TreeNode | null
  /** Runs an action on each match. All are found first, so the action may update the app. */
  forEach(target: Target, action: (node: TreeNode) => void, options?: FindOptions): void
  /**
   * Reads the page's source maps for the original name and `source` of each mounted component. Those
   * that mount later are looked up too, until `dispose`: call it again to wait for them.
   */
  recoverNames(): Promise<NameRecovery>
  /**
   * Learns the names and nesting of the hooks of the matches' types, or of all that are mounted. A development
   * build renders one node of each type for it. In a production build, what the source alone does not tell
   * is learnt as the component next renders, until `dispose`. `problems` says where names are missing, and why.
   */
  readHooks(target?: Target, options?: TargetOptions): Promise<{ readonly problems: readonly string[] }>
  /** Logs what renders, and why, until it is stopped. With a target, only the nodes that match when they render. */
  record(target?: Target, options?: TargetOptions): Recording

  hide(target: Target, options?: TargetOptions): Rule
  /** Lifts earlier rules that hide the matches. What the app hid stays hidden. */
  show(target: Target, options?: TargetOptions): Rule
  disable(target: Target, options?: TargetOptions): Rule
  /** Lifts earlier rules that disable the matches. What the app disabled stays disabled. */
  enable(target: Target, options?: TargetOptions): Rule
  /** Hides all but the matches and the nodes above them. */
  isolate(target: Target, options?: TargetOptions): Rule

  /** Oldest first. */
  readonly rules: Rule[]
  /** Returns whether there was a step to undo. */
  undo(): boolean
  redo(): boolean
  /** Removes every rule, as one step that can be undone. */
  reset(): void
  /** The rules as a value for `JSON.stringify`. */
  exportRules(): RuleSet
  /** Adds a rule set's rules as one step. If any part is bad, it throws and changes nothing. */
  importRules(source: RuleSetSource): Rule[]
  /** Removes every rule and its history, and stops recordings. It can still search afterwards. */
  dispose(): void
}
