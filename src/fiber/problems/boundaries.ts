// Error boundaries. React keeps no record of what one has caught, so it is read from the boundary's own state.
import { ownValue } from '../../core/own-value.ts'
import { isReactElement, keysOf } from '../components/elements.ts'
import { CLASS, innerFiber, isServerItem, type Fiber, type FiberRoot, type Item } from '../internals.ts'
import { didCaptureFlag, flagsOf } from '../versions.ts'
import { isError } from './messages.ts'

/** What boundaries that keep no error call their flag. */
const ERROR_FLAG =
  /^(?:has|had|did|is)_?(?:error|errored|catch|caught|crash|crashed|failed)$|^(?:errored|failed|crashed)$/i
const MAX_KEYS = 30
const MAX_FIBERS = 50

const answers = new WeakMap<object, boolean>()

/** The class fiber of a node that is an error boundary, else null. */
export function boundaryFiberOf(item: Item): Fiber | null {
  const fiber = isServerItem(item) ? null : innerFiber(item)
  if (fiber?.tag !== CLASS) return null
  const type = fiber.type as { prototype: object }
  let isBoundary = answers.get(type)
  if (isBoundary === undefined)
    answers.set(
      type,
      (isBoundary = 'getDerivedStateFromError' in type || 'componentDidCatch' in type.prototype),
    )
  return isBoundary ? fiber : null
}

export function isErrorBoundary(item: Item): boolean {
  return boundaryFiberOf(item) !== null
}

/** Whether a boundary caught an error in its latest render. The next one clears the flag. */
export function didCapture(boundary: Fiber): boolean {
  return (flagsOf(boundary) & didCaptureFlag(boundary)) !== 0
}

/** The boundaries that caught an error in a root's latest commit, in tree order. It goes only where React went. */
export function capturesIn(root: FiberRoot): Fiber[] {
  const found: Fiber[] = []
  for (let pending = [root.current], fiber; (fiber = pending.pop());) {
    if (fiber.tag === CLASS && didCapture(fiber) && isErrorBoundary(fiber)) found.push(fiber)
    if (fiber.sibling) pending.push(fiber.sibling)
    if (fiber.child && fiber.child !== fiber.alternate?.child) pending.push(fiber.child)
  }
  return found
}

/** Whether a boundary is seen to render the children that it was given, and so no fallback in their place. */
export function rendersChildren(boundary: Fiber): boolean {
  const given = contentOf(ownValue(boundary.memoizedProps, 'children'))
  const fibers = boundary.child ? [boundary.child] : []
  for (const fiber of fibers) {
    // A memo keeps its old props if the new ones are equal.
    const isMemo = ownValue(fiber.elementType, '$$typeof') === Symbol.for('react.memo')
    const isGiven = (element: unknown): boolean =>
      isMemo
        ? ownValue(element, 'type') === fiber.elementType
        : ownValue(element, 'props') === fiber.memoizedProps
    if (given.some(isGiven)) return true
    if (fibers.length < MAX_FIBERS)
      fibers.push(...[fiber.sibling, fiber.child].filter((each) => each !== null))
  }
  return false
}

/** The first elements among some children, without the lists and fragments around them. */
function contentOf(children: unknown): unknown[] {
  if (Array.isArray(children)) return keysOf(children).flatMap((at) => contentOf(ownValue(children, at)))
  if (ownValue(children, 'type') === Symbol.for('react.fragment'))
    return contentOf(ownValue(ownValue(children, 'props'), 'children'))
  return isReactElement(children) ? [children] : []
}

export function stateEntriesOf(state: unknown): [key: string, value: unknown][] {
  if (typeof state !== 'object' || state === null) return []
  return Object.keys(state)
    .slice(0, MAX_KEYS)
    .map((key) => [key, ownValue(state, key)])
}

/** The error that a boundary keeps in its state. It may be any value, as anything can be thrown. */
export function errorInState(boundary: Fiber): unknown {
  const entries = stateEntriesOf(boundary.memoizedState)
  const values = entries.flatMap(([, value]) => [
    value,
    ownValue(value, 'thrownValue'),
    ownValue(value, 'error'),
  ])
  return values.find(isError) ?? (entries.find(([key]) => key === 'error')?.[1] || undefined)
}

export function hasErrorFlag(boundary: Fiber): boolean {
  return stateEntriesOf(boundary.memoizedState).some(([key, value]) => value === true && ERROR_FLAG.test(key))
}

/** The component that threw, if the boundary has kept the component stack from `componentDidCatch`. */
export function throwerInState(boundary: Fiber): string | null {
  const stack = stateEntriesOf(boundary.memoizedState)
    .map(([key, value]) => (key === 'componentStack' ? value : ownValue(value, 'componentStack')))
    .find((each) => typeof each === 'string')
  return /^\s*(?:at |in )?([\w$.]+)/.exec(stack ?? '')?.[1] ?? null
}
