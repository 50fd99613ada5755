// What an expression in a component's source may come to, followed through variables and imports.
import { isLibraryFile, type Module } from '../../maps/source-file.ts'
import { declarationOf, isInFactory } from '../../syntax/declaration.ts'
import {
  bare,
  calleeNameOf,
  identifierOf,
  isCall,
  isFunction,
  keyOf,
  propertyOf,
  returnsOf,
  stringOf,
  wrappedBy,
} from '../../syntax/expressions.ts'
import { bindingAt, pathTo, usesOf, type Binding } from '../../syntax/scope.ts'
import { childrenOf, type Node } from '../../syntax/walk.ts'
import { exportOf, importOf, type Exported } from './exports.ts'
import type { Modules } from './modules.ts'

/** An expression that is not followed any further: an element, a literal, a function or a call. */
export interface SourceNode {
  node: Node
  file: Module
  /** Whether it was reached through MobX's `observer`, which runs it inside a function of its own. */
  isObserved?: boolean
}

/** `props` is the component's own, and `prop` one of them. Values that can be no element and no type are left out. */
export type Value = SourceNode | 'props' | 'prop' | 'unknown'

const MAX_STEPS = 1500
const MUTATOR = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill)$/
const PRIMITIVE = /Literal$|^(?:JSXText|JSXAttribute|UnaryExpression|BinaryExpression)$/

export class Evaluator {
  readonly #modules: Modules
  /** The function whose first parameter is the props. */
  readonly #component: Node | undefined
  readonly #following = new Set<Binding>()
  #steps = 0

  constructor(modules: Modules, component?: Node) {
    this.#modules = modules
    this.#component = component
  }

  async valuesOf(expression: Node | null | undefined, file: Module): Promise<Value[]> {
    if (!expression || this.#steps++ > MAX_STEPS) return ['unknown']
    const node = bare(expression)
    switch (node.type) {
      case 'ConditionalExpression':
        return this.valuesOfAll(
          childrenOf(node).filter((child) => child !== node.test),
          file,
        )
      case 'LogicalExpression':
        return this.valuesOfAll(node.operator === '&&' ? [node.right] : [node.left, node.right], file)
      case 'Identifier':
      case 'JSXIdentifier':
        return node.name === 'undefined'
          ? []
          : this.#ofVariable(bindingAt(pathTo(file, node), node.name), file)
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression':
        if (node.object.type === 'ThisExpression') return [keyOf(node) === 'props' ? 'props' : 'unknown']
        return this.membersOf(await this.valuesOf(node.object, file), keyOf(node))
      case 'CallExpression':
        return this.#ofCall(node, file)
      default:
        return PRIMITIVE.test(node.type) ? [] : [{ node, file }]
    }
  }

  valuesOfAll(nodes: readonly Node[], file: Module): Promise<Value[]> {
    return eachOf(nodes, (node) => this.valuesOf(node, file))
  }

  membersOf(values: Value[], key: string | undefined): Promise<Value[]> {
    return eachOf(values, async (value) => {
      if (value === 'props') return ['prop']
      if (typeof value === 'string' || key === undefined) return ['unknown']
      const { node, file } = value
      if (node.type === 'ImportNamespaceSpecifier')
        return this.#ofExport(await importOf(this.#modules, file, node, key))
      if (node.type === 'ObjectExpression') return this.valuesOf(propertyOf(node, key), file)
      if (
        isCall(node) &&
        (key === 'Provider' || key === 'Consumer') &&
        calleeNameOf(node).endsWith('Context')
      )
        return [value]
      // As in `Card.Header = Header`.
      const { binding } = declarationOf(pathTo(file, node))
      const assigned = (binding ? usesOf(file, binding) : []).flatMap((path) =>
        keyOf(path.at(-2)!) === key ? assignedTo(path.slice(0, -1)) : [],
      )
      return assigned.length > 0 ? this.valuesOfAll(assigned, file) : ['unknown']
    })
  }

  async #ofCall(call: Extract<Node, { type: 'CallExpression' }>, file: Module): Promise<Value[]> {
    const callee = calleeNameOf(call)
    const [first] = call.arguments
    if (callee === 'useMemo')
      return isFunction(first) ? this.valuesOfAll(returnsOf(first), file) : ['unknown']
    if (callee === 'createPortal' || callee === 'assign') return this.valuesOf(first, file)
    if (callee === 'lazy') {
      const [loading] = isFunction(first) ? returnsOf(first) : []
      const specifier = isCall(loading) && loading.callee.type === 'Import' && stringOf(loading.arguments[0])
      return this.#ofExport(specifier ? await exportOf(this.#modules, file, specifier, 'default') : undefined)
    }
    if (!wrappedBy(call)) return (await this.#returnedBy(call, file)) ?? [{ node: call, file }]
    const wrapped = await this.valuesOf(first, file)
    return wrapped.map((each) =>
      callee === 'observer' && typeof each === 'object' ? { ...each, isObserved: true } : each,
    )
  }

  /** What a hook or a helper of the user's returns. A call outside any function makes a type, and is not entered. */
  async #returnedBy(
    call: Extract<Node, { type: 'CallExpression' }>,
    file: Module,
  ): Promise<Value[] | undefined> {
    if (call.callee.type !== 'Identifier' || isLibraryFile(file) || !isInFactory(pathTo(file, call)))
      return undefined
    const [called, other] = await this.valuesOf(call.callee, file)
    if (typeof called !== 'object' || other || isLibraryFile(called.file)) return undefined
    const { node } = called
    return isFunction(node) && node !== this.#component
      ? this.valuesOfAll(returnsOf(node), called.file)
      : undefined
  }

  async #ofVariable(binding: Binding | undefined, file: Module): Promise<Value[]> {
    if (!binding) return ['unknown']
    // A stack that was taken before a hot update leads to the file as it was then.
    const newest = binding.scope === file.program ? await this.#modules.newest(file) : file
    if (newest !== file) return this.#ofVariable(bindingAt([newest.program], binding.id.name), newest)
    if (this.#following.has(binding)) return []
    this.#following.add(binding)
    const assigned = binding.isConstant ? [] : usesOf(file, binding).flatMap(assignedTo)
    const values = [
      ...(await this.#declaredAs(binding, file, assigned.length > 0)),
      ...(await this.valuesOfAll(assigned, file)),
    ]
    this.#following.delete(binding)
    const isLiteral = (value: Value): boolean =>
      typeof value === 'object' && /^(?:Array|Object)Expression$/.test(value.node.type)
    return values.some(isLiteral) && usesOf(file, binding).some(changesIt) ? ['unknown'] : values
  }

  async #declaredAs(
    { id, declaration, scope }: Binding,
    file: Module,
    isAssigned: boolean,
  ): Promise<Value[]> {
    if (declaration.type === 'ImportSpecifier' || declaration.type === 'ImportDefaultSpecifier')
      return this.#ofExport(await importOf(this.#modules, file, declaration))
    if (isFunction(scope) && (scope.params as Node[]).includes(declaration)) {
      const isProps = scope === this.#component && scope.params[0] === declaration
      return this.#destructure(declaration, [isProps ? 'props' : 'unknown'], id, file)
    }
    if (declaration.type !== 'VariableDeclarator') return [{ node: declaration, file }]
    if (!declaration.init) return isAssigned ? [] : ['unknown']
    const slot =
      declaration.id.type === 'ArrayPattern' &&
      declaration.id.elements[0] === id &&
      defaultOfSlot(declaration.init)
    if (slot) return ['unknown', ...(await this.valuesOf(slot, file))]
    return this.#destructure(declaration.id, await this.valuesOf(declaration.init, file), id, file)
  }

  async #destructure(pattern: Node, values: Value[], id: Node, file: Module): Promise<Value[]> {
    if (pattern === id) return values
    if (pattern.type === 'AssignmentPattern')
      return this.#destructure(
        pattern.left,
        [...values, ...(await this.valuesOf(pattern.right, file))],
        id,
        file,
      )
    const part =
      pattern.type === 'ObjectPattern' &&
      pattern.properties.find(({ start, end }) => start! <= id.start! && id.start! < end!)
    if (!part || part.type !== 'ObjectProperty') return ['unknown']
    return this.#destructure(part.value, await this.membersOf(values, keyOf(part)), id, file)
  }

  async #ofExport(exported: Exported | undefined): Promise<Value[]> {
    return exported ? this.valuesOf(exported.node, exported.file) : ['unknown']
  }
}

/** One at a time, since the work is paced. */
export async function eachOf<Each>(
  all: readonly Each[],
  valuesOf: (each: Each) => Promise<Value[]>,
): Promise<Value[]> {
  const values: Value[] = []
  for (const each of all) values.push(...(await valuesOf(each)))
  return values
}

/** What is assigned to the last node of a path. An assignment through a pattern gives the pattern, which is no type. */
function assignedTo(path: Node[]): Node[] {
  const index = path.findLastIndex(
    (node, at) => at < path.length - 1 && !/Pattern$|^ObjectProperty$/.test(node.type),
  )
  const [assignment, target] = [path[index]!, path[index + 1]!]
  if (assignment.type !== 'AssignmentExpression' || assignment.left !== target) return []
  return [identifierOf(target) || keyOf(target) ? assignment.right : target]
}

/** Whether a use of an array or an object sets one of its members. */
function changesIt(path: Node[]): boolean {
  const member = path.at(-2)!
  if (member.type !== 'MemberExpression' || member.object !== path.at(-1)) return false
  return MUTATOR.test(keyOf(member) ?? '') || assignedTo(path.slice(0, -1)).length > 0
}

/** The `Root` of MUI's `useSlot('root', { elementType: Root })`, which is used unless the props have another. */
function defaultOfSlot(node: Node): Node | undefined {
  const options = isCall(node) && calleeNameOf(node) === 'useSlot' && node.arguments[1]
  const isType = (each: Node): boolean =>
    each.type === 'ObjectProperty' && identifierOf(each.key) === 'elementType'
  const property = options && options.type === 'ObjectExpression' && options.properties.find(isType)
  return property && property.type === 'ObjectProperty' ? property.value : undefined
}
