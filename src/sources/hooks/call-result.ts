// Where the result of a call goes: into which variables, and into which part of the calling function's result.
import { chainFlows, flowFrom, type Flow, type KeyPath } from '../../fiber/state/hooks/value-flow.ts'
import { bare, calleeNameOf, isFunction, keyOf, passedOnBy, returnsOf } from '../syntax/expressions.ts'
import type { FunctionNode } from '../syntax/expressions.ts'
import { pathsToName } from '../syntax/scope.ts'
import type { Node, Program } from '../syntax/walk.ts'
import { fixedKeyOf, isGeneratedName, patternTextOf, variablesIn } from './patterns.ts'
import { declaratorOf, returnedFlowsOf } from './returned-flows.ts'

export interface CallResult {
  /** What receives the result: a name, or a pattern such as `[open, setOpen]`. */
  target: string | null
  /** The first element of an array pattern. */
  firstElement?: string
  /** What is read of the result before it is received, as in `useRef().current`. */
  access: KeyPath
  /** The variables that get a part of the result. */
  variables: SourceVariable[]
  /** The parts of the result that the calling function returns. */
  returned: Flow<null>[]
  /** Where the calling function's result has functions that it defines. */
  returnedFunctions: KeyPath[]
}

export interface SourceVariable {
  name: string
  flow: Flow<unknown>
  /** Whether it is called, and so is no data. */
  isCalled: boolean
  /** If so, it may no longer hold what the call gave it. */
  isReassigned?: boolean
  /** The properties that are read of it. */
  keysRead: string[]
}

/** `path` leads from the root to the call. */
export function resultOf(path: readonly Node[], text: string): CallResult {
  const call = path.at(-1)!
  const access: (string | number)[] = []
  let at = path.length - 1
  for (; at > 0; at--) {
    const outer = path[at - 1]!
    const isRead = outer.type === 'MemberExpression' && outer.object === path[at]
    const key = isRead ? fixedKeyOf(outer.property, outer.computed) : undefined
    if (key !== undefined) access.push(key)
    else if (passedOnBy(outer) !== path[at] || outer.type === 'AssignmentExpression') break
  }
  const receiver = path[at - 1]
  const pattern = patternOf(receiver, path[at]!)
  const first = pattern?.type === 'ArrayPattern' ? pattern.elements[0] : null
  const owner = path.findLast(isFunction)
  const flows = owner ? returnedFlowsOf(owner) : []
  const returned = flows.filter(({ source }) => source === call).map((flow) => ({ ...flow, source: null }))
  // A hook may subscribe to a store here and read it elsewhere, through code that cannot be followed.
  const onlySubscribes =
    receiver?.type === 'ExpressionStatement' && calleeNameOf(call) === 'useSyncExternalStore'
  if (onlySubscribes && owner && returnsOf(owner).some((each) => isPlainCall(owner, each)))
    returned.push({ ...flowFrom(null), spreadExcept: [], isInferred: true })
  const isDeclared = owner && receiver?.type === 'VariableDeclarator'
  return {
    target: pattern ? patternTextOf(pattern) : null,
    firstElement: (first && patternTextOf(first)) ?? undefined,
    access,
    variables: isDeclared ? sourceVariablesOf(variablesIn(pattern, access), owner, text) : [],
    returned,
    returnedFunctions: flows
      .filter(({ source, from }) => isFunction(source) && !from.length)
      .map(({ to }) => to),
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

/** Includes the variables of a later `const { data } = query`. */
function sourceVariablesOf(
  flows: Flow<string>[],
  owner: FunctionNode,
  text: string,
  depth = 0,
): SourceVariable[] {
  return flows.flatMap((flow) => {
    const name = flow.source
    if (isGeneratedName(name)) return []
    const variable: SourceVariable = { name, flow, isCalled: false, keysRead: [] }
    const destructured: Flow<string>[] = []
    for (const use of pathsToName({ text, program: owner as Node as Program }, name)) {
      const [outer, parent, node] = [use.at(-3), use.at(-2)!, use.at(-1)!]
      if (isAssigned(use)) return { ...variable, keysRead: [], isReassigned: true }
      if ('callee' in parent && parent.callee === node) variable.isCalled = true
      const isMethod = outer && 'callee' in outer && outer.callee === parent
      const key = 'object' in parent && parent.object === node && !isMethod ? keyOf(parent) : undefined
      if (key !== undefined && !variable.keysRead.includes(key)) variable.keysRead.push(key)
      const isDestructured = parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern'
      if (!isDestructured || parent.init !== node || use.at(-4) !== owner.body || depth > 0) continue
      for (const part of variablesIn(parent.id)) {
        variable.keysRead.push(`${part.from[0]}`)
        destructured.push(...chainFlows([{ ...flow, source: part.source }], part))
      }
    }
    return [variable, ...sourceVariablesOf(destructured, owner, text, depth + 1)]
  })
}

function isAssigned(use: readonly Node[]): boolean {
  const node = use.at(-1) as Node & { name: string }
  return use.some((outer) => {
    if (outer.type === 'UpdateExpression') return outer.argument === node
    return (
      outer.type === 'AssignmentExpression' &&
      variablesIn(outer.left).some(({ source }) => source === node.name)
    )
  })
}

/** Whether an expression is always the result of a call that is no hook's. */
function isPlainCall(owner: FunctionNode, expression: Node, depth = 0): boolean {
  const node = bare(expression)
  if (node.type === 'CallExpression') return !calleeNameOf(node).startsWith('use')
  const { id, init } = declaratorOf(owner, node) ?? {}
  // oxlint-disable-next-line no-restricted-properties -- a syntax node, not a fiber
  const choices = node.type === 'ConditionalExpression' ? [node.consequent, node.alternate] : [init]
  if (depth > 5 || (id && id.type !== 'Identifier')) return false
  return choices.every((each) => each && isPlainCall(owner, each, depth + 1))
}
