import type { CallExpression, Function as FunctionNode } from '@babel/types'
import type { ValueOrigin } from '../../fiber/state/hooks/hook-trees.ts'
import { valueOriginsOf } from './value-origins.ts'
import { pathAt, walk, type Node, type Program } from '../syntax/walk.ts'
import { bare, identifierOf, isFunction, keyOf } from '../syntax/expressions.ts'
import { bindingAt } from '../syntax/scope.ts'
import { resultOf, type CallResult } from './call-result.ts'

/** What the source says of one call. */
export interface CallSite extends CallResult {
  /** The last name in what is called: `useQuery` in `api.useQuery()`. */
  callee: string | null
  /** The name of the function that the call is in. */
  enclosing: string | null
  /** Whether it is in a loop, or in a callback that may be. */
  isRepeated: boolean
  dependencies?: string[]
  /** Its first argument, if that is a variable from outside the calling function, or a property of one. */
  argumentName?: string
  inputs: ValueOrigin[]
  /** Its only argument, if that is a string. */
  literal?: string
}

const MAX_DEPENDENCY_LENGTH = 60

export function isHookName(name: string | null | undefined): name is string {
  return /^(?:(?:unstable|experimental)_)?use(?:[A-Z\d]|$)/.test(name ?? '')
}

/** The call that a stack frame points to. */
export function callSiteAt(program: Program, text: string, offset: number): CallSite | undefined {
  const path = pathAt(program, offset)
  // An engine points to the name that is called, or to the bracket after it.
  const at = path.findLastIndex((node) => isCall(node) && offset < (node.arguments[0]?.start ?? node.end!))
  const isInCallee = at >= 0 && !path.slice(at).some(isFunction)
  if (isInCallee) return callSiteOf(path.slice(0, at + 1), text)
  const call = soleHookCallOnLine(program, text, offset)
  const around = call && pathAt(program, call.start!)
  return around && callSiteOf(around.slice(0, around.indexOf(call) + 1), text)
}

/** The call of a hook whose arguments begin at an offset, or that has none and ends there. */
export function callAroundArguments(program: Program, text: string, offset: number): CallSite | undefined {
  const path = pathAt(program, offset)
  const at = path.findLastIndex(
    (node) =>
      isCall(node) && offset === (node.arguments[0]?.start ?? node.end! - 1) && isHookName(calleeOf(node)),
  )
  return at < 0 ? undefined : callSiteOf(path.slice(0, at + 1), text)
}

/** `path` leads from the root to the call. */
export function callSiteOf(path: readonly Node[], text: string): CallSite {
  const call = path.at(-1) as CallExpression
  const at = path.findLastIndex(isFunction)
  const [first, ...others] = call.arguments
  const list = others.length > 0 ? bare(others.at(-1)!) : undefined
  const textOf = (node: Node | null): string =>
    (node ? text.slice(node.start!, node.end!) : '').replace(/\s+/g, ' ').slice(0, MAX_DEPENDENCY_LENGTH)
  const isPlainList =
    list?.type === 'ArrayExpression' && list.elements.every((each) => each?.type !== 'SpreadElement')
  const holder = path[at - 1]
  return {
    callee: calleeOf(call),
    enclosing: at < 0 ? null : functionNameOf(path.slice(0, at + 1)),
    isRepeated:
      path.slice(at + 1).some(({ type }) => /^(?:For|While|DoWhile)/.test(type)) ||
      (!!holder && isCall(holder) && /^(?:map|flatMap|forEach|reduce|from)$/.test(calleeOf(holder) ?? '')),
    dependencies: isPlainList ? list.elements.map(textOf) : undefined,
    argumentName: outerNameOf(first, path),
    inputs: valueOriginsOf(
      path,
      text,
      isPlainList && calleeOf(call)?.endsWith('Effect') ? list.elements : call.arguments,
    ),
    literal: first?.type === 'StringLiteral' && others.length === 0 ? first.value : undefined,
    ...resultOf(path, text),
  }
}

function outerNameOf(argument: Node | undefined, path: readonly Node[]): string | undefined {
  const node = argument && bare(argument)
  const variable = identifierOf(node?.type === 'MemberExpression' ? node.object : node)
  const name = node?.type === 'MemberExpression' ? keyOf(node) : variable
  // A parameter, also of a factory around the hook, may be another context in each call.
  const isLocal = variable && bindingAt(path.slice(path.findIndex(isFunction)), variable)
  return variable && name && !isLocal && name !== 'default' ? withoutSuffix(name) : undefined
}

export function isCall(node: Node): node is CallExpression {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression'
}

export function calleeOf(call: CallExpression): string | null {
  let callee = bare(call.callee)
  if (callee.type === 'MemberExpression' || callee.type === 'OptionalMemberExpression') {
    const { property, computed } = callee
    if (computed) return property.type === 'StringLiteral' ? property.value : null
    callee = property
  }
  return callee.type === 'Identifier' ? withoutSuffix(callee.name) : null
}

/** Rollup tells names apart as `useStore$1`. */
function withoutSuffix(name: string): string {
  return name.replace(/\$\d+$/, '')
}

function functionNameOf(path: readonly Node[]): string | null {
  const own = path.at(-1) as FunctionNode
  const holder = path.at(-2)
  const names = [
    'id' in own ? own.id : undefined,
    'key' in own && !own.computed ? own.key : undefined,
    holder?.type === 'VariableDeclarator' ? holder.id : undefined,
    holder?.type === 'ObjectProperty' && !holder.computed ? holder.key : undefined,
  ]
  const name = names.find((node) => node?.type === 'Identifier')
  return name ? withoutSuffix(name.name) : null
}

/** Some maps know only lines, and some put a call at the start of its statement. */
function soleHookCallOnLine(program: Program, text: string, offset: number): CallExpression | undefined {
  const start = text.lastIndexOf('\n', offset - 1) + 1
  const lineEnd = text.indexOf('\n', offset)
  const end = lineEnd < 0 ? text.length : lineEnd
  const calls: CallExpression[] = []
  walk(program, (node) => {
    if (node.end! <= start || node.start! >= end) return false
    if (isCall(node) && node.callee.end! > start && node.callee.end! <= end && isHookName(calleeOf(node)))
      calls.push(node)
    return true
  })
  // Between the frame and the call there may be only what receives its result.
  const [call, other] = calls
  const isLead = call && offset <= call.start! && !/[(;]|=>/.test(text.slice(offset, call.start!))
  return isLead && !other ? call : undefined
}
