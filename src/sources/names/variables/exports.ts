import { stemOf } from '../../maps/paths.ts'
import type { Module } from '../../maps/source-file.ts'
import { identifierOf, stringOf } from '../../syntax/expressions.ts'
import { pathTo } from '../../syntax/scope.ts'
import type { Node } from '../../syntax/walk.ts'
import type { Modules } from './modules.ts'

/** The expression, declaration or variable that a module exports. */
export interface Exported {
  node: Node
  file: Module
}

const MAX_HOPS = 6

/** What an import specifier refers to. A namespace import needs the `name` of a member. */
export function importOf(
  modules: Modules,
  file: Module,
  specifier: Node,
  name?: string,
): Promise<Exported | undefined> {
  const { source } = pathTo(file, specifier)[1] as Extract<Node, { type: 'ImportDeclaration' }>
  name ??= specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default'
  return exportOf(modules, file, source.value, name)
}

/** What the module that a file imports gives for a name, if that is certain. */
export async function exportOf(
  modules: Modules,
  from: Module,
  specifier: string,
  name: string,
  hops = 0,
): Promise<Exported | undefined> {
  if (hops > MAX_HOPS) return undefined
  const { exact, inFolder = [] } = await modules.importedBy(from, specifier, name)
  if (exact) return exportIn(modules, exact, name, hops)

  const found: Exported[] = []
  for (const file of inFolder) {
    const own = ownExportsOf(file)
    const node = own.get(name) ?? (stemOf(file.source.path) === name ? own.get('default') : undefined)
    if (node) found.push({ node, file })
    // The folder's index may export `NewTheme as Theme`.
    else if ([...own.keys()].some((other) => other.endsWith(name))) return undefined
  }
  return found.length === 1 ? found[0] : undefined
}

async function exportIn(
  modules: Modules,
  file: Module,
  name: string,
  hops: number,
): Promise<Exported | undefined> {
  const node = ownExportsOf(file).get(name)
  if (node) return { node, file }
  for (const statement of file.program.body) {
    if (statement.type !== 'ExportNamedDeclaration' || !statement.source) continue
    const passed = statement.specifiers.find(({ exported }) => nameOf(exported) === name)
    if (passed)
      return passed.type === 'ExportSpecifier'
        ? exportOf(modules, file, statement.source.value, nameOf(passed.local), hops + 1)
        : undefined
  }
  for (const statement of name === 'default' ? [] : file.program.body) {
    const found =
      statement.type === 'ExportAllDeclaration' &&
      (await exportOf(modules, file, statement.source.value, name, hops + 1))
    if (found) return found
  }
  return undefined
}

function ownExportsOf({ program }: Module): Map<string, Node> {
  const exports = new Map<string, Node>()
  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration') exports.set('default', statement.declaration)
    if (statement.type !== 'ExportNamedDeclaration' || statement.source || statement.exportKind === 'type')
      continue
    const { declaration, specifiers } = statement
    const declared = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration]
    for (const each of declared)
      if (each && 'id' in each && each.id?.type === 'Identifier') exports.set(each.id.name, each.id)
    for (const each of specifiers)
      if (each.type === 'ExportSpecifier') exports.set(nameOf(each.exported), each.local)
  }
  return exports
}

function nameOf(node: Node): string {
  return identifierOf(node) ?? stringOf(node)!
}
