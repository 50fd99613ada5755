import type { Function as FunctionNode } from '@babel/types'
import { Lines } from '../lines.ts'
import { parseFile } from '../syntax/parse.ts'
import { childrenOf, pathAt, type Node, type Program } from '../syntax/walk.ts'
import { calleeOf, callSiteOf, isCall, isHookName, type CallSite } from './call-site.ts'
import { bare, isFunction } from '../syntax/expressions.ts'

/** A function in the text that holds it. */
export interface WrittenFunction {
  text: string
  /** From the root of the syntax tree down to the function. */
  path: Node[]
}

export interface WrittenCall {
  site: CallSite
  offset: number
  /** The source text of its first argument. */
  argument: string
  /** Whether it runs exactly once whenever the function does, as the rules of hooks ask. */
  isCertain: boolean
}

const BRANCHING = /^(?:If|Switch|Try|Conditional|Logical|For|While|DoWhile|Optional|AssignmentPattern)/
const MAX_UNMINIFIED_LINE = 500

/** The calls in a function that are named like hooks, in the order in which they run. */
export function hookCallsIn({ text, path }: WrittenFunction): WrittenCall[] {
  const calls: (WrittenCall & { end: number })[] = []
  const pending = childrenOf(path.at(-1)!).map((node) => [node])
  for (let below; (below = pending.pop());) {
    const node = below.at(-1)!
    if (isCall(node) && isHookName(calleeOf(node))) {
      const [first] = node.arguments
      calls.push({
        site: callSiteOf([...path, ...below], text),
        offset: node.start!,
        end: node.end!,
        argument: first ? text.slice(first.start!, first.end!) : '',
        isCertain: below.every((outer, depth) => alwaysRuns(outer, below[depth + 1])),
      })
    }
    for (const child of childrenOf(node)) pending.push([...below, child])
  }
  return calls.sort((a, b) => a.end - b.end)
}

function alwaysRuns(outer: Node, child: Node | undefined): boolean {
  if (isFunction(outer)) return false
  if (outer.type === 'LogicalExpression') return outer.left === child
  if (outer.type === 'IfStatement' || outer.type === 'ConditionalExpression') return outer.test === child
  if (outer.type === 'OptionalMemberExpression') return outer.object === child
  return !BRANCHING.test(outer.type)
}

/** The innermost function at an offset. */
export function functionAt(program: Program, text: string, offset: number): WrittenFunction | undefined {
  const path = pathAt(program, offset)
  const at = path.findLastIndex(isFunction)
  return at < 0 ? undefined : { text, path: path.slice(0, at + 1) }
}

/** The function that the top level of the same file declares under a name. */
export function functionNamed(
  name: string,
  { text, path: [program] }: WrittenFunction,
): WrittenFunction | undefined {
  const found = (program as Program).body.flatMap((statement): FunctionNode[] => {
    const node: Node | null | undefined = 'declaration' in statement ? statement.declaration : statement
    if (node?.type === 'FunctionDeclaration') return node.id?.name === name ? [node] : []
    return (node?.type === 'VariableDeclaration' && node.kind === 'const' ? node.declarations : [])
      .flatMap(({ id, init }) => (id.type === 'Identifier' && id.name === name && init ? bare(init) : []))
      .filter(isFunction)
  })
  const path = found.length === 1 ? pathAt(program!, found[0]!.start!) : []
  return path.includes(found[0]!) ? { text, path: path.slice(0, path.indexOf(found[0]!) + 1) } : undefined
}

/** A function as the engine prints it. That is all there is of its source under a test runner. */
export async function ownTextOf(definition: object): Promise<WrittenFunction | undefined> {
  const text = `(${Function.prototype.toString.call(definition)})`
  if (!/\n\s/.test(text) || isMinifiedAt(text, 0)) return undefined
  const program = await parseFile(new Lines(text), '')
  return program && functionAt(program, text, 1)
}

export function isMinifiedAt(text: string, offset: number): boolean {
  const near = text.slice(Math.max(0, offset - MAX_UNMINIFIED_LINE), offset + MAX_UNMINIFIED_LINE)
  const longest = near.split('\n').reduce((most, line) => Math.max(most, line.length), 0)
  // What is written by hand, or printed for reading, has spaces around each `=`.
  return longest >= MAX_UNMINIFIED_LINE || (/[\w\]}]=[\w(]/.test(near) && !near.includes(' = '))
}
