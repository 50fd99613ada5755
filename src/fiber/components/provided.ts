import { ownValue } from '../../core/own-value.ts'
import { contextOf } from './component-types.ts'
import { isReactElement, objectsIn } from './elements.ts'
import type { Fiber } from '../internals.ts'

const MAX_VISITS = 2000

/**
 * The context of each provider among the elements that a component returned, in the order of the text.
 * Elements that it was handed are left out. Empty if there are too many to look through.
 */
export function contextsProvidedBy(component: Fiber): object[] {
  const handed = objectsIn(component.memoizedProps, MAX_VISITS)
  const contexts: object[] = []
  let visits = 0

  function visit(type: unknown, props: unknown): void {
    if (handed.has(props)) return
    if (isProvider(type)) contexts.push(contextOf(type))
    // The props of a fragment's or a portal's fiber are its children.
    visitNode(Array.isArray(props) || isReactElement(props) ? props : ownValue(props, 'children'))
  }
  function visitNode(node: unknown): void {
    if (visits++ > MAX_VISITS) return
    if (isReactElement(node)) visit(ownValue(node, 'type'), ownValue(node, 'props'))
    else if (Array.isArray(node))
      for (let index = 0; index < (ownValue(node, 'length') as number) && visits <= MAX_VISITS; index++)
        visitNode(ownValue(node, index))
    else if (ownValue(node, 'containerInfo')) visitNode(ownValue(node, 'children'))
  }

  for (let child = component.child; child && visits <= MAX_VISITS; child = child.sibling)
    visit(child.type, child.memoizedProps)
  return visits > MAX_VISITS ? [] : contexts
}

/** From React 19 on, a context is its own provider. */
function isProvider(type: unknown): boolean {
  return !!type && ownValue(contextOf(type), 'Provider') === type
}
