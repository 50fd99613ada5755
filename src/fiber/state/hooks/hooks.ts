import { ownValue } from '../../../core/own-value.ts'
import type { Origin } from '../../components/origins.ts'
import type { ContextDependency, Fiber, Item } from '../../internals.ts'
import type { Location } from '../../tree/locate.ts'
import { keepsContextValue } from '../../versions.ts'
import { contextReadsOf, contextValueAt, isFormStatusContext } from '../contexts.ts'
import { customValuesOf } from './custom-values.ts'
import { slotKindsOf } from './kinds.ts'
import { nameOfReadContext, allEntriesIn, hookTreeOf, type HookEntry } from './hook-trees.ts'
import type { KeyPath } from './value-flow.ts'
import { debugLabelsOf, promisedValuesOf } from './transient-values.ts'
import { asRendered, previousRenderOf } from './previous-render.ts'
import {
  dependenciesInSlot,
  firstSlotOf,
  hookFiberOf,
  isEffect,
  slotsFor,
  valueInSlot,
  type BuiltInName,
  type Slot,
} from './slots.ts'

/** One hook call of a node, with the values of its latest render. */
export interface LiveHook {
  name: string
  variable: string | null
  /** Which of React's hooks it is. Absent for a custom hook. */
  kind?: BuiltInName
  /** Its index among the hooks that take slots. */
  index?: number
  /** For a custom hook that returns a state or a part of one: where that is. */
  stateAt?: { index: number; path: KeyPath }
  /** Absent if it is not known. */
  current?: { value: unknown }
  /** Set if `current` was taken from a store's snapshot by name, since the hook's code could not be followed. */
  isInferred?: boolean
  /** Set if `current` has only some of the properties of the variable's value. */
  isPartial?: boolean
  /** The variables that got something from a library's hook, and whose values cannot be known. */
  unknown?: string[]
  /** What it was before the latest render, if that changed it. */
  previous?: { value: unknown }
  /** From `useDebugValue`. */
  label?: { value: unknown }
  context?: object
  contextName?: string
  /** The source text of an effect's or memo's dependencies. */
  dependencyNames?: readonly string[]
  /** If the latest render ran this effect or memo again: what made it. Empty for one with no dependencies. */
  rerunBy?: { name: string; before: unknown; after: unknown }[]
  place?: Origin
  isLibrary?: boolean
  children: LiveHook[]
}

/** Whether a node calls any hook that leaves a trace. */
export function hasHooks(item: Item): boolean {
  const fiber = hookFiberOf(item)
  if (!fiber) return false
  return !!(
    fiber.memoizedState ??
    fiber._debugHookTypes ??
    contextReadsOf(fiber)[0] ??
    promisedValuesOf(fiber)?.length
  )
}

/** A node's hooks: nested and named as far as its type has been read, and otherwise flat. */
export function hooksOf({ item, path }: Location): LiveHook[] {
  const fiber = hookFiberOf(item)
  if (!fiber) return []
  const tree = hookTreeOf(fiber)
  const kinds = tree?.kinds ?? slotKindsOf(fiber)
  const entries = tree?.entries ?? kinds.map((kind, index) => unnamedEntry(kind, { index }))
  const leaves = allEntriesIn(entries).filter(({ kind }) => kind)
  const previous = previousRenderOf(fiber)
  const slots = slotsFor(kinds, firstSlotOf(fiber)) ?? []
  const earlierSlots = previous && slotsFor(kinds, previous.slots)
  const reads = contextReadsOf(fiber)
  const readBy = matchContexts(leaves, reads)
  const promiseUses = leaves.filter(({ kind, context }) => kind === 'use' && !context)
  const promised = promisedValuesOf(fiber)
  const labelCalls = leaves.filter(({ kind }) => kind === 'useDebugValue')
  const labels = debugLabelsOf(fiber)
  const made = new Map<HookEntry, LiveHook>()

  function valuesOf(entry: HookEntry): Partial<LiveHook> | null {
    const { kind, index, context, fixedLabel } = entry
    if (index !== undefined)
      return slots[index] ? slotValues(entry, slots[index], earlierSlots?.[index]) : null
    if (context || kind === 'useFormStatus')
      return readBy.has(entry) ? contextValues(readBy.get(entry)!, path, previous?.contexts) : null
    if (kind === 'useDebugValue') {
      const label = labels?.length === labelCalls.length ? labels[labelCalls.indexOf(entry)] : undefined
      return label || fixedLabel !== undefined ? { current: { value: label ? label() : fixedLabel } } : {}
    }
    // `use` may be called on a condition, and then it is not known which call got what.
    if (promised && promised.length !== promiseUses.length) return null
    return promised ? { current: { value: promised[promiseUses.indexOf(entry)] } } : {}
  }

  function live(entry: HookEntry): LiveHook[] {
    const { name, variable, kind, index, place, isLibrary } = entry
    const all = entry.children.flatMap(live)
    const label = all.findLast((child) => child.kind === 'useDebugValue')?.current
    const children = all.filter((child) => child.kind !== 'useDebugValue')
    const values = kind ? valuesOf(entry) : { label, ...customValuesOf(entry, made) }
    if (!values) return []
    const hook = { name, variable, kind, index, place, isLibrary, children, ...values }
    made.set(entry, hook)
    return [hook]
  }

  const isClaimed = new Set(readBy.values())
  const unclaimed = (kind: BuiltInName, values: Partial<LiveHook>): LiveHook => ({
    name: kind,
    kind,
    variable: null,
    children: [],
    ...values,
  })
  return [
    ...entries.flatMap(live),
    ...reads
      .filter((read) => !isClaimed.has(read))
      .map((read) =>
        unclaimed(
          isFormStatusContext(read.context) ? 'useFormStatus' : kindOfContextReads(fiber),
          contextValues(read, path, previous?.contexts),
        ),
      ),
    ...(promised?.length === promiseUses.length ? [] : (promised ?? [])).map((value) =>
      unclaimed('use', { current: { value } }),
    ),
  ]
}

/** A context that was read with `use` leaves the same trace as any other, but a development build lists no such call. */
export function kindOfContextReads({ _debugHookTypes: listed }: Fiber): BuiltInName {
  return listed === undefined || listed?.includes('useContext') ? 'useContext' : 'use'
}

export function unnamedEntry(kind: BuiltInName, more: Partial<HookEntry> = {}): HookEntry {
  return { name: kind, kind, variable: null, variables: [], children: [], ...more }
}

/** Which read each call made. Another node of the type may have been given other contexts, in the same order. */
function matchContexts(
  leaves: readonly HookEntry[],
  reads: readonly ContextDependency[],
): Map<HookEntry, ContextDependency> {
  const calls = leaves.filter(({ context }) => context)
  const expected = [...new Set(calls.map(({ context }) => context!.deref()))]
  const own = reads.filter(({ context }) => !isFormStatusContext(context))
  const isInOrder = own.length === expected.length && calls.every(({ kind }) => kind === 'useContext')
  const matched = new Map<HookEntry, ContextDependency>()
  for (const leaf of leaves) {
    const wanted = leaf.context?.deref()
    const read =
      leaf.kind === 'useFormStatus'
        ? reads.find(({ context }) => isFormStatusContext(context))
        : leaf.context &&
          (isInOrder ? own[expected.indexOf(wanted)] : own.find(({ context }) => context === wanted))
    if (read) matched.set(leaf, read)
  }
  return matched
}

function slotValues({ kind, dependencies: names }: HookEntry, slot: Slot, earlier?: Slot): Partial<LiveHook> {
  const value = valueInSlot(kind!, slot)
  const dependencies = dependenciesInSlot(kind!, slot)
  const dependencyNames = names?.length === dependencies?.length ? names : undefined
  const values: Partial<LiveHook> = { current: { value }, dependencyNames }
  if (!earlier) return values
  const before = valueInSlot(kind!, asRendered(earlier))
  if (!isEffect(kind!) && !Object.is(before, value)) values.previous = { value: before }
  if (!isEffect(kind!) && kind !== 'useMemo' && kind !== 'useCallback') return values
  const earlierDependencies = dependenciesInSlot(kind!, earlier)
  const changed = (dependencies ?? []).flatMap((after, at) =>
    Object.is(after, earlierDependencies?.[at])
      ? []
      : { name: dependencyNames?.[at] ?? `dependency ${at + 1}`, before: earlierDependencies?.[at], after },
  )
  return !dependencies || changed.length > 0 ? { ...values, rerunBy: changed } : values
}

/** From React 18 on a read keeps its value. */
function contextValues(
  read: ContextDependency,
  path: readonly Fiber[],
  earlier?: ContextDependency | null,
): Partial<LiveHook> {
  const { context } = read
  const contextName = isFormStatusContext(context) ? undefined : nameOfReadContext(context)
  if (!keepsContextValue(read))
    return { context, contextName, current: { value: contextValueAt(path, context) } }
  while (earlier && earlier.context !== context) earlier = earlier.next
  const before = earlier ? ownValue(earlier, 'memoizedValue') : read.memoizedValue
  const previous = Object.is(before, read.memoizedValue) ? undefined : { value: before }
  return { context, contextName, current: { value: read.memoizedValue }, previous }
}
