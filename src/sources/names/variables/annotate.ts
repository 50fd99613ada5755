// A context or a styled component does not record where it was created. So on a dev server each module ends by
// registering its variables, which `find-variable.ts` reads.
import { bare, identifierOf, keyOf } from '../../syntax/expressions.ts'
import type { Node, Program } from '../../syntax/walk.ts'

/** A line to end a module with, or nothing. The tree may be Babel's or ESTree. */
export function registrationOf(program: Program, file: string): string {
  const names = program.body.flatMap((statement) => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (node?.type !== 'VariableDeclaration') return []
    return node.declarations.flatMap(({ id, init }) => resultsOfCalls(identifierOf(id), init))
  })
  if (names.length === 0) return ''
  // The module may have a `Symbol` of its own, and a value may be no object.
  const notes = `globalThis[globalThis.Symbol.for('fiberscope.variables')] ??= new globalThis.WeakMap()`
  const note = `(name, read) => { try { const notes = ${notes}; if (!notes.has(read())) notes.set(read(), { file: ${JSON.stringify(file)}, name }) } catch {} }`
  const calls = names.map((name) => `$note(${JSON.stringify(name)}, () => ${name});`)
  return `\n;{ const $note = ${note}; ${calls.join(' ')} }\n`
}

/** Such as `Card` and `ui.Card`. An alias is left out, as it would hide the variable that it copies. */
function resultsOfCalls(name: string | undefined, value: Node | null | undefined): string[] {
  const node = name && value && bare(value)
  if (!node) return []
  if (node.type === 'CallExpression' || node.type === 'TaggedTemplateExpression') return [name]
  // A spread, a computed key or a getter may override a property.
  const isPlain = (each: Node): boolean =>
    'value' in each && !('computed' in each && each.computed) && !('kind' in each && each.kind !== 'init')
  if (node.type !== 'ObjectExpression' || !node.properties.every(isPlain)) return []
  return node.properties.flatMap((each) =>
    /^[A-Za-z]\w*$/.test(keyOf(each) ?? '')
      ? resultsOfCalls(`${name}.${keyOf(each)}`, (each as { value: Node }).value)
      : [],
  )
}
