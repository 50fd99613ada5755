// Tests on expressions that see through TypeScript's syntax and compilers' output.
import type { CallExpression, Class, Function as FunctionNode } from '@babel/types'
import { walk, type Node } from './walk.ts'

export type { FunctionNode }

/** The expression that a node merely passes on, as `a as B`, `(0, a)` and `exports.a = a` pass on `a`. */
export function passedOnBy(node: Node): Node | undefined {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
    case 'JSXExpressionContainer':
      return node.expression
    case 'SequenceExpression':
      return node.expressions.at(-1)
    case 'AssignmentExpression':
      return node.operator === '=' ? node.right : undefined
    default:
      return undefined
  }
}

export function bare(node: Node): Node {
  for (let inner; (inner = passedOnBy(node));) node = inner
  return node
}

export function isFunction(node: Node | undefined): node is FunctionNode {
  return /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|(?:Object|Class|ClassPrivate)Method)$/.test(
    node?.type ?? '',
  )
}

export function isClass(node: Node | undefined): node is Class {
  return node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression'
}

export function isCall(node: Node | undefined): node is CallExpression {
  return node?.type === 'CallExpression'
}

/** The text of a string, or of a template with no expression in it. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  return node?.type === 'TemplateLiteral' && node.quasis.length === 1
    ? node.quasis[0]!.value.cooked
    : undefined
}

export function identifierOf(node: Node | null | undefined): string | undefined {
  return node?.type === 'Identifier' || node?.type === 'JSXIdentifier' ? node.name : undefined
}

/** The `b` of `a.b`, `a['b']` or `{ b: c }`. */
export function keyOf(node: Node): string | undefined {
  const key = 'property' in node ? node.property : 'key' in node ? node.key : undefined
  return 'computed' in node && node.computed ? stringOf(key) : (identifierOf(key) ?? stringOf(key))
}

/** The value of an object literal's property. Null if a spread or a computed key may set it. */
export function propertyOf(object: Node, key: string): Node | null | undefined {
  if (object.type !== 'ObjectExpression') return null
  const found = object.properties.findLast((each) => (keyOf(each) ?? key) === key)
  if (!found) return undefined
  return keyOf(found) === undefined ? null : found.type === 'ObjectProperty' ? found.value : found
}

/** `memo` for a call of `memo`, `React.memo`, `(0, _react.memo)`, `_memo.default` or `memo$1`. */
export function calleeNameOf(node: Node): string {
  if (!isCall(node)) return ''
  const callee = bare(node.callee)
  const isDefault = callee.type === 'MemberExpression' && keyOf(callee) === 'default'
  const name = identifierOf(isDefault ? callee.object : callee) ?? keyOf(callee) ?? ''
  return name.replace(/^_+|\$?\d+$/g, '')
}

/** What a call wraps, if that makes no node of its own but renders in the wrapper's. */
export function wrappedBy(node: Node): Node | undefined {
  return /(?:[mM]emo|[fF]orwardRef|^observer)$/.test(calleeNameOf(node))
    ? (node as CallExpression).arguments[0]
    : undefined
}

/** What a function returns, in any branch. */
export function returnsOf({ body }: FunctionNode): Node[] {
  if (body.type !== 'BlockStatement') return [body]
  const returned: Node[] = []
  walkStatements(
    body,
    (node) => node.type === 'ReturnStatement' && node.argument && returned.push(node.argument),
  )
  return returned
}

/** Visits the statements of a block and of the blocks in it, but not those of inner functions. */
export function walkStatements(block: Node, visit: (node: Node) => unknown): void {
  walk(block, (node) => {
    visit(node)
    return node === block || /Statement$|^(?:SwitchCase|CatchClause|ExportNamedDeclaration)$/.test(node.type)
  })
}
