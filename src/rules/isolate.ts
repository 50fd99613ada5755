import type { Start } from '../core/adapter.ts'
import { fiberOfDom } from '../fiber/dom/dom-links.ts'
import { domOf, isPortal } from '../fiber/dom/host-nodes.ts'
import { visitAll } from '../fiber/tree/visit.ts'
import type { Item } from '../fiber/item.ts'
import { locate } from '../fiber/tree/locate.ts'
import { nodesAbove } from './dom/plan.ts'

interface Link {
  item: Item
  parent: Link | null
  isInMatch: boolean
  /** The topmost DOM node of the root or portal that the item is in, once the walk has come to it. */
  top: Node | null
}

/**
 * The items that `isolate` must leave visible: the matches' ancestors in React's tree, and the nodes
 * that render the container of a portal or root that a match is in.
 */
export function ancestorsToShow(matches: ReadonlySet<Item>, starts: readonly Start<Item>[]): Set<Item> {
  const ancestors = new Set<Item>()
  const tops = new Set<Node>()
  for (const start of starts) {
    visitAll<Link | null>(start.item, null, (item, parent) => {
      const isMatch = matches.has(item)
      const isInMatch = isMatch || parent?.isInMatch === true
      const top = isPortal(item) ? null : (parent?.top ?? domOf(item))
      if (isInMatch && top) tops.add(top)
      for (let up = isMatch ? parent : null; up && !ancestors.has(up.item); up = up.parent)
        ancestors.add(up.item)
      return { item, parent, isInMatch, top }
    })
  }

  for (const node of nodesAbove(tops)) {
    const fiber = fiberOfDom(node)
    const location = fiber && locate(fiber)
    if (location) for (const item of [...location.ancestors, location.item]) ancestors.add(item)
  }
  return ancestors
}
