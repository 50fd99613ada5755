import type { Node } from '@babel/types'

export type { Node, Program } from '@babel/types'

const CHILDREN = Symbol()

/** A node's children, in no certain order. They are cached on the node, as every lookup descends from the root. */
export function childrenOf(node: Node & { [CHILDREN]?: Node[] }): readonly Node[] {
  if (node[CHILDREN]) return node[CHILDREN]
  const children: Node[] = []
  for (const value of Object.values(node) as unknown[]) {
    if (typeof value !== 'object') continue
    if (isNode(value)) children.push(value)
    else if (Array.isArray(value)) for (const each of value) if (isNode(each)) children.push(each)
  }
  return (node[CHILDREN] = children)
}

/** The nodes that contain an offset, from the root to the innermost. */
export function pathAt(root: Node, offset: number): Node[] {
  const path: Node[] = []
  const contains = ({ start, end }: Node): boolean => start! <= offset && offset < end!
  for (let node: Node | undefined = root; node; node = childrenOf(node).find(contains)) path.push(node)
  return path
}

/** Visits a node and all below it, parents first. The children of a node for which `visit` gives false are left out. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root]
  for (let node; (node = pending.pop());)
    if (visit(node) !== false) for (const child of childrenOf(node).toReversed()) pending.push(child)
}

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === 'string'
}
