import { ownValue } from '../core/own-value.ts'
import { announceChange } from './commits.ts'
import { definitionOf } from './component-types.ts'
import { CONSUMER, PROVIDER, type Fiber, type Item } from './internals.ts'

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
  /** Set when the file is not certain, but every candidate is under node_modules. */
  isLibrary?: true
}

const origins = new WeakMap<object, Origin>()
const listeners = new Set<() => void>()

export function originOf(item: Item): Origin | undefined {
  return originOfDefinition(definitionOf(item))
}

export function originOfDefinition(definition: object | undefined): Origin | undefined {
  return definition && origins.get(definition)
}

export function isPackagePath(path = ''): boolean {
  return /(?:^|\/)node_modules\//.test(path)
}

/** Whether the item's source is known to be under node_modules. A context goes by who rendered it. */
export function isLibrary(item: Item): boolean {
  const isContext = item.tag === PROVIDER || item.tag === CONSUMER
  const author = isContext ? authorOf(item as Fiber) : item
  const origin = author && originOf(author)
  return !!origin && (origin.isLibrary ?? isPackagePath(origin.file))
}

/** A production build records no owner. There it is the nearest component that was not just handed the element. */
function authorOf(fiber: Fiber): Fiber | undefined {
  const owner = fiber._debugOwner
  if (owner !== undefined) return owner && 'tag' in owner ? owner : undefined
  const propsBelow = new Set<unknown>()
  const isBelow = (child: unknown): boolean => propsBelow.has(ownValue(child, 'props'))
  for (let each: Fiber | null = fiber; each; each = each.return) {
    // `return` may lead to either twin.
    const props = each.alternate ? [each.memoizedProps, each.alternate.memoizedProps] : [each.memoizedProps]
    if (definitionOf(each) && !props.flatMap((one) => ownValue(one, 'children')).some(isBelow)) return each
    for (const one of props) propsBelow.add(one)
  }
  return undefined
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
