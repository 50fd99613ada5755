// The core's `Cursor` visits nodes. This visits every fiber, and is about five times cheaper to start,
// which counts when a rule starts one walk for each of 10,000 matches.
import { SUSPENSE, type Item } from '../internals.ts'
import { nextChild } from './children.ts'

/** Ends a visit. */
export const STOP: unique symbol = Symbol('stop')

/** What it returns is passed to the item's children. Undefined skips them. */
type Visitor<State> = (item: Item, state: State) => State | undefined | typeof STOP

/** Visits an item and all below it in tree order, with text, portals and fragments. Returns whether it was stopped. */
export function visitShown<State>(start: Item, initial: State, visit: Visitor<State>): boolean {
  return walk(start, initial, visit, false)
}

/** The same, and also the content that a Suspense boundary hides behind its fallback. */
export function visitAll<State>(start: Item, initial: State, visit: Visitor<State>): boolean {
  return walk(start, initial, visit, true)
}

function walk<State>(start: Item, initial: State, visit: Visitor<State>, entersSuspended: boolean): boolean {
  // Most visits begin at a small component, and need no stack.
  let later: [item: Item, parent: Item, inherited: State][] | undefined
  for (let item = start, parent: Item | null = null, inherited = initial; ;) {
    const state = visit(item, inherited)
    if (state === STOP) return true
    const sibling: Item | null = parent && nextChild(parent, item)
    const child =
      state === undefined
        ? null
        : entersSuspended && item.tag === SUSPENSE && item.memoizedState
          ? item.child
          : nextChild(item, null)
    if (child) {
      if (sibling) (later ??= []).push([sibling, parent!, inherited])
      parent = item
      item = child
      inherited = state!
    } else if (sibling) item = sibling
    else if (later?.length) [item, parent, inherited] = later.pop()!
    else return false
  }
}
