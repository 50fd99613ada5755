import type { Fiber, Item } from '../../internals.ts'
import { isEffectRecord, isMemoRecord, hasSameShape, slotKindsOf } from './kinds.ts'
import { pathToHook, hookTreeRefOf, hookTreeOf, type HookEntry, type HookTreeRef } from './hook-trees.ts'
import { asRendered } from './previous-render.ts'
import {
  firstSlotOf,
  holdsState,
  hookFiberOf,
  renderFunctionOf,
  slotsFor,
  valueInSlot,
  type BuiltInName,
} from './slots.ts'

export interface StateHookChange {
  kind: BuiltInName
  /** The app's own values. */
  before: unknown
  after: unknown
  /**
   * The best name known at the time of asking: `count`, `form › formState`, or `useState #2` while the
   * type's hooks are unread. It keeps no node and no value alive.
   */
  name: () => string
}

const NO_CHANGES: readonly StateHookChange[] = []

/** The state, reducers, stores and the like that got a new value. Ask while the render's commit is being reported. */
export function changedStateHooks(item: Item): readonly StateHookChange[] {
  const fiber = hookFiberOf(item)
  if (!fiber?.alternate || !mayHaveNewState(fiber, fiber.alternate)) return NO_CHANGES
  const kinds = hookTreeOf(fiber)?.kinds ?? slotKindsOf(fiber)
  const slots = slotsFor(kinds, firstSlotOf(fiber))
  const earlierSlots = slotsFor(kinds, firstSlotOf(fiber.alternate))
  if (!slots || !earlierSlots) return NO_CHANGES

  const holder = hookTreeRefOf(renderFunctionOf(fiber)!)
  const changes: StateHookChange[] = []
  for (const [index, kind] of kinds.entries()) {
    const [slot, earlier] = [slots[index]!, asRendered(earlierSlots[index]!)]
    // With no update under way, an optimistic value only follows what it is given.
    if (!holdsState(kind) || (kind === 'useOptimistic' && !slot.baseQueue && !earlier.baseQueue)) continue
    const add = (before: unknown, after: unknown, suffix = ''): void => {
      if (!Object.is(before, after))
        changes.push({ kind, before, after, name: namer(holder, kind, index, kinds.length, suffix) })
    }
    add(valueInSlot(kind, earlier), valueInSlot(kind, slot))
    if (kind === 'useActionState') add(earlier.next!.memoizedState, slot.next!.memoizedState, ' (pending)')
  }
  return changes
}

/** Most renders change no state, and this tells so without allocating. */
function mayHaveNewState(fiber: Fiber, before: Fiber): boolean {
  for (
    let slot = firstSlotOf(fiber), earlier = firstSlotOf(before);
    slot && earlier;
    slot = slot.next, earlier = earlier.next
  ) {
    const state = slot.memoizedState
    if (Object.is(state, (slot.queue ? asRendered(earlier) : earlier).memoizedState)) continue
    if (slot.queue || !(isEffectRecord(state) || isMemoRecord(state))) return true
  }
  return false
}

/** A function of its own, so that the closure holds these arguments and nothing more. */
export function namer(
  holder: HookTreeRef,
  kind: BuiltInName,
  index: number,
  count: number,
  suffix: string,
): () => string {
  return () => {
    const { tree } = holder
    const fits = tree?.kinds.length === count && hasSameShape(tree.kinds[index]!, kind)
    const trail = fits ? pathToHook(tree.entries, index) : []
    const [outer, inner] = [trail[0], trail.at(-1)]
    if (!outer || outer === inner)
      return (stateNameOf(outer) ?? `${outer?.name ?? kind} #${index + 1}`) + suffix
    // A pattern such as `{ data }` says less than the name of the hook.
    const variable = outer.variable !== null && /^[^[{]/.test(outer.variable) ? outer.variable : null
    if (variable && outer.returns?.entry === inner) return variable + suffix
    return [variable ?? outer.name, stateNameOf(inner) ?? []].flat().join(' › ') + suffix
  }
}

/** A state whose value has no variable, as in `const [, setRows]`, is named after its setter. */
function stateNameOf(entry: HookEntry | undefined): string | undefined {
  const setter = /^\[, ([\w$]+)\]$/.exec(entry?.variable ?? '')?.[1]
  return (
    setter?.replace(/^set([A-Z])/, (_, first: string) => first.toLowerCase()) ?? entry?.variable ?? undefined
  )
}
