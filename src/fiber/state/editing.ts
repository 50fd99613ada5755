import { ownValue } from '../../core/own-value.ts'
import { rendererOf } from '../commits/global-hook.ts'
import { CLASS, innerFiber, isServerItem, OFFSCREEN, OFFSCREEN_IN_17, type Fiber } from '../internals.ts'
import type { Location } from '../tree/locate.ts'
import { hasPendingUpdate, isDevelopmentRoot } from '../versions.ts'
import { copyWith, PATH_NOT_FOUND, type Path } from '../values/copy-with.ts'
import { propsOf } from './props.ts'

// Every change here is made by React, through the functions that a development build offers to tools.

interface ClassInstance {
  updater: {
    enqueueSetState(instance: object, state: unknown): void
    enqueueForceUpdate(instance: object): void
  }
}

/** Why a node's values cannot be edited, or null if they can. */
export function readOnlyReason({ item, root }: Location): string | null {
  if (isServerItem(item)) return 'A Server Component runs on the server, so its props cannot be edited here.'
  if (rendererOf(root)?.overrideProps) return null
  return isDevelopmentRoot(root)
    ? 'Editing needs the hook to be installed before React loads. Add it, then reload the page.'
    : 'Editing is off: this is a production build of React, which offers tools no way to edit.'
}

/** Each of these returns false if the node has no such value. */
export function setProp(location: Location, path: Path, value: unknown): boolean {
  const { item, root } = location
  const fiber = item as Fiber
  const props = copyWith(location, propsOf(fiber), path, value)
  if (props === PATH_NOT_FOUND) return false
  const parent = location.path.at(-2)!
  if (parent.tag === OFFSCREEN || parent.tag === OFFSCREEN_IN_17) setElementProps(location, parent, props)
  // A memo's comparator could keep the new props from the component inside.
  for (const each of new Set([fiber, innerFiber(fiber)])) rendererOf(root)!.overrideProps!(each, [], props)
  forceClassRender(innerFiber(fiber))
  return true
}

export function setClassState(location: Location, path: Path, value: unknown): boolean {
  const fiber = innerFiber(location.item as Fiber)
  const state = fiber.tag === CLASS ? copyWith(location, fiber.memoizedState, path, value) : PATH_NOT_FOUND
  if (state === PATH_NOT_FOUND) return false
  updateClassState(fiber, state)
  return true
}

/** As `setState`, and past `shouldComponentUpdate`. */
export function updateClassState(fiber: Fiber, state: unknown): void {
  const instance = fiber.stateNode as ClassInstance
  instance.updater.enqueueSetState(instance, state)
  forceClassRender(fiber)
}

/** Whether an edit, or any other update of the node, is still to be rendered. */
export function awaitsRender({ item }: Location): boolean {
  return hasPendingUpdate(item as Fiber) || hasPendingUpdate(innerFiber(item as Fiber))
}

/** `shouldComponentUpdate` could keep an edit from the page. */
function forceClassRender({ tag, stateNode }: Fiber): void {
  const instance = stateNode as ClassInstance
  if (tag === CLASS && 'shouldComponentUpdate' in instance) instance.updater.enqueueForceUpdate(instance)
}

/** The content of a Suspense or an Activity gets its props from its element again at each update. */
function setElementProps(location: Location, parent: Fiber, props: unknown): void {
  const path: (string | number)[] = ['children']
  const found = (): unknown => path.reduce(ownValue, parent.pendingProps)
  if (ownValue(found(), 'type') === Symbol.for('react.fragment') && ownValue(found(), 'key') === null)
    path.push('props', 'children')
  if (Array.isArray(found())) path.push((location.item as Fiber).index)
  if (!ownValue(found(), 'props')) return
  const parentProps = copyWith(location, parent.pendingProps, [...path, 'props'], props)
  rendererOf(location.root)!.overrideProps!(parent, [], parentProps)
}
