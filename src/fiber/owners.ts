import { isServerItem, type DebugInfo, type Fiber, type Item } from './internals.ts'
import type { Location } from './locate.ts'
import { outerFiber } from './nodes.ts'
import { isTwin } from './twin-map.ts'

export interface Owner {
  /** Null for one that is not above the node, as when an element was handed over through a store. */
  item: Item | null
  /** A fiber, or what the build tells of a Server Component. */
  source: Fiber | DebugInfo
}

const MAX_OWNERS = 100

export function isDevelopmentFiber(fiber: Fiber): boolean {
  return '_debugOwner' in fiber
}

/** The components whose JSX led to a node, nearest first. Only development builds know them. */
export function ownersOf({ item, ancestors }: Location): Owner[] {
  const owners: Owner[] = []
  let source: Owner['source'] | null | undefined = isServerItem(item) ? item.info.owner : item._debugOwner
  while (source && owners.length < MAX_OWNERS) {
    const wanted: Owner['source'] = 'tag' in source ? outerFiber(source) : source
    const found = ancestors.findLast((each) =>
      isServerItem(each) ? each.info === wanted : isTwin(wanted, each),
    )
    owners.push({ item: found ?? null, source: wanted })
    source = 'tag' in wanted ? wanted._debugOwner : wanted.owner
  }
  return owners
}
