import type { Start } from '../core/adapter.ts'
import { fiberOfDom } from '../fiber/dom/dom-links.ts'
import { domOf, isPortal, visitAll } from '../fiber/dom/host-nodes.ts'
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
 * The items that must be shown for the matches to be seen: those above them in React's tree, and those
 * that render the container of a portal or a root that they are in.
 */
export function itemsHolding(matches: ReadonlySet<Item>, starts: readonly Start<Item>[]): Set<Item> {
  const holders = new Set<Item>()
  const tops = new Set<Node>()
  for (const start of starts) {
    visitAll<Link | null>(start.item, null, (item, parent) => {
      const isMatch = matches.has(item)
      const isInMatch = isMatch || parent?.isInMatch === true
      const top = isPortal(item) ? null : (parent?.top ?? domOf(item))
      if (isInMatch && top) tops.add(top)
      for (let up = isMatch ? parent : null; up && !holders.has(up.item); up = up.parent) holders.add(up.item)
      return { item, parent, isInMatch, top }
    })
  }

  for (const node of nodesAbove(tops)) {
    const fiber = fiberOfDom(node)
    const location = fiber && locate(fiber)
    if (location) for (const item of [...location.ancestors, location.item]) holders.add(item)
  }
  return holders
}
