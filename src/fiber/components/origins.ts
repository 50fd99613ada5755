import { Emitter } from '../../core/emitter.ts'
import { announceChange } from '../commits/commits.ts'
import { definitionOf } from './component-types.ts'
import { contextOf } from '../versions.ts'
import { isContextItem, isServerItem, type Item, type Fiber } from '../internals.ts'
import type { SourceLocation } from '../source-location.ts'
import { ownValue } from '../../core/own-value.ts'

/** What is known of where a component's function, class or context is defined. */
export interface Origin extends Partial<SourceLocation> {
  /** Its name in the source, where the build changed it. A `displayName` still wins. */
  name?: string
  /** A name that was shown before a better one was found. Queries with it keep matching. */
  formerName?: string
  /** A `displayName` that a library generated, such as `styled.div` or `Connect(Xe)`. Unlike others, it loses to `name`. */
  generatedName?: string
  /** Why the built name is kept, for the user. */
  note?: string
  /** Set when the file is not certain, but every candidate is under node_modules. */
  isLibrary?: boolean
  /** Set when its location is the call that created it, such as `styled.div`, and a library's code renders it. */
  runsLibraryCode?: true
}

const origins = new WeakMap<object, Origin>()
const changes = new Emitter()

export function originOf(item: Item): Origin | undefined {
  return originOfDefinition(originKeyOf(item))
}

/** The cache key of an item's origin: its function, class or context, or else the Server Component itself. */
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

/** Whether the item's source is known to be a library's. For a context, its owner decides. */
export function isLibrary(item: Item): boolean {
  const owner = isContextItem(item) ? ownerOf(item) : item
  const origin = owner && originOf(owner)
  return !!origin && (isLibraryOrigin(origin) || (owner !== item && !!origin.runsLibraryCode))
}

/** Records origins by function, class or context, and has rules and panels refresh. */
export function setOrigins(found: Iterable<readonly [definition: object, origin: Origin]>): void {
  for (const [definition, origin] of found) origins.set(definition, origin)
  changes.emit()
  announceChange()
}

/** Listeners are called oldest first, and before those of `onCommit`. */
export function onOriginsChange(listener: () => void): () => void {
  return changes.subscribe(listener)
}

/**
 * The component whose JSX rendered a fiber. A production build records no owner, so there it is
 * the nearest ancestor that did not receive the element through `children`.
 */
function ownerOf(fiber: Fiber): Fiber | undefined {
  const owner = fiber._debugOwner
  if (owner !== undefined) return owner && 'tag' in owner ? owner : undefined
  const propsBelow = new Set<unknown>()
  const isBelow = (child: unknown): boolean => propsBelow.has(ownValue(child, 'props'))
  for (let each: Fiber | null = fiber; each; each = each.return) {
    // `return` may lead to either alternate.
    const props = each.alternate ? [each.memoizedProps, each.alternate.memoizedProps] : [each.memoizedProps]
    const isComponentAbove = each !== fiber && definitionOf(each)
    if (isComponentAbove && !props.flatMap((one) => ownValue(one, 'children')).some(isBelow)) return each
    for (const one of props) propsBelow.add(one)
  }
  return undefined
}
