import type { Start } from '../../core/adapter.ts'
import { ownValue } from '../../core/own-value.ts'
import { selectorOf } from '../../core/selector.ts'
import { fiberAdapter } from './adapter.ts'
import { composedContains, fiberOfDom } from '../dom/dom-links.ts'
import type { Item } from '../internals.ts'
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

// What useId and React.Children make up, which differs from one load to the next or says nothing.
const GENERATED_ID = /^\.|:[rRS][\da-zA-Z]*:|«[rRS][\da-zA-Z]*»|_[rRS]_[\da-zA-Z]*_|^mui-\d+$/

export function isStableId(id: string): boolean {
  if (GENERATED_ID.test(id)) return false
  if (!/[rR]_?[\da-zA-Z]+[:»_]/.test(id)) return true
  // A root's `identifierPrefix` goes just after the opening mark.
  return !knownRoots().some((root) => {
    const prefix = ownValue(root, 'identifierPrefix') as string | undefined
    return !!prefix && [':', '«', '_'].some((mark) => GENERATED_ID.test(id.replaceAll(mark + prefix, mark)))
  })
}

/** A short query that finds this item alone in the scope. Null if it is not there. */
export function selectorIn(scope: Scope, item: Item): string | null {
  const location = locate(item)
  return location && selectorOf(fiberAdapter, scope(), location.item, location.ancestors, isStableId)
}
