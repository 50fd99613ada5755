// Which of the values that some JSX may have been given can be a type, and what that is called.
import type { Origin } from '../../../fiber/components/origins.ts'
import { exportedNameOf, nameOfDefinition, type Naming } from '../original-name.ts'
import { isLibraryFile, originAtOffset } from '../../maps/source-file.ts'
import { declarationOf, isInFactory } from '../../syntax/declaration.ts'
import { displayNameOf } from '../../syntax/display-name.ts'
import { bare, calleeNameOf, identifierOf, isCall, isClass, isFunction } from '../../syntax/expressions.ts'
import { elementOf } from '../../syntax/jsx.ts'
import { pathTo } from '../../syntax/scope.ts'
import { childrenOf, type Node } from '../../syntax/walk.ts'
import type { Value, SourceNode } from './evaluator.ts'
import { muiNameOf } from './mui.ts'

/** What a type is known to be. One that a call `made` runs a function from inside that call. */
export type TypeKind = 'context' | 'made' | 'any'

/** `hasUnknown` says that the type may also be something that could not be followed. */
export function candidatesAmong(
  values: readonly Value[],
  kind: TypeKind,
): { definitions: SourceNode[]; hasUnknown: boolean } {
  const definitions = new Map<Node, SourceNode>()
  let hasUnknown = false
  for (const value of values) {
    const verdict = typeof value === 'object' ? mayBe(value, kind) : value === 'prop' ? false : undefined
    if (verdict) definitions.set((value as SourceNode).node, value as SourceNode)
    hasUnknown ||= verdict === undefined
  }
  return { definitions: [...definitions.values()], hasUnknown }
}

/** Whether all the definitions give the same name. */
export function agree(definitions: readonly SourceNode[]): boolean {
  const names = new Set(definitions.map((each) => namingOf(each).name))
  return definitions.length === 1 || (names.size === 1 && !names.has(undefined))
}

/** What holds for all of some definitions that agree. */
export function originOfAll([first, ...others]: readonly SourceNode[]): Origin & { isVariable?: true } {
  const { node, file } = first!
  const isMade = !isFunction(node) && !isClass(node)
  const start = (isMade && declarationOf(pathTo(file, node)).statement) || node
  const location = originAtOffset(file, start.start!)
  const naming = namingOf(first!)
  if (others.length === 0) return { ...location, ...naming }
  const isInOneFile = others.every((other) => other.file.source === file.source)
  return isInOneFile ? { ...naming, file: location.file, isLibrary: location.isLibrary } : naming
}

/** Undefined if a value does not show what it is. */
function mayBe({ node, file, isObserved }: SourceNode, kind: TypeKind): boolean | undefined {
  const isLocal = isInFactory(pathTo(file, node))
  if (isFunction(node) || isClass(node))
    return kind === 'any' || (kind === 'made' && (!!isObserved || isLocal))
  if (elementOf(node) || (!isCall(node) && node.type !== 'TaggedTemplateExpression')) return undefined
  const callee = calleeNameOf(node)
  if (callee === 'createContext') return kind === 'context'
  if (isStyled(node)) return kind !== 'context'
  // Any other call in a function may return a type from anywhere, as a hook does.
  return isLocal || (callee.endsWith('Context') && kind !== 'context') ? undefined : true
}

/** True of `styled.div.attrs(…)`…`` and `styled(Button)(…)`. */
function isStyled(node: Node): boolean {
  for (;;) {
    if (/^_?styled\d*$/.test(identifierOf(node) ?? '') || calleeNameOf(node) === 'styled') return true
    if (isCall(node)) node = bare(node.callee)
    else if (node.type === 'MemberExpression') node = node.object
    else if (node.type === 'TaggedTemplateExpression')
      node = childrenOf(node).find(({ start }) => start === node.start)!
    else return false
  }
}

/** `isVariable` marks a name that development does not give to the type. */
function namingOf({ node, file }: SourceNode): Naming & { isVariable?: true } {
  const path = pathTo(file, node)
  if (isFunction(node) || isClass(node)) return nameOfDefinition(file, path)
  const { holder: variable = '', binding } = declarationOf(path)
  const holder = exportedNameOf(file, binding) ?? variable
  const chosen = binding && displayNameOf(file, binding)
  if (chosen) return chosen
  const mui = muiNameOf(node, file)
  if (mui !== undefined) return { name: mui?.name }
  // A factory's variable holds many types, and a library may be shipped minified.
  const isMeaningful = isLibraryFile(file)
    ? /^[A-Z]\w{2}/.test(holder)
    : holder !== '' && holder !== 'default'
  return isMeaningful && !isInFactory(path) ? { name: holder, isVariable: true } : {}
}
