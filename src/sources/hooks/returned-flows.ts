// Finds which results of its calls a function returns, and where in the returned value they are.
import type { VariableDeclarator } from '@babel/types'
import {
  chainFlows,
  excluding,
  flowFrom,
  flowsAt,
  isWhole,
  type Exclusion,
  type Flow,
} from '../../fiber/state/hooks/value-flow.ts'
import { bare, calleeNameOf, identifierOf, isFunction, keyOf, walkStatements } from '../syntax/expressions.ts'
import type { FunctionNode } from '../syntax/expressions.ts'
import { bindingAt } from '../syntax/scope.ts'
import { pathAt, walk, type Node } from '../syntax/walk.ts'
import { fixedKeyOf, variablesIn } from './patterns.ts'

/** Its source is a call, or a function literal. */
type NodeFlow = Flow<Node>

/** How a test comes out, provided that the value in question is none of what is excluded. */
type Outcome = { is: boolean; excludes: Exclusion[] } | undefined

const MAX_STEPS = 5000
const REORDERS = /^(?:copyWithin|fill|pop|reverse|shift|sort|splice|unshift)$/
const cache = new WeakMap<Node, readonly NodeFlow[]>()

export function returnedFlowsOf(owner: FunctionNode): readonly NodeFlow[] {
  if (!cache.has(owner)) cache.set(owner, new FlowAnalysis(owner).returned(owner))
  return cache.get(owner)!
}

/** The variable declaration that an identifier refers to, if it is inside the function. */
export function declaratorOf(owner: FunctionNode, node: Node): VariableDeclarator | undefined {
  const { declaration } =
    (node.type === 'Identifier' && bindingAt(pathAt(owner, node.start!), node.name)) || {}
  return declaration?.type === 'VariableDeclarator' ? declaration : undefined
}

/** Each returned expression, and each `return` that has none. */
function exitsOf({ body }: FunctionNode): Node[] {
  if (body.type !== 'BlockStatement') return [body]
  const exits: Node[] = []
  walkStatements(body, (node) => node.type === 'ReturnStatement' && exits.push(node.argument ?? node))
  return exits
}

/** Whether a statement may end without a `return` or a `throw`. */
function canFallThrough(node: Node | null | undefined): boolean {
  switch (node?.type) {
    case 'BlockStatement':
      return node.body.every(canFallThrough)
    case 'IfStatement':
      // oxlint-disable-next-line no-restricted-properties -- a syntax node, not a fiber
      return canFallThrough(node.consequent) || canFallThrough(node.alternate)
    case 'TryStatement':
      return canFallThrough(node.block) || (!!node.handler && canFallThrough(node.handler.body))
    default:
      return node?.type !== 'ReturnStatement' && node?.type !== 'ThrowStatement'
  }
}

/** What a node writes to, if anything. */
function targetOf(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left
  if (node.type === 'UpdateExpression') return node.argument
  if (node.type === 'UnaryExpression') return node.operator === 'delete' ? node.argument : undefined
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const method = keyOf(node.callee) ?? ''
  if (REORDERS.test(method)) return node.callee
  const [object] = node.arguments
  return identifierOf(node.callee.object) === 'Object' && /^(?:assign|definePropert)/.test(method) && object
    ? ({ ...node.callee, object } as Node)
    : undefined
}

class FlowAnalysis {
  readonly #owner: FunctionNode
  readonly #flows = new Map<Node, readonly NodeFlow[]>()
  #writes: { node: Node; target: Node }[] | undefined

  constructor(owner: FunctionNode) {
    this.#owner = owner
  }

  /** A flow counts if each `return` either has it or cannot be reached while it holds. */
  returned(owner: FunctionNode): NodeFlow[] {
    const exits = exitsOf(owner)
    if (owner.body.type === 'BlockStatement' && canFallThrough(owner.body)) return []
    return this.#flowsOf(exits.at(-1)).flatMap((flow) =>
      exits
        .slice(0, -1)
        .reduce(
          (flows, exit) =>
            flows.flatMap((each) => this.#alsoIn(exit, each) ?? this.#unlessReached(exit, each)),
          [flow],
        ),
    )
  }

  #flowsOf(expression: Node | null | undefined): readonly NodeFlow[] {
    if (!expression || this.#flows.size > MAX_STEPS) return []
    // The empty list ends a cycle of variables.
    if (!this.#flows.has(expression))
      this.#flows.set(expression, []).set(expression, this.#find(bare(expression)))
    return this.#flows.get(expression)!
  }

  #find(node: Node): readonly NodeFlow[] {
    if (node.type === 'ObjectMethod' && node.kind === 'get') return this.returned(node)
    if (node.type === 'CallExpression' || isFunction(node)) return [flowFrom(node)]
    const under = (key: string | number, value: Node | null): NodeFlow[] =>
      this.#flowsOf(value).map((flow) => ({ ...flow, to: [key, ...flow.to] }))
    switch (node.type) {
      case 'Identifier':
        return this.#flowsOfVariable(node, node.name)
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const key = fixedKeyOf(node.property, node.computed)
        // A ref may have been written since the render read it, as in `usePrevious`.
        const isRef = key === 'current' && bare(node.object).type !== 'CallExpression'
        return key === undefined || isRef ? [] : flowsAt(this.#flowsOf(node.object), [key])
      }
      case 'ArrayExpression': {
        const spread = node.elements.findIndex((element) => element?.type === 'SpreadElement')
        return node.elements.slice(0, spread < 0 ? undefined : spread).flatMap((each, at) => under(at, each))
      }
      case 'ObjectExpression': {
        // A spread or a computed key may overwrite whatever comes before it.
        const last = node.properties.findLastIndex((each) => keyOf(each) === undefined)
        const [spread, fixed] = [node.properties[last], node.properties.slice(last + 1)]
        const copy = { ...flowFrom(null), spreadExcept: fixed.map((each) => keyOf(each)!) }
        return [
          ...(spread?.type === 'SpreadElement' ? chainFlows(this.#flowsOf(spread.argument), copy) : []),
          ...fixed.flatMap((each) => under(keyOf(each)!, each.type === 'ObjectProperty' ? each.value : each)),
        ]
      }
      case 'LogicalExpression':
        return this.#flowsOf(node.operator === '??' ? node.left : null)
          .filter(isWhole)
          .map((flow) => excluding(flow, ['undefined', 'null']))
      case 'ConditionalExpression': {
        // oxlint-disable-next-line no-restricted-properties -- a syntax node, not a fiber
        const { test, consequent, alternate } = node
        const taken = (branch: boolean, flow: NodeFlow): NodeFlow[] => {
          const outcome = this.#decide(test, flow)
          return outcome?.is === branch ? [excluding(flow, outcome.excludes)] : []
        }
        return [
          ...this.#flowsOf(consequent).flatMap((flow) => this.#alsoIn(alternate, flow) ?? taken(true, flow)),
          ...this.#flowsOf(alternate).flatMap((flow) =>
            this.#alsoIn(consequent, flow) ? [] : taken(false, flow),
          ),
        ]
      }
      default:
        return []
    }
  }

  #flowsOfVariable(node: Node, name: string): NodeFlow[] {
    const declarator = declaratorOf(this.#owner, node)
    const variable = variablesIn(declarator?.id).find(({ source }) => source === name)
    let flows = variable ? chainFlows(this.#flowsOf(declarator!.init), variable) : []
    for (const write of flows.length > 0 ? this.#writesBefore(node, name) : []) {
      // A write to a property changes only an object that the function built.
      const isProperty = write.target.type === 'MemberExpression'
      flows = flows.flatMap((flow) =>
        isProperty && isWhole(flow) ? flow : this.#unlessReached(write.node, flow),
      )
    }
    return flows
  }

  #writesBefore(read: Node, name: string): { node: Node; target: Node }[] {
    if (!this.#writes) {
      const writes = (this.#writes = [] as { node: Node; target: Node }[])
      walk(this.#owner.body, (node) => {
        const target = targetOf(node)
        if (target) writes.push({ node, target })
      })
    }
    return this.#writes.filter(({ node, target }) => {
      while (target.type === 'MemberExpression') target = target.object
      if (!variablesIn(target).some(({ source }) => source === name)) return false
      // In a callback or a loop, a write may come first wherever it is written.
      const mayComeFirst = (outer: Node): boolean => isFunction(outer) || /^(?:For|While|Do)/.test(outer.type)
      return node.start! < read.start! || pathAt(this.#owner.body, node.start!).some(mayComeFirst)
    })
  }

  /** The flow with the guards of both, if an expression has it too. */
  #alsoIn(expression: Node, flow: NodeFlow): NodeFlow[] | undefined {
    const shape = ({ from, to, spreadExcept }: NodeFlow): string => JSON.stringify([from, to, spreadExcept])
    const other = this.#flowsOf(expression).find(
      (each) => each.source === flow.source && shape(each) === shape(flow),
    )
    return other && [{ ...flow, guards: [...flow.guards, ...other.guards] }]
  }

  /** The flow, guarded so that a node cannot run in a render that commits. Empty if no guard does that. */
  #unlessReached(node: Node, flow: NodeFlow): NodeFlow[] {
    const path = pathAt(this.#owner.body, node.start!)
    for (const [depth, outer] of path.entries()) {
      if (outer.type !== 'IfStatement' || path[depth + 1] === outer.test) continue
      const branch = path[depth + 1]!
      const outcome = this.#decide(outer.test, flow)
      if (outcome?.is === (branch !== outer.consequent)) return [excluding(flow, outcome.excludes)]
      // React discards a render that sets its own state, and renders again.
      const isInRender = !path.slice(0, depth).some(isFunction)
      if (isInRender && branch.type === 'BlockStatement' && branch.body.some(this.#setsState)) return [flow]
    }
    return []
  }

  readonly #setsState = (statement: Node): boolean => {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    const [setter] = call?.type === 'CallExpression' ? this.#flowsOf(call.callee) : []
    return setter?.from.join() === '1' && /^use(?:State|Reducer)$/.test(calleeNameOf(setter.source))
  }

  /** Knows the tests for a missing value and for a promise, which is where libraries use a fallback. */
  #decide(expression: Node, flow: NodeFlow, depth = 0): Outcome {
    const test = bare(expression)
    const decide = (node: Node): Outcome => (depth < 20 ? this.#decide(node, flow, depth + 1) : undefined)
    const isValue = (node: Node | undefined): boolean =>
      !flow.spreadExcept &&
      this.#flowsOf(node).some(
        (each) => isWhole(each) && each.source === flow.source && each.from.join() === flow.from.join(),
      )
    switch (test.type) {
      case 'Identifier': {
        const { id, init } = declaratorOf(this.#owner, test) ?? {}
        const isFixed = id?.type === 'Identifier' && this.#writesBefore(test, test.name).length === 0
        return isFixed && init ? decide(init) : undefined
      }
      case 'UnaryExpression': {
        const outcome = test.operator === '!' ? decide(test.argument) : undefined
        return outcome && { ...outcome, is: !outcome.is }
      }
      case 'LogicalExpression':
        return test.operator === '??'
          ? undefined
          : [test.left, test.right].map(decide).find((outcome) => outcome?.is === (test.operator === '||'))
      case 'CallExpression': {
        const [, kind] = /^is(Undefined|Promise|Thenable)(?:Like)?$/.exec(calleeNameOf(test)) ?? []
        const excludes: Exclusion[] = [kind === 'Undefined' ? 'undefined' : 'promise']
        return kind && isValue(test.arguments[0]) ? { is: false, excludes } : undefined
      }
      case 'BinaryExpression': {
        const { left, operator, right } = test
        const isUndefined =
          identifierOf(right) === 'undefined' || ('operator' in right && right.operator === 'void')
        if (!/^[!=]==?$/.test(operator) || !(isUndefined || right.type === 'NullLiteral') || !isValue(left))
          return undefined
        const excludes: Exclusion[] =
          operator.length === 2 ? ['undefined', 'null'] : [isUndefined ? 'undefined' : 'null']
        return { is: operator.startsWith('!'), excludes }
      }
      default:
        return undefined
    }
  }
}
