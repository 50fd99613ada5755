// What a development build records of the JSX that made a node.
import { ownValue } from '../../core/own-value.ts'
import { FORWARD_REF, isServerItem, type DebugInfo, type Fiber, type Item } from '../internals.ts'
import type { SourceLocation } from '../source-location.ts'
import { isSameItem } from '../tree/item-map.ts'
import { outerFiber } from '../tree/nodes.ts'

/** Up to React 18 the compiler records the location. From 19.1, React keeps the stack of the JSX's call. */
export type JsxSite = SourceLocation | { stack: Error }

interface Records {
  _debugSource?: { fileName?: unknown; lineNumber?: unknown; columnNumber?: unknown } | null
  _debugStack?: unknown
  debugStack?: unknown
}

/** The component whose JSX created a node: a fiber, or the record of a Server Component. */
export type JsxOwner = Fiber | DebugInfo

export function jsxOwnerOf(node: Item | JsxOwner): JsxOwner | null {
  const record = recordOf(node)
  return ('tag' in record ? record._debugOwner : record.owner) ?? null
}

/** Null for a Server Component, too. */
export function ownerFiberOf(node: Item | JsxOwner): Item | null {
  const owner = jsxOwnerOf(node)
  return owner && 'tag' in owner ? owner : null
}

/** Whether a node is in the JSX of this component. */
export function isOwnedBy(node: Item, component: Item): boolean {
  const owner = jsxOwnerOf(node)
  if (!owner || isServerItem(component)) return owner === recordOf(component)
  return 'tag' in owner && isSameItem(outerFiber(owner), component)
}

/** The node that the JSX itself created. For a `css` prop, Emotion's JSX runtime creates a wrapper in the type's place. */
export function asWritten<Node extends Item | JsxOwner>(node: Node): Node | Item {
  const owner = ownerFiberOf(node)
  const type =
    owner?.tag === FORWARD_REF && ownValue(owner.memoizedProps, '__EMOTION_TYPE_PLEASE_DO_NOT_USE__')
  return type && type === (node as Fiber).elementType ? owner : node
}

export function jsxSiteOf(node: Item | JsxOwner): JsxSite | null {
  const { _debugSource: source, _debugStack, debugStack } = recordOf(node) as Records
  const stack = _debugStack ?? debugStack
  if (typeof stack === 'object' && stack !== null) return { stack: stack as Error }
  const { fileName: file, lineNumber: line, columnNumber: column } = source ?? {}
  if (typeof file !== 'string' || !Number.isInteger(line)) return null
  return { file, line: line as number, column: Number.isInteger(column) ? (column as number) : 1 }
}

function recordOf(node: Item | JsxOwner): JsxOwner {
  return 'tag' in node && isServerItem(node) ? node.info : node
}
