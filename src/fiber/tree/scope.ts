import type { Start } from '../../core/adapter.ts'
import { selectorOf } from '../../core/selector.ts'
import { fiberAdapter } from './adapter.ts'
import { composedContains, fiberOfDom } from '../dom/dom-links.ts'
import type { Item } from '../internals.ts'
import { isReactId } from './generated-ids.ts'
import { locate } from './locate.ts'
import { containerOf, knownRoots } from '../commits/roots.ts'

/** The part of the page that an inspector sees, as it is at the time of the call. */
export type Scope = () => Start<Item>[]

/** Every root in the document or, given a node, what React renders inside it. */
export function createScope(within?: Node): Scope {
  return () => {
    const starts: Start<Item>[] = []
    const fiber = within && fiberOfDom(within)
    const location = fiber && locate(fiber)
    if (location) starts.push(location)
    for (const root of knownRoots()) {
      const container = containerOf(root)
      const isInside = within ? composedContains(within, container) : (container?.isConnected ?? true)
      if (isInside) starts.push({ item: root.current, ancestors: [] })
    }
    return starts
  }
}

/** A short query that finds this item alone in the scope. Null if it is not there. */
export function selectorIn(scope: Scope, item: Item): string | null {
  const location = locate(item)
  return (
    location && selectorOf(fiberAdapter, scope(), location.item, location.ancestors, (id) => !isReactId(id))
  )
}
