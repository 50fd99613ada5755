import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../components/elements.ts'
import { nameOfType } from '../components/names.ts'
import { isLazy } from '../components/component-types.ts'
import { nodeField } from '../dom/dom-links.ts'
import { isServerItem, SUSPENSE, type Fiber, type Item } from '../internals.ts'
import type { Location } from '../tree/locate.ts'
import { isNode } from '../tree/nodes.ts'
import { STOP, visitAll } from '../tree/visit.ts'
import { LAZY_CODE, SERVER_COMPONENT, SERVER_HTML } from './awaited.ts'

const MAX_INSPECTED = 300
const MAX_REASONS = 5

/** Whether an item is a Suspense boundary that shows its fallback. */
export function isSuspended(item: Item): boolean {
  if (item.tag !== SUSPENSE || item.memoizedState === null) return false
  // One that only waits to be hydrated shows the server's content, and has a bare `$` in its comment.
  const comment = ownValue(item.memoizedState, 'dehydrated') as Node | null | undefined
  return !comment || nodeField(comment, 'nodeValue') !== '$'
}

/** The suspended boundary that has hidden a node, to show its fallback instead. */
export function suspenseHiding({ path }: Location): Item | undefined {
  return path.find((fiber, index) => isSuspended(fiber) && fiber.child === path[index + 1])
}

/**
 * What a boundary's props show it to wait for, where the suspension itself was not observed. React drops content that
 * suspends in its first render, and with it any promise that a component made, so the list may be empty.
 */
export function awaitedBy(item: Item): string[] {
  const boundary = item as Fiber
  if (ownValue(boundary.memoizedState, 'dehydrated')) return [SERVER_HTML]
  const reasons = new Set<string>()
  const children = [ownValue(boundary.memoizedProps, 'children')]

  function inspect(type: unknown, props: unknown): void {
    if (type === Symbol.for('react.suspense')) return
    if (isLazy(type) && isLoading(type)) reasons.add(LAZY_CODE)
    const receiver = Object(type) === type ? nameOfType(type as object) : 'an element'
    for (const key of Object.keys(props ?? {})) {
      const prop = ownValue(props, key)
      if (key === 'children') children.push(prop)
      else if (isPending(prop)) reasons.add(nameOfAwaited(prop) ?? `the promise “${key}” of ${receiver}`)
    }
  }

  // Content that was shown before is kept, hidden, and its alternates have the props of the render that suspended.
  let count = 0
  if (boundary.child)
    visitAll(boundary.child, true, (each) => {
      if (++count > MAX_INSPECTED) return STOP
      if (!isServerItem(each) && isNode(each)) inspect(each.elementType, each.alternate?.pendingProps)
      return each.tag === SUSPENSE ? undefined : true
    })
  for (let index = 0; index < Math.min(children.length, MAX_INSPECTED); index++) {
    const child = children[index]
    const promise = isLazy(child) ? ownValue(child, '_payload') : child
    if (Array.isArray(child)) children.push(...(child as unknown[]).slice(0, MAX_INSPECTED))
    else if (isReactElement(child)) inspect(ownValue(child, 'type'), ownValue(child, 'props'))
    else if (isPending(promise))
      reasons.add(nameOfAwaited(promise) ?? (isLazy(child) ? SERVER_COMPONENT : 'a promise'))
  }
  return [...reasons].slice(0, MAX_REASONS)
}

/** `use` writes the status onto the promise that it is given. */
function isPending(value: unknown): boolean {
  const status = ownValue(value, 'status')
  return (status === 'pending' || status === 'blocked') && 'then' in (value as object)
}

function isLoading(lazy: unknown): boolean {
  const payload = ownValue(lazy, '_payload') ?? lazy
  return ownValue(payload, '_status') === 0 || isPending(payload)
}

function nameOfAwaited(promise: unknown): string | undefined {
  const entries = ownValue(promise, '_debugInfo')
  const names = (Array.isArray(entries) ? (entries as unknown[]) : []).map(
    (entry) => ownValue(ownValue(entry, 'awaited'), 'name') ?? ownValue(entry, 'name'),
  )
  return [ownValue(promise, 'displayName'), ...names.reverse()].find(
    (name) => typeof name === 'string' && name !== '',
  ) as string | undefined
}
