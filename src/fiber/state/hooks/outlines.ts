// What the source says of a component's hooks. It is found in src/sources, and kept here for each render function.
import { announceChange } from '../../commits/commits.ts'
import type { Origin } from '../../components/origins.ts'
import type { Fiber } from '../../internals.ts'
import { fitsKinds } from './kinds.ts'
import { renderFunctionOf, type BuiltInName } from './slots.ts'

export type KeyPath = readonly (string | number)[]

/** One call of a hook, with no value. */
export interface OutlineEntry {
  name: string
  /** The name that the result was given, or a pattern such as `{ user }`. */
  variable: string | null
  /** Which of React's hooks it is. Absent for a custom hook. */
  kind?: BuiltInName
  /** Its place among the hooks that take slots. */
  index?: number
  /** The context that it read in the render that was watched. */
  context?: WeakRef<object>
  /** Its place among the calls that leave their value in no slot. */
  passing?: number
  /** The label of a `useDebugValue`, where the source spells it out. */
  fixedLabel?: string
  /** For a custom hook, the hook inside it whose value its variable holds, or a part of that. */
  returns?: { entry: OutlineEntry; path: KeyPath }
  /** Every variable that holds its value or a part of it, also outside the custom hooks that return it. */
  holders: { name: string; path: KeyPath }[]
  /** The source text of each dependency. */
  dependencies?: readonly string[]
  /** Where the call is written. */
  place?: Origin
  /** Whether it is a custom hook that a library defines. */
  isLibrary?: boolean
  children: OutlineEntry[]
}

export interface HookOutline {
  entries: OutlineEntry[]
  /** The hooks that take slots, in order. */
  kinds: readonly BuiltInName[]
  /** Whether it comes from a render that was watched, and not from the source alone. */
  isFromRender: boolean
  /** A sentence on why names are missing. */
  note?: string
}

/** Holds nothing of the app's, so that a recording may keep it and ask for a name later. */
export interface OutlineHolder {
  outline?: HookOutline
}

const holders = new WeakMap<object, OutlineHolder>()

export function outlineHolderOf(renderFunction: object): OutlineHolder {
  if (!holders.has(renderFunction)) holders.set(renderFunction, {})
  return holders.get(renderFunction)!
}

/** The outline of a fiber's type, unless this fiber has called other hooks than the one that was read. */
export function outlineOf(fiber: Fiber): HookOutline | undefined {
  const outline = holders.get(renderFunctionOf(fiber)!)?.outline
  return outline && fitsKinds(fiber, outline.kinds) ? outline : undefined
}

/** Records outlines by render function, and has rules and panels look again. */
export function setOutlines(
  found: readonly (readonly [renderFunction: object, outline: HookOutline])[],
): void {
  for (const [renderFunction, outline] of found) outlineHolderOf(renderFunction).outline = outline
  if (found.length > 0) announceChange()
}

/** The custom hooks around the hook with this index, outermost first, and then the hook itself. */
export function entriesDownTo(entries: readonly OutlineEntry[], index: number): OutlineEntry[] {
  for (const entry of entries) {
    const below = entry.index === index ? [] : entriesDownTo(entry.children, index)
    if (entry.index === index || below.length > 0) return [entry, ...below]
  }
  return []
}
