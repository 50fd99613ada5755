// Libraries set a `displayName` in development alone, and it is the name that people know.
import type { Origin } from '../../fiber/components/origins.ts'
import { declarationOf } from './declaration.ts'
import { bare, keyOf, stringOf } from './expressions.ts'
import { bindingAt, pathsToName, usesOf, type Binding, type ParsedFile } from './scope.ts'
import type { Node } from './walk.ts'

const MAX_HOLDERS = 4

/** The displayName that a file gives to a variable, or to the `memo` or `forwardRef` that is its only use. */
export function displayNameOf(file: ParsedFile, binding: Binding): Pick<Origin, 'name' | 'note'> | undefined {
  if (!file.text.includes('.displayName')) return undefined
  const variables = [binding]
  for (let holder; variables.length <= MAX_HOLDERS && (holder = soleHolderOf(file, variables[0]!));)
    variables.unshift(holder)

  for (const variable of variables) {
    const { name: variableName } = variable.id
    const paths = pathsToName(file, variableName).filter(assignedDisplayName)
    if (paths.length === 0) continue
    if (paths.some((path) => bindingAt(path, variableName) !== variable))
      return { note: 'Its source has several variables of its name, and one has a displayName.' }
    const name = paths.length === 1 && stringOf(assignedDisplayName(paths[0]!))
    return name ? { name } : { note: 'Its source computes a displayName at run time.' }
  }
  return undefined
}

/** The `b` of `A.displayName = b`, for the path to `A`. */
function assignedDisplayName(path: Node[]): Node | undefined {
  const index = path.findLastIndex(({ type }) => type === 'MemberExpression')
  const [assignment, member] = [path[index - 1], path[index]]
  if (member?.type !== 'MemberExpression' || bare(member.object) !== path.at(-1)) return undefined
  const isAssigned = assignment?.type === 'AssignmentExpression' && assignment.left === member
  return isAssigned && keyOf(member) === 'displayName' ? bare(assignment.right) : undefined
}

/** `Outer` for `const Outer = memo(Inner)` or `const Outer = Inner`, unless `Inner` may be rendered by itself too. */
function soleHolderOf(file: ParsedFile, binding: Binding): Binding | undefined {
  const isExported =
    binding.scope === file.program &&
    file.program.body.some(
      ({ type, start, end }) =>
        type.startsWith('Export') && start! <= binding.id.start! && binding.id.start! < end!,
    )
  const [only, other] = usesOf(file, binding).filter(
    (path) => !/^(?:MemberExpression|TSTypeQuery|TSTypeReference|TSQualifiedName)$/.test(path.at(-2)!.type),
  )
  return only && !other && !isExported ? declarationOf(only).binding : undefined
}
