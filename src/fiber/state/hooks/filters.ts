import { compileValueTest } from '../../../core/prop-test.ts'
import type { ReactFilters } from '../../filter-declarations.ts'
import { nameOfContext } from '../../components/names.ts'
import { innerFiber, isServerItem, type Fiber, type Item } from '../../internals.ts'
import { valueAtPath } from '../../values/read-path.ts'
import { classStateOf } from '../class-state.ts'
import { isFormStatusContext, readsContext } from '../contexts.ts'
import { hasHooks, kindOfContextReads } from './hooks.ts'
import { slotKindsOf } from './kinds.ts'
import {
  allEntriesIn,
  needsReading,
  markQueried,
  hookTreeOf,
  hookTreeOfType,
  type HookTree,
  type KeyPath,
  type HookEntry,
} from './hook-trees.ts'
import { debugLabelsOf, promisedValuesOf } from './transient-values.ts'
import {
  builtInNamed,
  firstSlotOf,
  holdsState,
  hookFiberOf,
  renderFunctionOf,
  slotsFor,
  slotsTakenBy,
  valueInSlot,
} from './slots.ts'

/** A hook tree, arranged for looking things up. */
interface Lookup {
  names: Set<string>
  variables: Map<string, { entry: HookEntry; path: KeyPath }[]>
}

const lookups = new WeakMap<HookTree, Lookup>()
const needListeners = new Set<(item: Item) => void>()

export const HOOK_FILTERS: ReactFilters<Item, 'state' | 'hook' | 'context'> = {
  state(test) {
    const [name, ...rest] = test.path
    const passes = compileValueTest(test)
    return (node) => statesNamed(node, name!).some((value) => passes(valueAtPath(value, rest)))
  },
  hook: (name) => (node) => callsHook(node, name),
  context(name) {
    const names = [name, `${name}Context`, name.replace(/\.(?:Provider|Consumer)$/, '')]
    const isIt = (context: object): boolean =>
      !isFormStatusContext(context) && names.includes(nameOfContext(context))
    return (node) => !isServerItem(node) && readsContext(innerFiber(node), isIt)
  },
}

/** Tells of each node that a query asks about while there is more to learn of its hooks. */
export function onHooksNeeded(listener: (item: Item) => void): () => void {
  needListeners.add(listener)
  return () => needListeners.delete(listener)
}

/** The values of a node's class state, or of its state hooks, that go by a name. */
export function statesNamed(node: Item, name: string): unknown[] {
  const fiber = hookFiberOf(node)
  if (!fiber) {
    const state = classStateOf(node)
    return state !== null && Object.hasOwn(state as object, name) ? [valueAtPath(state, [name])] : []
  }
  const holders = fiber.memoizedState === null ? undefined : lookupFor(fiber)?.variables.get(name)
  const tree = holders && hookTreeOf(fiber)
  const slots = tree && slotsFor(tree.kinds, firstSlotOf(fiber))
  if (!slots) return []
  return holders.map(({ entry, path }) =>
    valueAtPath(valueInSlot(entry.kind!, slots[entry.index!]!), path.map(String)),
  )
}

/** The names that `:state(…)` could find in a node. */
export function stateNamesOf(node: Item): string[] {
  const fiber = hookFiberOf(node)
  if (!fiber) return Object.keys(classStateOf(node) ?? {})
  return fiber.memoizedState === null ? [] : [...(lookupFor(fiber)?.variables.keys() ?? [])]
}

/** The names that `:hook(…)` could find in a node. */
export function hookNamesOf(node: Item): string[] {
  const fiber = hookFiberOf(node)
  if (!fiber || !hasHooks(fiber)) return []
  return [...new Set([...(lookupFor(fiber)?.names ?? []), ...slotKindsOf(fiber)])]
}

function callsHook(node: Item, name: string): boolean {
  const fiber = hookFiberOf(node)
  if (!fiber || !hasHooks(fiber)) return false
  const kind = builtInNamed(name)
  if (kind && slotsTakenBy(kind) > 0 && (hookTreeOf(fiber)?.kinds ?? slotKindsOf(fiber)).includes(kind))
    return true
  if (kind === 'useFormStatus') return readsContext(fiber, isFormStatusContext)
  // These two have no custom namesakes, so there is nothing to read for them.
  if (kind === 'useState' || kind === 'useEffect') return false
  const names = lookupFor(fiber)?.names
  if (names?.has(name) || names?.has(`use${name}`)) return !!hookTreeOf(fiber)
  if (kind === 'use' && promisedValuesOf(fiber)?.length) return true
  if (kind === kindOfContextReads(fiber) && !hookTreeOf(fiber)?.isComplete)
    return readsContext(fiber, (context) => !isFormStatusContext(context))
  return !name.startsWith('use') && !!debugLabelsOf(fiber)?.some((label) => label() === name)
}

function lookupFor(fiber: Fiber): Lookup | undefined {
  const type = renderFunctionOf(fiber)!
  const tree = hookTreeOfType(type)
  if (!tree?.isComplete || needsReading(type)) {
    markQueried(type)
    for (const listener of needListeners) listener(fiber)
  }
  if (tree && !lookups.has(tree)) lookups.set(tree, lookupOf(tree))
  return tree && lookups.get(tree)
}

function lookupOf({ entries }: HookTree): Lookup {
  const lookup: Lookup = { names: new Set(), variables: new Map() }
  for (const entry of allEntriesIn(entries)) {
    lookup.names.add(entry.name)
    if (entry.fixedLabel) lookup.names.add(entry.fixedLabel)
    for (const { name, path } of entry.kind && holdsState(entry.kind) ? entry.holders : [])
      lookup.variables.set(name, [...(lookup.variables.get(name) ?? []), { entry, path }])
  }
  return lookup
}
