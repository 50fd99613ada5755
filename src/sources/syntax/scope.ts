import type { Identifier } from '@babel/types'
import { identifierOf, isClass, isFunction, walkStatements } from './expressions.ts'
import { childrenOf, pathAt, type Node, type Program } from './walk.ts'

export interface ParsedFile {
  text: string
  program: Program
}

/** A variable. */
export interface Binding {
  id: Identifier
  /** A variable's declarator, an import's specifier, a function, a class, or a function's whole parameter. */
  declaration: Node
  /** The function, block or program in which the name holds. */
  scope: Node
  isConstant: boolean
}

const bindingsByScope = new WeakMap<Node, Map<string, Binding>>()
const SCOPE = /Program|Block|Function|Method|ClassExpression|Catch|^For|^SwitchS/
const WORD_CHARACTER = /[\w$]/

/** The nodes from the program down to a node. */
export function pathTo({ program }: ParsedFile, node: Node): Node[] {
  const path = pathAt(program, node.start!)
  const index = path.indexOf(node)
  // The key and the value of `{ a }` are two nodes at one offset.
  if (index < 0) return [...path.filter(({ start, end }) => start! < node.start! || end! > node.end!), node]
  return path.slice(0, index + 1)
}

/** The variable that a name refers to at the end of a path. Undefined for a global. */
export function bindingAt(path: readonly Node[], name: string): Binding | undefined {
  for (const scope of path.toReversed()) {
    const binding = SCOPE.test(scope.type) && bindingsOf(scope).get(name)
    if (binding) return binding
  }
  return undefined
}

/** The path to each identifier with a name. A search of the text spares a walk over the whole tree. */
export function pathsToName({ text, program }: ParsedFile, name: string, within: Node = program): Node[][] {
  const paths: Node[][] = []
  for (let at = within.start! - 1; (at = text.indexOf(name, at + 1)) >= 0 && at < within.end!;) {
    if (WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + name.length))) continue
    const path = pathAt(program, at)
    if (identifierOf(path.at(-1)) === name) paths.push(path)
  }
  return paths
}

/** The path to each use of a variable, its declaration aside. */
export function usesOf(file: ParsedFile, binding: Binding): Node[][] {
  const { id, scope } = binding
  return pathsToName(file, id.name, scope).filter((path) => {
    const [parent, node] = path.slice(-2) as [Node, Node]
    const isKey =
      ('property' in parent && parent.property === node) || ('key' in parent && parent.key === node)
    const isVariable =
      !isKey || ('computed' in parent && parent.computed) || ('shorthand' in parent && parent.shorthand)
    return node.start !== id.start && isVariable && bindingAt(path, id.name) === binding
  })
}

function bindingsOf(scope: Node): Map<string, Binding> {
  let bindings = bindingsByScope.get(scope)
  if (bindings) return bindings
  bindingsByScope.set(scope, (bindings = new Map<string, Binding>()))
  const add = (pattern: Node | null | undefined, declaration: Node, isConstant = true): void => {
    for (const id of identifiersIn(pattern)) bindings.set(id.name, { id, declaration, scope, isConstant })
  }
  const addVariables = (node: Node, isHoisted: boolean): void => {
    if (node.type === 'VariableDeclaration' && (node.kind === 'var') === isHoisted)
      for (const declarator of node.declarations) add(declarator.id, declarator, node.kind === 'const')
  }

  if (scope.type === 'FunctionExpression' || scope.type === 'ClassExpression') add(scope.id, scope)
  if (scope.type === 'CatchClause') add(scope.param, scope)
  if (isFunction(scope)) for (const parameter of scope.params) add(parameter, parameter, false)
  if (isFunction(scope) || scope.type === 'Program')
    walkStatements(scope.type === 'Program' ? scope : scope.body, (node) => addVariables(node, true))
  for (const statement of statementsOf(scope)) {
    const node = ('declaration' in statement && statement.declaration) || statement
    addVariables(node, false)
    if (node.type === 'FunctionDeclaration' || (isClass(node) && node.type === 'ClassDeclaration'))
      add(node.id, node, false)
    if (node.type === 'ImportDeclaration') for (const each of node.specifiers) add(each.local, each)
  }
  return bindings
}

function statementsOf(scope: Node): readonly Node[] {
  if (scope.type === 'SwitchStatement') return scope.cases.flatMap(({ consequent }) => consequent)
  return /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|For\w*Statement)$/.test(scope.type)
    ? childrenOf(scope)
    : []
}

function identifiersIn(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern]
    case 'ObjectPattern':
      return pattern.properties.flatMap(identifiersIn)
    case 'ArrayPattern':
      return pattern.elements.flatMap(identifiersIn)
    case 'ObjectProperty':
      return identifiersIn(pattern.value)
    case 'AssignmentPattern':
      return identifiersIn(pattern.left)
    case 'RestElement':
      return identifiersIn(pattern.argument)
    default:
      return []
  }
}
