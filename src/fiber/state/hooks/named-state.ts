// Finds a node's state by the name that its source gives it, for queries and for edits.
import type { Item } from '../../internals.ts'
import type { Location } from '../../tree/locate.ts'
import { valueAtPath } from '../../values/read-path.ts'
import { classStateOf } from '../class-state.ts'
import { setClassState } from '../editing.ts'
import { isEditableFlow, setHookState } from './editing.ts'
import { allEntriesIn, hookTreeOf, type HookEntry, type HookTree } from './hook-trees.ts'
import { firstSlotOf, holdsState, hookFiberOf, slotsFor, valueInSlot } from './slots.ts'
import { flowsAt, isWhole, readFlow, type Flow, type KeyPath } from './value-flow.ts'

export interface NamedState {
  value: unknown
  /** Where a hook stores it. Absent for a class's state. */
  flow?: Flow<HookEntry>
}

const indexes = new WeakMap<HookTree, Map<string, Flow<HookEntry>[]>>()

/** The values at a path that starts with a state's name. The component's own variables come first. */
export function statesAt(node: Item, [name, ...rest]: KeyPath): NamedState[] {
  const fiber = hookFiberOf(node)
  if (!fiber) {
    const state = classStateOf(node)
    const isThere = state !== null && Object.hasOwn(state as object, name!)
    return isThere ? [{ value: valueAtPath(state, [name!, ...rest].map(String)) }] : []
  }
  const tree = hookTreeOf(fiber)
  const flows = tree && stateVariablesOf(tree).get(`${name}`)
  const slots = flows && slotsFor(tree.kinds, firstSlotOf(fiber))
  if (!slots) return []
  return flowsAt(flows, rest).flatMap((flow) => {
    const { kind, index } = flow.source
    const found = isWhole(flow) && readFlow(flow, valueInSlot(kind!, slots[index!]!))
    return found ? { ...found, flow } : []
  })
}

/** The first such value. Undefined if the state is missing, or the path leads nowhere inside it. */
export function valueOfState(node: Item, path: KeyPath): NamedState | undefined {
  return statesAt(node, path).find(({ value }) => path.length === 1 || value !== undefined)
}

/** Returns false if the node has no such state, or none that React lets a tool set. */
export function setStateAt(location: Location, path: KeyPath, value: unknown): boolean {
  const [state] = statesAt(location.item, path)
  if (!state?.flow) return classStateOf(location.item) !== null && setClassState(location, path, value)
  return (
    isEditableFlow(state.flow) && setHookState(location, state.flow.source.index!, state.flow.from, value)
  )
}

/** The ways to write a path inside a hook's state as a query would, the component's own variables first. */
export function statePathsOf(node: Item, index: number, path: KeyPath): KeyPath[] {
  const tree = hookTreeOf(hookFiberOf(node)!)
  return [...(tree ? stateVariablesOf(tree) : [])].flatMap(([name, flows]) =>
    flows
      .filter((flow) => isWhole(flow) && flow.source.index === index)
      .filter(({ from }) => from.every((key, at) => `${key}` === `${path[at]}`))
      .map(({ from }) => [name, ...path.slice(from.length)]),
  )
}

/** The variables that hold state, or any stored value of a library's stateful hook. Outer ones come first. */
export function stateVariablesOf(tree: HookTree): ReadonlyMap<string, Flow<HookEntry>[]> {
  let index = indexes.get(tree)
  if (index) return index
  indexes.set(tree, (index = new Map<string, Flow<HookEntry>[]>()))
  for (const entry of new Set([...tree.entries, ...allEntriesIn(tree.entries)])) {
    for (const { name, flows, isFunction } of entry.variables) {
      const stored = flows.filter(
        ({ source: { kind, index: slot } }) =>
          slot !== undefined &&
          (holdsState(kind!) || (entry.hasLibraryState && !isFunction && kind === 'useMemo')),
      )
      if (stored.length > 0) index.set(name, [...(index.get(name) ?? []), ...stored])
    }
  }
  return index
}
