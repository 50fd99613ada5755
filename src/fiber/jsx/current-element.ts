// A fiber keeps the stack of the element that mounted it, also once a hot update has moved that JSX.
import { ownValue } from '../../core/own-value.ts'
import { layersOf } from '../components/component-types.ts'
import { elementIn } from '../components/elements.ts'
import { onOriginsChange } from '../components/origins.ts'
import {
  FRAGMENT,
  isHost,
  isServerItem,
  PORTAL,
  PROVIDER,
  SIMPLE_MEMO,
  type Fiber,
  type Item,
} from '../internals.ts'
import type { Location } from '../tree/locate.ts'
import { jsxOwnerOf, type JsxOwner } from './jsx-site.ts'

let sinceOriginsChanged = {}
onOriginsChange(() => (sinceOriginsChanged = {}))

/** A cache key that changes when a node's JSX may have moved. The node must have an owner. */
export function codeVersionOf(node: Item | JsxOwner): object {
  if (!isServerOutput(node)) return (jsxOwnerOf(node) as Fiber).type as object
  // Each run on the server makes new props, which a plain `memo` may not take. The two fibers of a node can disagree
  // about which run is its owner.
  const { tag, memoizedProps } = node as Fiber
  return tag === SIMPLE_MEMO ? sinceOriginsChanged : ((memoizedProps as object | null) ?? sinceOriginsChanged)
}

/** Whether Fast Refresh has replaced a node's owner in place. */
export function hasRefreshedOwner(node: Item | JsxOwner): boolean {
  const owner = jsxOwnerOf(node)
  return !!owner && 'tag' in owner && !layersOf(owner.elementType).includes(owner.type as object)
}

/** Whether a node is a fiber whose JSX ran on a server, where the code may have changed since it mounted. */
export function isServerOutput(node: Item | JsxOwner): boolean {
  const owner = jsxOwnerOf(node)
  return 'tag' in node && !isServerItem(node) && !!owner && !('tag' in owner)
}

/** The element that a node was last given, if its parent holds it. What a component returns is not kept. */
export function currentElementOf({ item, path }: Location): { props: unknown; stack?: Error } | undefined {
  const parent = path.at(-2)
  if (!parent || isServerItem(item)) return undefined
  const isList = parent.tag === FRAGMENT || parent.tag === PORTAL
  const children = isList ? parent.memoizedProps : ownValue(parent.memoizedProps, 'children')
  const element = elementIn(Array.isArray(children) ? ownValue(children, item.index) : children)
  const [type, props, stack] = ['type', 'props', '_debugStack'].map((key) => ownValue(element, key))
  // A `memo` that was spared a render keeps its earlier props.
  const isPlaced =
    (isList || isHost(parent) || parent.tag === PROVIDER) && type !== Symbol.for('react.fragment')
  if (!element || !(isPlaced || props === item.memoizedProps)) return undefined
  return { props, stack: typeof stack === 'object' && stack ? (stack as Error) : undefined }
}
