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
import type { Value, Written } from './evaluator.ts'
import { muiNameOf } from './mui.ts'

/** What a type is known to be. One that a call `made` runs a function from inside that call. */
export type TypeSort = 'context' | 'made' | 'any'

/** `isOpen` says that the type may also be something that could not be followed. */
export function candidatesAmong(
  values: readonly Value[],
  sort: TypeSort,
): { definitions: Written[]; isOpen: boolean } {
  const definitions = new Map<Node, Written>()
  let isOpen = false
  for (const value of values) {
    const verdict = typeof value === 'object' ? mayBe(value, sort) : value === 'prop' ? false : undefined
    if (verdict) definitions.set((value as Written).node, value as Written)
    isOpen ||= verdict === undefined
  }
  return { definitions: [...definitions.values()], isOpen }
}

/** Whether it does not matter to the name which of the definitions is meant. */
export function agree(definitions: readonly Written[]): boolean {
  const names = new Set(definitions.map((each) => namingOf(each).name))
  return definitions.length === 1 || (names.size === 1 && !names.has(undefined))
}

/** What holds for all of some definitions that agree. */
export function originOfAll([first, ...others]: readonly Written[]): Origin & { isVariable?: true } {
  const { node, file } = first!
  const isMade = !isFunction(node) && !isClass(node)
  const start = (isMade && declarationOf(pathTo(file, node)).statement) || node
  const place = originAtOffset(file, start.start!)
  const naming = namingOf(first!)
  if (others.length === 0) return { ...place, ...naming }
  const isInOneFile = others.every((other) => other.file.source === file.source)
  return isInOneFile ? { ...naming, file: place.file, isLibrary: place.isLibrary } : naming
}

/** Undefined if a value does not show what it is. */
function mayBe({ node, file, isObserved }: Written, sort: TypeSort): boolean | undefined {
  const isLocal = isInFactory(pathTo(file, node))
  if (isFunction(node) || isClass(node))
    return sort === 'any' || (sort === 'made' && (!!isObserved || isLocal))
  if (elementOf(node) || (!isCall(node) && node.type !== 'TaggedTemplateExpression')) return undefined
  const callee = calleeNameOf(node)
  if (callee === 'createContext') return sort === 'context'
  if (isStyled(node)) return sort !== 'context'
  // Any other call in a function may hand back a type from anywhere, as a hook does.
  return isLocal || (callee.endsWith('Context') && sort !== 'context') ? undefined : true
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
function namingOf({ node, file }: Written): Naming & { isVariable?: true } {
  const path = pathTo(file, node)
  if (isFunction(node) || isClass(node)) return nameOfDefinition(file, path)
  const { holder: variable = '', binding } = declarationOf(path)
  const holder = exportedNameOf(file, binding) ?? variable
  const chosen = binding && displayNameOf(file, binding)
  if (chosen) return chosen
  const mui = muiNameOf(node, file)
  if (mui !== undefined) return { name: mui?.name }
  // A factory's variable stands for many types, and a library may be shipped minified.
  const isTelling = isLibraryFile(file) ? /^[A-Z]\w{2}/.test(holder) : holder !== '' && holder !== 'default'
  return isTelling && !isInFactory(path) ? { name: holder, isVariable: true } : {}
}
