// An element in the source, whether it is written as JSX or as what JSX is compiled to.
import type { JSXElement, JSXFragment } from '@babel/types'
import { bare, calleeNameOf, identifierOf, isCall, keyOf, stringOf } from './expressions.ts'
import type { Node } from './walk.ts'

export interface SourceElement {
  /** The expression of its type. Absent for a DOM element and a fragment. */
  type?: Node
  /** Set for a DOM element. */
  tagName?: string
  /** Several children are a list. `key` and `ref` are left out. */
  props: Map<string, Node | Node[]>
  /** Whether a spread may add props. */
  hasSpread: boolean
  /** The props that come before a spread, and so may have another value. */
  overridable: Set<string>
}

export function elementOf(node: Node): SourceElement | undefined {
  if (node.type === 'JSXElement' || node.type === 'JSXFragment') return fromJsx(node)
  const callee = calleeNameOf(node)
  if (!isCall(node) || !/^(?:jsxs?|jsxDEV|createElement)$/.test(callee)) return undefined
  const [type, props, ...children] = node.arguments.map(bare)
  if (!type) return undefined
  const element = emptyElement(type, stringOf(type))
  addProps(element, props)
  return withChildren(element, callee === 'createElement' ? children : [])
}

export function isFragment({ type, tagName }: SourceElement): boolean {
  return !type && !tagName
}

function fromJsx(node: JSXElement | JSXFragment): SourceElement {
  const { name: type, attributes = [] } = node.type === 'JSXElement' ? node.openingElement : {}
  const element = emptyElement(type, /^[a-z][^]*/.exec(identifierOf(type) ?? '')?.[0])
  for (const attribute of attributes) {
    if (attribute.type === 'JSXSpreadAttribute') addSpread(element)
    else addProp(element, identifierOf(attribute.name), attribute.value ?? attribute)
  }
  // JSX drops white space that has a line break in it, and braces that hold only a comment.
  const children = node.children.filter((child) =>
    child.type === 'JSXText'
      ? /[^ \t\r\n]|^[ \t]+$/.test(child.value)
      : bare(child).type !== 'JSXEmptyExpression',
  )
  return withChildren(element, children)
}

function emptyElement(type: Node | undefined, tagName: string | undefined): SourceElement {
  const isComponent =
    type && !tagName && !/^_?Fragment(?:\$?\d+)?$/.test(identifierOf(type) ?? keyOf(type) ?? '')
  return {
    type: isComponent ? type : undefined,
    tagName,
    props: new Map(),
    hasSpread: false,
    overridable: new Set(),
  }
}

function addProps(element: SourceElement, props: Node | undefined): void {
  if (!props || props.type === 'NullLiteral') return
  if (props.type === 'ObjectExpression')
    for (const each of props.properties)
      addProp(element, keyOf(each), each.type === 'ObjectProperty' ? each.value : each)
  else if (
    isCall(props) &&
    /^(?:extends|assign|objectSpread|spreadValues|spreadProps)$/.test(calleeNameOf(props))
  )
    for (const part of props.arguments) addProps(element, bare(part))
  else addSpread(element)
}

function addProp(element: SourceElement, name: string | undefined, value: Node | Node[]): void {
  if (name === undefined) return addSpread(element)
  if (name !== 'key' && name !== 'ref') element.props.set(name, value)
  element.overridable.delete(name)
}

function addSpread(element: SourceElement): void {
  element.hasSpread = true
  element.overridable = new Set(element.props.keys())
}

function withChildren(element: SourceElement, children: Node[]): SourceElement {
  if (children.length > 0) addProp(element, 'children', children.length === 1 ? children[0]! : children)
  return element
}
