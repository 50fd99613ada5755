import { Lines } from '../scripts/lines.ts'
import { inlineScriptTexts } from '../scripts/script-urls.ts'
import { isLibraryFile, type Module } from '../maps/source-file.ts'
import { parseFile } from '../syntax/parse.ts'
import { bindingAt, pathTo } from '../syntax/scope.ts'
import { childrenOf, pathAt, type Node } from '../syntax/walk.ts'
import { calleeOf, callSiteOf, isCall, isHookName, type CallSite } from './call-site.ts'
import { identifierOf, isFunction } from '../syntax/expressions.ts'

/** A function in the text that holds it. */
export interface SourceFunction {
  text: string
  /** From the root of the syntax tree down to the function. */
  path: Node[]
  /** Absent if the text is that of the function alone. */
  file?: Module
}

export interface SourceCall {
  site: CallSite
  callee: Node
  argument: Node | undefined
  /** Whether it runs exactly once whenever the function does, as the rules of hooks ask. */
  isCertain: boolean
}

const BRANCHING = /^(?:If|Switch|Try|Conditional|Logical|For|While|DoWhile|Optional|AssignmentPattern)/
const MAX_UNMINIFIED_LINE = 500

/** The calls in a function that are named like hooks, in the order in which they run. */
export function hookCallsIn({ text, path }: SourceFunction): SourceCall[] {
  const calls: (SourceCall & { end: number })[] = []
  const pending = childrenOf(path.at(-1)!).map((node) => [node])
  for (let below; (below = pending.pop());) {
    const node = below.at(-1)!
    if (isCall(node) && isHookName(calleeOf(node))) {
      calls.push({
        site: callSiteOf([...path, ...below], text),
        callee: node.callee,
        end: node.end!,
        argument: node.arguments[0],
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

/** Undefined for anything but a function, and for one in a library that is shipped minified. */
export function sourceFunctionOf({ node, file }: { node: Node; file: Module }): SourceFunction | undefined {
  const isReadable = isFunction(node) && !(isLibraryFile(file) && isMinifiedAt(file.text, node.start!))
  return isReadable ? { text: file.text, path: pathTo(file, node), file } : undefined
}

/** A function in the inline script that holds it, or else as the engine prints it, which is all there is under a test runner. */
export async function parseOwnText(definition: object): Promise<SourceFunction | undefined> {
  const own = Function.prototype.toString.call(definition)
  if (!/\n\s/.test(own) || isMinifiedAt(own, 0)) return undefined
  const text = inlineScriptTexts().find((script) => script.includes(own)) ?? `(${own})`
  const start = text.indexOf(own)
  const program = await parseFile(new Lines(text), '')
  const path = program ? pathAt(program, start) : []
  const at = path.findIndex((node) => isFunction(node) && node.start === start)
  return at < 0 ? undefined : { text, path: path.slice(0, at + 1) }
}

/** The function that a name refers to, if it is declared in the same text. */
export function declaredFunctionOf(
  callee: Node,
  { text, path: [program] }: SourceFunction,
): SourceFunction | undefined {
  const binding =
    callee.type === 'Identifier' ? bindingAt(pathAt(program!, callee.start!), callee.name) : undefined
  const node =
    binding?.declaration.type === 'VariableDeclarator' ? binding.declaration.init : binding?.declaration
  if (!node || !isFunction(node) || node.params.some((each) => identifierOf(each) === identifierOf(callee)))
    return undefined
  const path = pathAt(program!, node.start!)
  return { text, path: path.slice(0, path.indexOf(node) + 1) }
}

export function isMinifiedAt(text: string, offset: number): boolean {
  const near = text.slice(Math.max(0, offset - MAX_UNMINIFIED_LINE), offset + MAX_UNMINIFIED_LINE)
  const longest = near.split('\n').reduce((most, line) => Math.max(most, line.length), 0)
  return longest >= MAX_UNMINIFIED_LINE || (/\w,\w|\)\{/.test(near) && !/\n[ \t]/.test(near))
}
