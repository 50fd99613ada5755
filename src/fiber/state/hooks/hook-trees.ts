// What the source says of a component's hooks. It is found in src/sources, and kept here for each render function.
import { Emitter } from '../../../core/emitter.ts'
import { announceChange } from '../../commits/commits.ts'
import { nameOfContext } from '../../components/names.ts'
import { originOfDefinition, type Origin } from '../../components/origins.ts'
import { guarded } from '../../guarded.ts'
import type { Fiber, Item } from '../../internals.ts'
import { fitsKinds } from './kinds.ts'
import { hookFiberOf, renderFunctionOf, type BuiltInName } from './slots.ts'
import type { Flow, KeyPath } from './value-flow.ts'

/** A variable that gets a hook's result, or a part of it. */
export interface HookVariable {
  name: string
  /** From the built-in hooks whose values reach it. */
  flows: readonly Flow<HookEntry>[]
  isFunction: boolean
  /** The properties that the source reads of it. */
  keysRead: readonly string[]
}

/** Where a value is made, in the file of the call that gets it. */
export interface ValueOrigin {
  line: number
  column: number
  /** Set if the function around the call was given it: the parameter's index, and the key within that. */
  parameter?: [index: number, key?: string]
  /** For an object literal, its properties. */
  properties?: Map<string, ValueOrigin>
}

/** One call of a hook, with no value. */
export interface HookEntry {
  name: string
  /** The name that the result was given, or a pattern such as `{ user }`. */
  variable: string | null
  /** Which of React's hooks it is. Absent for a custom hook. */
  kind?: BuiltInName
  /** Its place among the hooks that take slots. */
  index?: number
  /** The context that it read in the render that was watched. */
  context?: WeakRef<object>
  /** What the source calls that context. */
  contextName?: string
  /** The label of a `useDebugValue`, where the source spells it out. */
  fixedLabel?: string
  /** For a custom hook, the hook inside it whose value its variable holds, or a part of that. */
  returns?: { entry: HookEntry; path: KeyPath }
  variables: HookVariable[]
  /** Whether it is, or calls, a library's hook that holds state. */
  hasLibraryState?: boolean
  /** The source text of each dependency. */
  dependencies?: readonly string[]
  /** Where the source makes each dependency of a built-in hook, or each argument of a custom one. */
  inputs?: readonly ValueOrigin[]
  /** Where the call is written. */
  place?: Origin
  /** Whether it is a custom hook that a library defines. */
  isLibrary?: boolean
  children: HookEntry[]
}

export interface HookTree {
  entries: HookEntry[]
  /** The hooks that take slots, in order. */
  kinds: readonly BuiltInName[]
  /** False if watching a render would tell more. */
  isComplete: boolean
  /** Set if it was read from a source that calls `useDebugValue`, whose values only a render shows. */
  lacksLabels?: boolean
  /** A sentence on why names are missing. */
  note?: string
  /** What was known of the function's source at the time. A map from the user's disk may add to that. */
  origin?: Origin
}

/** Holds nothing of the app's, so that a recording may keep it and ask for a name later. */
export interface HookTreeRef {
  tree?: HookTree
}

const holders = new WeakMap<object, HookTreeRef>()
const contextNames = new WeakMap<object, string>()
const changes = new Emitter(guarded)
/** The types that a query has met while there was more to learn of them. */
const queried = new WeakSet<object>()

export function hookTreeRefOf(renderFunction: object): HookTreeRef {
  if (!holders.has(renderFunction)) holders.set(renderFunction, {})
  return holders.get(renderFunction)!
}

/** The tree of a fiber's type, unless this fiber has called other hooks than the one that was read. */
export function hookTreeOf(fiber: Fiber): HookTree | undefined {
  const tree = holders.get(renderFunctionOf(fiber)!)?.tree
  return tree && fitsKinds(fiber, tree.kinds) ? tree : undefined
}

/** The tree of a type, whichever node it fits. */
export function hookTreeOfType(renderFunction: object): HookTree | undefined {
  return holders.get(renderFunction)?.tree
}

/** Why some of a node's hooks have no names. Undefined too while its type is unread. */
export function missingNamesReason(item: Item): string | undefined {
  const fiber = hookFiberOf(item)
  const tree = fiber && hookTreeOfType(renderFunctionOf(fiber)!)
  if (!tree || hookTreeOf(fiber)) return tree?.note
  return 'Names are missing because this component calls other hooks than the one of its type that was read.'
}

/** Whether a type's source has yet to be read, or to be read again. */
export function needsReading(renderFunction: object): boolean {
  const tree = hookTreeOfType(renderFunction)
  return !tree || (!!tree.note && tree.origin !== originOfDefinition(renderFunction))
}

export function markQueried(renderFunction: object): void {
  queried.add(renderFunction)
}

/** Records trees by render function, and has the queries that met those types asked again. */
export function setHookTrees(found: ReadonlyMap<object, HookTree>): void {
  for (const [type, tree] of found) hookTreeRefOf(type).tree = { ...tree, origin: originOfDefinition(type) }
  for (const { context, contextName } of allEntriesIn(
    [...found.values()].flatMap(({ entries }) => entries),
  )) {
    const read = context?.deref()
    if (read && contextName && !contextNames.has(read)) contextNames.set(read, contextName)
  }
  if ([...found.keys()].some((type) => queried.has(type))) announceChange()
  if (found.size > 0) changes.emit()
}

export const onHookTreesChange = changes.subscribe

/** A context is named through its provider. One that has none goes by the variable that `useContext` was given. */
export function nameOfReadContext(context: object): string {
  const name = nameOfContext(context)
  return name === 'Context' ? (contextNames.get(context) ?? name) : name
}

/** Every entry, each before those inside it. */
export function allEntriesIn(entries: readonly HookEntry[]): HookEntry[] {
  return entries.flatMap((entry) => [entry, ...allEntriesIn(entry.children)])
}

/** The custom hooks around the hook with this index, outermost first, and then the hook itself. */
export function pathToHook(entries: readonly HookEntry[], index: number): HookEntry[] {
  for (const entry of entries) {
    const below = entry.index === index ? [] : pathToHook(entry.children, index)
    if (entry.index === index || below.length > 0) return [entry, ...below]
  }
  return []
}
