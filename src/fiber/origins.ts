import { announceChange } from './commits.ts'
import { definitionOf } from './component-types.ts'
import type { Item } from './internals.ts'

/** What is known of where a component's function or class was written. */
export interface Origin {
  /** Its name in the source, where the build changed it. A `displayName` still wins. */
  name?: string
  /** A tidy path, such as `src/App.tsx`. */
  file?: string
  /** Counted from 1, as is `column`. */
  line?: number
  column?: number
  /** The arguments for DevTools' `openResource`, which counts from 0. */
  url?: { href: string; line: number; column: number }
  /** A sentence that says why the built name is kept. */
  note?: string
}

const origins = new WeakMap<object, Origin>()
const listeners = new Set<() => void>()

export function originOf(item: Item): Origin | undefined {
  return originOfDefinition(definitionOf(item))
}

export function originOfDefinition(definition: object | undefined): Origin | undefined {
  return definition && origins.get(definition)
}

/** Whether the item's source is known to be under node_modules. */
export function isLibrary(item: Item): boolean {
  return /(?:^|\/)node_modules\//.test(originOf(item)?.file ?? '')
}

/** Records origins by function or class, and has rules and panels look again. */
export function setOrigins(found: Iterable<readonly [definition: object, origin: Origin]>): void {
  for (const [definition, origin] of found) origins.set(definition, origin)
  for (const listener of listeners) listener()
  announceChange()
}

/** Listeners are called oldest first, and before those of `onCommit`. */
export function onOriginsChange(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}
