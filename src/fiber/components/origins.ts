import { ownerOf } from './owner.ts'
import { announceChange } from '../commits/commits.ts'
import { contextOf, definitionOf } from './component-types.ts'
import { isContextItem, isServerItem, type Item } from '../internals.ts'
import type { SourceLocation } from '../source-location.ts'

/** What is known of where a component's function, class or context was written. */
export interface Origin extends Partial<SourceLocation> {
  /** Its name in the source, where the build changed it. A `displayName` still wins. */
  name?: string
  /** A name that was shown for it before better ones could be told. Queries with it go on matching. */
  formerName?: string
  /** A `displayName` that a library made up, such as `styled.div` or `Connect(Xe)`. It alone gives way to `name`. */
  standIn?: string
  /** A sentence that says why the built name is kept. */
  note?: string
  /** Set when the file is not certain, but every candidate is under node_modules. */
  isLibrary?: boolean
  /** Set when it is placed at the call that made it, and what it renders is written in a library. */
  runsLibraryCode?: true
}

const origins = new WeakMap<object, Origin>()
const listeners = new Set<() => void>()

export function originOf(item: Item): Origin | undefined {
  return originOfDefinition(originKeyOf(item))
}

/** What an item's origin is kept by: its function, class or context, or else the Server Component itself. */
export function originKeyOf(item: Item): object | undefined {
  if (isServerItem(item)) return item
  return isContextItem(item) ? contextOf(item.type) : definitionOf(item)
}

export function originOfDefinition(definition: object | undefined): Origin | undefined {
  return definition && origins.get(definition)
}

export function isPackagePath(path = ''): boolean {
  return /(?:^|\/)node_modules\//.test(path)
}

export function isLibraryOrigin({ isLibrary, file }: Origin): boolean {
  return isLibrary ?? isPackagePath(file)
}

/** Whether the item's source is known to be a library's. A context goes by who rendered it. */
export function isLibrary(item: Item): boolean {
  const owner = isContextItem(item) ? ownerOf(item) : item
  const origin = owner && originOf(owner)
  return !!origin && (isLibraryOrigin(origin) || (owner !== item && !!origin.runsLibraryCode))
}

/** Records origins by function, class or context, and has rules and panels look again. */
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
