import { ownValue } from '../../core/own-value.ts'
import type { Fiber, FiberRoot } from '../internals.ts'
import { CONTAINER_KEY, FIBER_KEY, ROOT_KEY } from '../versions.ts'

/** Marks the host of Fiberscope's own UI, which no inspector lists and no rule covers. */
export const UI_ATTRIBUTE = 'data-fiberscope-ui'

function valueUnder(node: Node, key: RegExp): unknown {
  for (const name of Object.keys(node)) {
    const value = key.test(name) && ownValue(node, name)
    if (value) return value
  }
  return undefined
}

/** The fiber of a DOM node that React made. It may be the stale alternate. */
export function fiberOfDom(node: Node): Fiber | undefined {
  return valueUnder(node, FIBER_KEY) as Fiber | undefined
}

/** The root that renders into a container. */
export function rootOfContainer(node: Node): FiberRoot | undefined {
  const link = valueUnder(node, ROOT_KEY)
  if (!link) return undefined
  const root = ownValue(link, 'stateNode') ?? ownValue(link, '_internalRoot') ?? link
  return ownValue(root, 'containerInfo') ? (root as FiberRoot) : undefined
}

/** The key under which a copy of React marks its containers. */
export function containerKeyOf(container: Node): string | undefined {
  return Object.keys(container).find((key) => CONTAINER_KEY.test(key))
}

export function isInOwnUi(start: Node): boolean {
  for (let node: Node | null = start; node; node = composedParent(node))
    if (isDomElement(node) && Element.prototype.hasAttribute.call(node, UI_ATTRIBUTE)) return true
  return false
}

/** True for a DOM node of any frame. False for other renderers' nodes, and for objects that imitate one. */
export function isDomNode(value: unknown): value is Node {
  try {
    // The platform's own method throws on any other receiver.
    Node.prototype.hasChildNodes.call(value)
    return true
  } catch {
    return false
  }
}

export function isDomElement(value: unknown): value is Element {
  return isDomNode(value) && nodeField(value, 'nodeType') === 1
}

/** A form's controls shadow its properties by their names, so this asks the platform's own getter. */
export function nodeField<Name extends keyof Node>(node: Node, name: Name): Node[Name] {
  return Reflect.get(Node.prototype, name, node)
}

/** The parent, or for a shadow root its host. */
export function composedParent(node: Node): Node | null {
  return nodeField(node, 'parentNode') ?? (node.nodeType === 11 ? ((node as ShadowRoot).host ?? null) : null)
}

/** Like `contains`, through shadow roots too. */
export function composedContains(outer: Node, inner: Node | null): boolean {
  while (inner && inner !== outer) inner = composedParent(inner)
  return inner !== null
}
