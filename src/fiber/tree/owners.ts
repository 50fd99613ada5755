import { nameOf } from '../components/names.ts'
import { isServerItem, type DebugInfo, type Fiber, type Item } from '../internals.ts'
import { locate, type Location } from './locate.ts'
import { outerFiber } from './nodes.ts'

export interface Owner {
  /** Null for one that has unmounted, and for a Server Component that is not above the node. */
  item: Item | null
  name: string
  /** React's own record of the owner, which outlives its unmount. */
  record: Fiber | DebugInfo
}

const MAX_OWNERS = 100

/** The components whose JSX rendered a node, nearest first. Only development builds know them. */
export function ownersOf({ item, ancestors }: Location): Owner[] {
  const owners: Owner[] = []
  let source: Fiber | DebugInfo | null | undefined = isServerItem(item) ? item.info.owner : item._debugOwner
  while (source && owners.length < MAX_OWNERS) {
    const wanted: Fiber | DebugInfo = 'tag' in source ? outerFiber(source) : source
    if ('tag' in wanted)
      owners.push({ item: locate(wanted)?.item ?? null, name: nameOf(wanted), record: wanted })
    else {
      const item = ancestors.findLast((each) => isServerItem(each) && each.info === wanted)
      owners.push({
        item: item ?? null,
        name: item ? nameOf(item) : `${wanted.name as string}`,
        record: wanted,
      })
    }
    source = 'tag' in wanted ? wanted._debugOwner : wanted.owner
  }
  return owners
}
