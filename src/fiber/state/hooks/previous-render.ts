// A fiber's alternate is how it was before its latest render only until React next passes through it.
import type { ContextDependency, Fiber, Item } from '../../internals.ts'
import { ItemMap } from '../../tree/item-map.ts'
import { hasPendingUpdate } from '../../versions.ts'
import { firstSlotOf, hookFiberOf, renderTokenOf, type Slot } from './slots.ts'

export interface PreviousRender {
  slots: Slot | null
  contexts: ContextDependency | null
}

let kept = new ItemMap<{ mark: unknown; previous: PreviousRender | null }>()
const overridden = new WeakMap<Slot, Slot>()

/** Releases the old values. */
export function forgetPreviousRenders(): void {
  kept = new ItemMap()
}

/** Keeps the hooks that a node had before the render that is being reported, until its next one. */
export function keepPreviousRender(item: Item): void {
  const fiber = hookFiberOf(item)
  if (fiber && (fiber.memoizedState || fiber.dependencies)) setPreviousRender(fiber, inAlternate(fiber))
}

export function setPreviousRender(fiber: Fiber, previous: PreviousRender | null): void {
  kept.set(fiber, { mark: renderTokenOf(fiber), previous })
}

/** Null if the node has rendered once, or if what it had before is gone. */
export function previousRenderOf(fiber: Fiber): PreviousRender | null {
  const entry = kept.get(fiber)
  if (entry?.mark === renderTokenOf(fiber)) return entry!.previous
  // While an update waits, the alternate may hold a render that is still to come.
  return hasPendingUpdate(fiber) ? null : inAlternate(fiber)
}

/** React's override of a hook writes into the slot of the render before, which would then seem to have had the new state. */
export function snapshotSlot(slot: Slot): void {
  if (!overridden.has(slot)) overridden.set(slot, { ...slot })
}

/** A slot of an earlier render, as that render had it. */
export function asRendered(slot: Slot): Slot {
  return overridden.get(slot) ?? slot
}

function inAlternate(fiber: Fiber): PreviousRender | null {
  const { alternate } = fiber
  if (!alternate || renderTokenOf(alternate) === renderTokenOf(fiber)) return null
  return { slots: firstSlotOf(alternate), contexts: alternate.dependencies?.firstContext ?? null }
}
