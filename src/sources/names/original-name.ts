import type { Origin } from '../../fiber/components/origins.ts'
import type { BuiltFunction } from './built-function.ts'
import type { ScriptRange } from '../scripts/scripts.ts'
import { isLibraryFile, type Module } from '../maps/source-file.ts'
import type { Mapping } from '../maps/source-map.ts'
import { declarationOf, definitionAt } from '../syntax/declaration.ts'
import { displayNameOf } from '../syntax/display-name.ts'
import { bare, identifierOf, isClass, isFunction, keyOf, wrappedBy } from '../syntax/expressions.ts'
import { bindingAt, pathTo, usesOf, type Binding, type ParsedFile } from '../syntax/scope.ts'
import { pathAt, type Node } from '../syntax/walk.ts'

export type Naming = Pick<Origin, 'name' | 'note'>

/** What a script and its map record about one function. */
export interface Evidence {
  range: ScriptRange
  built: BuiltFunction
  /** Its first mapping, which has a source. */
  head: Mapping
  /** Whether that is in its body, since its start has none. */
  isAtBody: boolean
  /** The mappings in and around it. */
  nearby: Mapping[]
}

const WHOLE_NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u
const UNKNOWN = { note: 'The source map has neither its name nor the text of its source.' }

/** The path to the function or class in the source of its first mapping. */
export function definitionIn(file: ParsedFile, evidence: Evidence): Node[] | undefined {
  const { head, isAtBody } = evidence
  const offset = offsetOf(head)
  if (offset < 0) return undefined
  if (!isAtBody) {
    // A class that was compiled to a function may start anywhere, and a map made of maps is inexact.
    const written = definitionAt(file.program, offset)
    if (written) return written
    const { name, note } = nameFromMap(evidence)
    return name && !note ? heldBy(file, bindingAt(pathAt(file.program, offset), name)) : undefined
  }

  const held = definitionOfHolder(file, evidence)
  if (held) return held

  // A minifier may have taken the body from a helper.
  const around = pathAt(file.program, offset)
  const path = around.slice(0, around.findLastIndex(isFunction) + 1)
  const node = path.at(-1)
  if (!isFunction(node) || node.params.length > 0) return undefined
  const { ownName, holder: name = ownName } = declarationOf(path)
  return name && /^(?!default$)[a-z]/.test(name) ? undefined : path
}

/** The function that the source gives to the variable which holds it in the script, if its first mapping is in that. */
export function definitionOfHolder(file: ParsedFile, { built, head, nearby }: Evidence): Node[] | undefined {
  const holder = nearby.findLast(
    ({ offset, source }) => offset === built.holderOffset && source === head.source,
  )
  const atHolder = built.holder && holder ? pathAt(file.program, offsetOf(holder)) : []
  const name = identifierOf(atHolder.at(-1))
  const held = name ? heldBy(file, bindingAt(atHolder, name)) : undefined
  return held && pathAt(file.program, offsetOf(head)).includes(held.at(-1)!) ? held : undefined
}

/** What the function or class at the end of a path is called in development. */
export function nameOfDefinition(file: Module, path: readonly Node[]): Naming {
  const { ownName, holder, binding } = declarationOf(path)
  const name = ownName ?? holder
  if (!name) return { note: 'It has no name in its source.' }
  return (binding && displayNameOf(file, binding)) || { name: exportedNameOf(file, binding) ?? name }
}

/** A library that is shipped minified still exports under real names, as in `export { C as ErrorBoundary }`. */
export function exportedNameOf(file: Module, binding: Binding | undefined): string | undefined {
  if (!binding || binding.id.name.length > 2 || !isLibraryFile(file)) return undefined
  const [only, other] = usesOf(file, binding).flatMap((path) => {
    const parent = path.at(-2)!
    const target = parent.type === 'AssignmentExpression' && parent.right === path.at(-1) && parent.left
    const isExport = target && target.type === 'MemberExpression' && identifierOf(target.object) === 'exports'
    const name = parent.type === 'ExportSpecifier' ? identifierOf(parent.exported) : isExport && keyOf(target)
    return name && name !== 'default' ? name : []
  })
  // `Root` is what many of a library's modules export.
  return !other && /^(?!Root$)[A-Z]\w{2}/.test(only ?? '') ? only : undefined
}

/** Without the source's text there are only the names that the map gives to the script's identifiers. */
export function nameFromMap(evidence: Evidence): Naming {
  const { range, built, head, nearby } = evidence
  const { start } = range
  const { text } = range.script.code
  const variable = variableName(evidence)
  if (built.ownName) {
    const name = identifierAt(evidence, built.ownNameOffset)?.name
    // Compilers give a class that refers to itself an inner name of `_Name`.
    return name ? { name: name === `_${variable}` ? variable : name } : UNKNOWN
  }
  if (!variable) return UNKNOWN
  if (!text.startsWith('function', start)) return { name: variable }

  // A function may have had a name of its own, which the minifier dropped. The room it took still shows.
  const next = nearby.find(({ offset }) => offset > start)
  if (next?.line !== head.line) return UNKNOWN
  const atBody = text.slice(start, next.offset + 1).startsWith('function(){')
  const room = next.column - head.column - (atBody ? 'function () ' : 'function (').length
  if (room <= 0) return { name: variable }
  const note = 'The source map has no source text, so this is the name of the variable that holds it.'
  return room === variable.length ? { name: variable, note } : UNKNOWN
}

/** The path to the function or class that a variable is declared as. */
export function heldBy(file: ParsedFile, binding: Binding | undefined): Node[] | undefined {
  const { declaration } = binding ?? {}
  let node: Node | undefined =
    declaration?.type === 'VariableDeclarator' ? (declaration.init ?? undefined) : declaration
  while (node && wrappedBy((node = bare(node)))) node = wrappedBy(node)
  return isFunction(node) || isClass(node) ? pathTo(file, node) : undefined
}

/** The original name of the variable that the script assigns a function to, if the source does so too. */
function variableName(evidence: Evidence): string | undefined {
  const { range, built, head } = evidence
  const { text } = range.script.code
  const isAssigned =
    built.holder &&
    text[built.holderOffset - 1] !== '(' &&
    /^ ?=/.test(text.substr(built.holderOffset + built.holder.length, 2))
  const variable = isAssigned && identifierAt(evidence, built.holderOffset)
  // A minifier can move a function to the variable of another statement. Esbuild makes up `file_default`.
  if (!variable || variable.name!.endsWith('_default')) return undefined
  // Terser makes `columns = { Cell: () => … }` a variable of the function's own, and maps that to `columns`.
  const hasRoomForKey =
    head.offset === range.start && head.column > variable.column + `${variable.name} = `.length
  if (hasRoomForKey && !built.isWrapped && /^[a-z]/.test(variable.name!)) return undefined
  const linesBetween = head.line - variable.line
  const allowed = (built.isWrapped ? 2 : 0) + (head.offset > range.start ? 1 : 0)
  return linesBetween >= 0 && linesBetween <= allowed ? variable.name : undefined
}

function identifierAt({ head, nearby }: Evidence, offset: number): Mapping | undefined {
  return nearby.findLast(
    (each) => each.offset === offset && each.source === head.source && WHOLE_NAME.test(each.name ?? ''),
  )
}

function offsetOf({ source, line, column }: Mapping): number {
  return source!.content!.offsetOf(line, column)
}
