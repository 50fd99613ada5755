// Where the result of a call goes: into which variables, and out of the function as which part of its result.
import type { Function as FunctionNode } from '@babel/types'
import type { KeyPath } from '../../fiber/state/hooks/hook-trees.ts'
import { walk, type Node } from '../syntax/walk.ts'
import { bare, isFunction, passedOnBy, walkStatements } from '../syntax/expressions.ts'

export interface CallResult {
  /** What receives the result: a name, or a pattern such as `[open, setOpen]`. */
  target: string | null
  /** The first element of an array pattern. */
  firstElement?: string
  /** What is read of the result before it is received, as in `useRef().current`. */
  access: KeyPath
  /** The variables that hold a part of the result for good. */
  bindings: { name: string; path: KeyPath }[]
  /** The parts of the result that the function returns, and where they are in what it returns. */
  returned: { from: KeyPath; to: KeyPath }[]
}

const MAX_NAMES_IN_PATTERN = 4
/** What Babel, TypeScript and React Compiler call the variables that they add. */
const GENERATED = /^(?:_(?:use|React\$|ref\d*$|[a-z]$)|t\d+$)/

/** `path` leads from the root to the call. */
export function resultOf(path: readonly Node[]): CallResult {
  const access: (string | number)[] = []
  let at = path.length - 1
  for (; at > 0; at--) {
    const outer = path[at - 1]!
    const isRead = outer.type === 'MemberExpression' && outer.object === path[at]
    const key = isRead ? fixedKeyOf(outer.property, outer.computed) : undefined
    if (key !== undefined) access.push(key)
    else if (passedOnBy(outer) !== path[at] || outer.type === 'AssignmentExpression') break
  }
  const [receiver, declaration, block] = [path[at - 1], path[at - 2], path[at - 3]]
  const pattern = patternOf(receiver, path[at]!)
  const owner = path.findLast(isFunction)
  const exits = owner ? exitsOf(soleReturnOf(owner)) : []

  const isConstant = declaration?.type === 'VariableDeclaration' && declaration.kind === 'const'
  const bindings = (receiver?.type === 'VariableDeclarator' ? bindingsOf(pattern, access) : []).filter(
    ({ name }) => !GENERATED.test(name) && (isConstant || (owner && !isAssignedIn(owner, name))),
  )
  // In an inner block, the name that is returned could be another variable's.
  const inScope = block === owner?.body ? bindings : []
  const returned = exits.flatMap(({ node, to }) =>
    node === bare(path[at]!)
      ? { from: access, to }
      : inScope
          .filter(({ name }) => node.type === 'Identifier' && node.name === name)
          .map(({ path: from }) => ({ from, to })),
  )
  const first = pattern?.type === 'ArrayPattern' ? pattern.elements[0] : null
  return {
    target: pattern ? textOf(pattern) : null,
    firstElement: (first && textOf(first)) ?? undefined,
    access,
    bindings,
    returned,
  }
}

function patternOf(receiver: Node | undefined, value: Node): Node | undefined {
  if (receiver?.type === 'VariableDeclarator' && receiver.init === value) return receiver.id
  if (receiver?.type === 'AssignmentExpression' && receiver.operator === '=' && receiver.right === value)
    return receiver.left
  if (receiver?.type === 'ObjectProperty' && receiver.value === value && !receiver.computed)
    return receiver.key
  return undefined
}

function textOf(pattern: Node): string | null {
  const listed = (parts: (Node | null)[]): string => {
    const names = parts.map((part) => (part ? (textOf(part) ?? '_') : ''))
    return (
      names.length > MAX_NAMES_IN_PATTERN ? [...names.slice(0, MAX_NAMES_IN_PATTERN), '…'] : names
    ).join(', ')
  }
  switch (pattern.type) {
    case 'Identifier':
      return GENERATED.test(pattern.name) ? null : pattern.name
    case 'AssignmentPattern':
      return textOf(pattern.left)
    case 'ObjectProperty':
      return textOf(/^(?:Object|Array)Pattern/.test(pattern.value.type) ? pattern.key : pattern.value)
    case 'RestElement':
      return `...${textOf(pattern.argument) ?? ''}`
    case 'ArrayPattern':
      return `[${listed(pattern.elements)}]`
    case 'ObjectPattern':
      return `{ ${listed(pattern.properties)} }`
    default:
      return null
  }
}

/** A variable with a default may not hold what was returned, and is left out. */
function bindingsOf(pattern: Node | null | undefined, path: KeyPath): CallResult['bindings'] {
  if (pattern?.type === 'Identifier') return [{ name: pattern.name, path }]
  if (pattern?.type === 'ArrayPattern')
    return pattern.elements.flatMap((element, index) => bindingsOf(element, [...path, index]))
  return (pattern?.type === 'ObjectPattern' ? pattern.properties : []).flatMap((property) => {
    if (property.type !== 'ObjectProperty') return []
    const key = fixedKeyOf(property.key, property.computed)
    return key === undefined ? [] : bindingsOf(property.value, [...path, key])
  })
}

/** The expressions in a returned value, each with its place there. */
function exitsOf(returned: Node | null | undefined, to: KeyPath = []): { node: Node; to: KeyPath }[] {
  const node = returned && bare(returned)
  if (!node) return []
  if (node.type === 'ArrayExpression') {
    const spread = node.elements.findIndex((element) => element?.type === 'SpreadElement')
    const fixed = spread < 0 ? node.elements : node.elements.slice(0, spread)
    return fixed.flatMap((element, index) => exitsOf(element, [...to, index]))
  }
  if (node.type !== 'ObjectExpression') return [{ node, to }]
  // A spread or a computed key may overwrite whatever comes before it.
  const last = node.properties.findLastIndex((each) => each.type === 'SpreadElement' || each.computed)
  return node.properties
    .slice(last + 1)
    .flatMap((each) =>
      each.type === 'ObjectProperty' ? exitsOf(each.value, [...to, fixedKeyOf(each.key, false)!]) : [],
    )
}

function isAssignedIn(owner: FunctionNode, name: string): boolean {
  let isAssigned = false
  walk(owner.body, (node) => {
    const target =
      node.type === 'AssignmentExpression'
        ? node.left
        : node.type === 'UpdateExpression'
          ? node.argument
          : null
    isAssigned ||= bindingsOf(target, []).some((binding) => binding.name === name)
    return !isAssigned
  })
  return isAssigned
}

/** What a function returns, if it has just one way out. */
function soleReturnOf({ body }: FunctionNode): Node | null | undefined {
  if (body.type !== 'BlockStatement') return body
  const returned: (Node | null | undefined)[] = []
  walkStatements(body, (node) => node.type === 'ReturnStatement' && returned.push(node.argument))
  return returned.length === 1 ? returned[0] : undefined
}

/** The name or position of a member, where the source fixes it. */
function fixedKeyOf(key: Node, isComputed: boolean): string | number | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return key.value
  return key.type === 'Identifier' && !isComputed ? key.name : undefined
}
