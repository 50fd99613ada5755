import type { Origin } from '../fiber/origins.ts'
import { declarationAt, NAME, type Declaration } from './declaration.ts'
import type { Place } from './scripts.ts'
import type { Mapping } from './source-map.ts'

type Naming = Pick<Origin, 'name' | 'note'>

const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u')

/**
 * What a function is called in its source. `built` is how the script declares it, `head` the mapping
 * of its start, and `nearby` the mappings in and around it.
 */
export function originalName(place: Place, built: Declaration, head: Mapping, nearby: Mapping[]): Naming {
  const { content } = head.source!
  if (!content) return fromNames(place, built, head, nearby)

  const offset = content.offsetOf(head.line, head.column)
  const written = offset < 0 ? undefined : declarationAt(content.text, offset)
  if (written) return withDisplayName(content.text, written)
  // A class that was compiled to a function starts at its constructor, or nowhere in particular.
  const name = built.ownName && fromNames(place, built, head, nearby).name
  return name && new RegExp(`\\bclass\\s+${escaped(name)}(?![\\w$])`).test(content.text)
    ? withDisplayName(content.text, { ownName: name, isWrapped: false })
    : { note: 'The source map does not lead to a definition.' }
}

/** Libraries set a `displayName` in development alone, and it is the name that people know. */
function withDisplayName(source: string, { ownName, holder }: Declaration): Naming {
  const name = ownName ?? holder
  if (!name) return { note: 'It has no name in its source.' }
  const owner = escaped(holder === 'default' ? name : (holder ?? name))
  const assignment = `^[ \\t]*(?:[^\\s/*].*[\\s(])?${owner}\\.displayName\\s*=(?!=)\\s*(?:(["'\`])([^"'\`$\\\\\\n]+)\\1\\s*(?:[;:)}]|$))?`
  const found = source.includes('.displayName') ? [...source.matchAll(new RegExp(assignment, 'gm'))] : []
  if (found.length === 0) return { name }
  const literal = found.length === 1 && found[0]![2]
  return literal ? { name: literal } : { note: 'Its source works out a displayName as it runs.' }
}

/** Without the source's text there are only the names that the map gives to the script's identifiers. */
function fromNames({ script, start }: Place, built: Declaration, head: Mapping, nearby: Mapping[]): Naming {
  const { text } = script.code
  const { ownName, holder } = built
  const identifierAt = (offset: number): Mapping | undefined =>
    nearby.findLast(
      (each) => each.offset === offset && each.source === head.source && WHOLE_NAME.test(each.name ?? ''),
    )
  const unknown = { note: 'The source map has neither its name nor the text of its source.' }

  const assigned =
    holder && nearby.findLast(({ offset }) => offset < start && text.startsWith(`${holder}=`, offset))
  const variable = assigned ? identifierAt(assigned.offset) : undefined
  if (ownName) {
    const keywordLength = /^(?:async )?\w+[ *]+/.exec(text.slice(start, start + 20))?.[0].length ?? 0
    const name = identifierAt(start + keywordLength)?.name
    // Compilers give a class that refers to itself an inner name of `_Name`.
    if (name) return { name: name === `_${variable?.name}` ? name.slice(1) : name }
    return unknown
  }
  // A minifier can move a function to the variable of another statement.
  if (!variable || (head.line - variable.line || head.column - variable.column) < -'class '.length)
    return unknown
  const name = variable.name!
  if (!text.startsWith('function', start)) return { name }

  // A function may have had a name of its own, which the minifier dropped. The room it took still shows.
  const next = nearby.find(({ offset }) => offset > start)
  const room = next?.line === head.line ? next.column - head.column - 'function ('.length : NaN
  if (room <= 0) return { name }
  const isSameLength = room === name.length || (room === name.length - 1 && text[next!.offset] === '(')
  return isSameLength
    ? { name, note: 'The source map has no source text, so this is the name of the variable that holds it.' }
    : unknown
}

function escaped(name: string): string {
  return name.replaceAll('$', '\\$')
}
