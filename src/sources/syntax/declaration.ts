// How a function, a class or the result of a call is named by the code around it.
import { identifierOf, isClass, isFunction, keyOf, passedOnBy, wrappedBy } from './expressions.ts'
import { bindingAt, type Binding } from './scope.ts'
import { pathAt, type Node, type Program } from './walk.ts'

export interface Declaration {
  /** The name after `function` or `class`. */
  ownName?: string
  /** The variable or property that it is the value of, or `default` for a default export. */
  holder?: string
  /** The variable by which the code around refers to it. */
  binding?: Binding
  /** Where its statement begins, if that is a variable's. */
  statement?: Node
}

/** The path to the function or class that starts at an offset, or has its name or first parameter there. */
export function definitionAt(program: Program, offset: number): Node[] | undefined {
  const path = pathAt(program, offset)
  const last = path.at(-1)!
  if ('declaration' in last && last.declaration && last.start === offset) path.push(last.declaration)
  const index = path.findLastIndex((node) => isFunction(node) || isClass(node))
  const node = path[index]
  if (!isFunction(node) && !isClass(node)) return undefined
  const headEnd =
    (isFunction(node) ? node.params[0]?.start : (node.id?.start ?? node.superClass?.start)) ??
    node.body.start! - 1
  if (offset > headEnd) return undefined
  // A class that was compiled to a function starts at its constructor.
  return path.slice(0, node.type === 'ClassMethod' && node.kind === 'constructor' ? index - 1 : index + 1)
}

/** The declaration of the last node of a path. `memo`, `forwardRef` and their like may wrap it. */
export function declarationOf(path: readonly Node[]): Declaration {
  const node = path.at(-1)!
  const ownName =
    isFunction(node) || isClass(node) ? identifierOf('id' in node ? node.id : undefined) : undefined
  if (node.type === 'ObjectMethod') return { holder: keyOf(node) }
  if (ownName && node.type.endsWith('Declaration'))
    return { ownName, binding: bindingAt(path.slice(0, -1), ownName) }

  let isWrapped = false
  for (let index = path.length - 1; index > 0; index--) {
    const [value, parent] = [path[index], path[index - 1]!]
    const variable = identifierOf(
      parent.type === 'VariableDeclarator'
        ? parent.id
        : parent.type === 'AssignmentExpression' || parent.type === 'AssignmentPattern'
          ? parent.left
          : undefined,
    )
    // Compilers add variables of their own, as in `const Card = (_Card = class {})`.
    if (variable && !(variable.startsWith('_') && parent.type === 'AssignmentExpression')) {
      const statement = parent.type === 'VariableDeclarator' ? path[index - 2] : undefined
      return { ownName, holder: variable, binding: bindingAt(path.slice(0, index), variable), statement }
    }
    if (wrappedBy(parent) === value) isWrapped = true
    else if (passedOnBy(parent) !== value)
      return { ownName, holder: isWrapped && isFunction(node) ? undefined : otherHolder(parent) }
  }
  return { ownName }
}

function otherHolder(parent: Node): string | undefined {
  if (parent.type === 'ExportDefaultDeclaration') return 'default'
  const isProperty =
    parent.type === 'ObjectProperty' || (parent.type === 'ClassProperty' && !parent.typeAnnotation)
  return isProperty ? keyOf(parent) : undefined
}

/** Whether each call of some function makes the last node of a path anew. A module's wrapper does not count. */
export function isInFactory(path: readonly Node[]): boolean {
  return path.slice(0, -1).some((node, index) => {
    const parent = path[index - 1]
    const isModuleWrapper =
      parent?.type === 'CallExpression' &&
      (parent.callee === node || (path[index - 2]?.type === 'ExpressionStatement' && index === 3))
    return isFunction(node) && !isModuleWrapper
  })
}
