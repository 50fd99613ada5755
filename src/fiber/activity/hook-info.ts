import { ownValue } from '../../core/own-value.ts'
import { runsAppCode } from '../commits/diff.ts'
import type { Origin } from '../components/origins.ts'
import type { Fiber, Item } from '../internals.ts'
import { namer } from '../state/hooks/changes.ts'
import { hookTreeRefOf, pathToHook, type HookEntry, type HookTreeRef } from '../state/hooks/hook-trees.ts'
import { isMemoRecord, slotKindsOf } from '../state/hooks/kinds.ts'
import { firstSlotOf, hookFiberOf, renderFunctionOf } from '../state/hooks/slots.ts'

/** How many components above an effect are searched for the hook that holds a dependency. */
const MAX_HOLDERS = 30

/** What the source says of an effect. */
export interface EffectInfo {
  /** The user's nearest line. */
  source: Origin | null
  /** The innermost custom hook that it is in. */
  within: string | null
  isLibrary: boolean
  dependencies: { name: string; source: Origin | null }[]
}

/** The best name of a state that is known at the time of asking. It keeps no node alive. */
export function stateNamer(item: Item, index: number): () => string {
  const kinds = slotKindsOf(item as Fiber)
  return namer(hookTreeRefOf(renderFunctionOf(item)!), kinds[index] ?? 'useState', index, kinds.length, '')
}

/** Gives null until the type's hooks have been read. It keeps no node alive. */
export function effectInfoReader(item: Item, index: number): () => EffectInfo | null {
  return readerOf(hookTreeRefOf(renderFunctionOf(item)!), index)
}

function readerOf(holder: HookTreeRef, index: number): () => EffectInfo | null {
  return () => {
    const trail = pathToHook(holder.tree?.entries ?? [], index)
    const effect = trail.at(-1)
    if (!effect?.name.endsWith('Effect')) return null
    const library = trail.find(({ isLibrary }) => isLibrary)
    return {
      source: (library ?? effect).place ?? null,
      within: (library ?? trail.at(-2))?.name ?? null,
      isLibrary: library !== undefined,
      dependencies: (effect.dependencies ?? []).map((name, position) => ({
        name,
        source: library ? null : originOfInput(trail, position),
      })),
    }
  }
}

/** Follows a dependency out through the parameters of the custom hooks around it. */
function originOfInput(trail: readonly HookEntry[], position: number): Origin | null {
  let depth = trail.length - 1
  let origin = trail[depth]!.inputs?.[position]
  while (origin?.parameter && depth > 0) {
    const [index, key] = origin.parameter
    const argument = trail[depth - 1]!.inputs?.[index]
    // With no argument, it is the parameter's default.
    if (!argument) break
    origin = (key ? argument.properties?.get(key) : undefined) ?? argument
    depth--
  }
  const { place } = trail[depth]!
  if (!origin || !place?.file) return null
  const { line, column } = origin
  // DevTools opens the source itself, or else a script whose lines are others.
  const url =
    place.url?.line === place.line! - 1 ? { ...place.url, line: line - 1, column: column - 1 } : place.url
  return { file: place.file, line, column, url }
}

/** A function component and the nearest ones above it. */
export function* componentsAround(item: Item): Generator<Fiber> {
  let left = MAX_HOLDERS
  for (let fiber = item as Fiber | null; fiber && left > 0; fiber = fiber.return) {
    if (hookFiberOf(fiber) !== fiber) continue
    left--
    yield fiber
  }
}

/** The hook whose value this is, in a component or above it. For a memo, its dependencies before and now. */
export function holderOf(item: Item, value: unknown): 'state' | [before: unknown, after: unknown] | null {
  for (const fiber of componentsAround(item)) {
    // `return` may lead to either fiber of a component.
    for (const [one, other] of [
      [fiber, fiber.alternate],
      [fiber.alternate, fiber],
    ] as const) {
      let earlier = other && firstSlotOf(other)
      for (let slot = one && firstSlotOf(one); slot; slot = slot.next, earlier = earlier && earlier.next) {
        const state = slot.memoizedState
        if (slot.queue && state === value) return 'state'
        if (!slot.queue && isMemoRecord(state) && ownValue(state, 0) === value)
          return [ownValue(earlier?.memoizedState, 1), ownValue(state, 1)]
      }
    }
  }
  return null
}

/** The outermost of the components that were handed a value as a prop, from this one up. Null if it is no prop. */
export function receiverOf(item: Item, value: unknown): Item | null {
  let receiver: Item | null = null
  for (let fiber = item as Fiber | null; fiber; fiber = fiber.return) {
    if (!runsAppCode(fiber)) continue
    const has = (props: unknown): boolean =>
      Object.keys(props ?? {}).some((key) => ownValue(props, key) === value)
    if (!has(fiber.memoizedProps) && !has(fiber.alternate?.memoizedProps)) break
    receiver = fiber
  }
  return receiver
}
