import type { Origin } from '../fiber/components/origins.ts'
import { escaped, NAME } from './code-text.ts'
import { declarationAt, emptyArrowBefore, type Declaration } from './declaration.ts'
import { displayNameIn } from './display-name.ts'
import type { Lines } from './lines.ts'
import type { Place } from './scripts.ts'
import type { Mapping } from './source-map.ts'

type Naming = Pick<Origin, 'name' | 'note'>

/** What is known of one function. */
export interface Evidence {
  place: Place
  /** How the script declares it. */
  built: Declaration
  /** Its first mapping, which has a source. */
  head: Mapping
  /** The mappings in and around it. */
  nearby: Mapping[]
}

const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u')
const UNKNOWN = { note: 'The source map has neither its name nor the text of its source.' }
const NO_DEFINITION = { note: 'The source map does not lead to a definition.' }

/** What a function is called in its source, or why that cannot be told. */
export function originalName(evidence: Evidence): Naming {
  const { place, head } = evidence
  const { content } = head.source!
  if (!content) return fromNames(evidence)

  const { text } = content
  const offset = content.offsetOf(head.line, head.column)
  if (offset < 0) return NO_DEFINITION
  if (head.offset > place.start + 1 && place.script.code.text.startsWith('()', place.start)) {
    // Only the body is mapped, and a minifier may have taken that from a helper.
    const start = emptyArrowBefore(text, offset)
    const arrow = start < 0 ? undefined : declarationAt(text, start)
    return arrow && !/^(?!default$)[a-z]/.test(arrow.holder ?? '')
      ? withDisplayName(content, arrow)
      : NO_DEFINITION
  }
  const written = declarationAt(text, offset)
  if (written) return withDisplayName(content, written)

  // A class that was compiled to a function starts at its constructor, and a map made of maps is inexact.
  const { name, note } = fromNames(evidence)
  const isDeclared = name && new RegExp(`\\b(?:class|const)\\s+${escaped(name)}(?![\\w$])`).test(text)
  return isDeclared && !note ? withDisplayName(content, { ownName: name, binding: name }) : NO_DEFINITION
}

function withDisplayName(source: Lines, { ownName, holder, binding }: Declaration): Naming {
  const name = ownName ?? holder
  if (!name) return { note: 'It has no name in its source.' }
  return (binding && displayNameIn(source, binding)) || { name }
}

/** Without the source's text there are only the names that the map gives to the script's identifiers. */
function fromNames(evidence: Evidence): Naming {
  const { place, built, head, nearby } = evidence
  const { start } = place
  const { text } = place.script.code
  const variable = variableName(evidence)
  if (built.ownName) {
    const name = identifierAt(
      evidence,
      start + /^(?:async )?\w+[\s*]*/.exec(text.slice(start, start + 30))![0].length,
    )?.name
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

/** The original name of the variable that the script assigns a function to, if the source does so too. */
function variableName(evidence: Evidence): string | undefined {
  const { place, built, head, nearby } = evidence
  const { text } = place.script.code
  if (!built.holder) return undefined
  const assignment = new RegExp(`(?<!\\()${escaped(built.holder)} ?=`, 'y')
  const assigned = nearby.findLast(({ offset }) => {
    assignment.lastIndex = offset
    return offset < place.start && assignment.test(text)
  })
  const variable = assigned && identifierAt(evidence, assigned.offset)
  // A minifier can move a function to the variable of another statement. Esbuild makes up `file_default`.
  if (!variable || variable.name!.endsWith('_default')) return undefined
  const linesBetween = head.line - variable.line
  const allowed = (built.isWrapped ? 2 : 0) + (head.offset > place.start ? 1 : 0)
  return linesBetween >= 0 && linesBetween <= allowed ? variable.name : undefined
}

function identifierAt({ head, nearby }: Evidence, offset: number): Mapping | undefined {
  return nearby.findLast(
    (each) => each.offset === offset && each.source === head.source && WHOLE_NAME.test(each.name ?? ''),
  )
}
