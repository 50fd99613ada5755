import type { TreeAdapter } from '../../src/core/adapter.ts'

/** A name in lower case is an element. `#text` and `#group` are not nodes. */
export interface Plain {
  name: string
  props: Record<string, unknown>
  children: Plain[]
  parent?: Plain
}

export function plain(name: string, props: Plain['props'] = {}, children: (Plain | string)[] = []): Plain {
  const node: Plain = {
    name,
    props,
    children: children.map((child) => (typeof child === 'string' ? plain('#text', { text: child }) : child)),
  }
  for (const child of node.children) Object.defineProperty(child, 'parent', { value: node })
  return node
}

export function chainOf(levels: number, name: string, leaf: Plain): Plain {
  let node = leaf
  for (let level = 0; level < levels; level++) node = plain(name, {}, [node])
  return node
}

export const isNode = ({ name }: Plain) => !name.startsWith('#')
export const isElement = ({ name }: Plain) => /^[a-z]+$/.test(name)

export function ancestorsOf(item: Plain): Plain[] {
  const ancestors = []
  for (let up = item.parent; up; up = up.parent) if (isNode(up)) ancestors.push(up)
  return ancestors.reverse()
}

export const plainAdapter: TreeAdapter<Plain> = {
  child: (parent, _previous, index) => parent.children[index],
  name: (node) => node.name,
  isNode,
  isElement,
  ancestors: ancestorsOf,
  ids: ({ props }) => [props.id, props.key].filter((id) => typeof id === 'string'),
  props: (node) => node.props,
  kind: (node) => (isElement(node) ? 'element' : 'function'),
  text: (item) => (item.name === '#text' ? (item.props.text as string) : ''),
}
