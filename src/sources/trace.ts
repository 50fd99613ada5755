import type { Origin } from '../fiber/components/origins.ts'
import { codeOf } from './code-text.ts'
import { declarationAt, emptyArrowBefore } from './declaration.ts'
import type { LoadedMap } from './maps.ts'
import { originalName } from './original-name.ts'
import { tidyPath } from './paths.ts'
import type { Place } from './scripts.ts'
import { hasText, originInSource, type Excerpt } from './source-file.ts'
import type { Mapping } from './source-map.ts'

/** How much of the script on either side of a function has to agree with the map too. */
const MARGIN = 200
/** How much of a long function is compared. */
const MAX_COMPARED = 4000
const MAX_EXCERPT = 100_000
const LITERAL = /^["'`]([\w -]+)/

/** The origin of the function at a place. `loaded` is its script's map, or why there is none. */
export function trace(place: Place, builtName: string, loaded: LoadedMap | string): Origin {
  const { script, start } = place
  const position = script.code.positionOf(start)
  const inScript: Origin = script.url ? { url: { href: script.url, ...position } } : {}
  if (typeof loaded === 'string')
    return script.isEvaluated && script.url
      ? { ...inScript, file: tidyPath(script.url) }
      : { ...inScript, note: loaded }

  const end = Math.min(place.end, start + MAX_COMPARED)
  const nearby = loaded.map.between(start - MARGIN, end + MARGIN)
  if (!fits(script.code.text, nearby))
    return { ...inScript, note: `The source map of ${script.label} does not fit the script at this place.` }

  const head = headOf(place, nearby)
  const anchor = head ?? soleMappingOfLine(place, position.column, nearby)
  if (!anchor?.source) return { ...inScript, note: `The source map of ${script.label} leaves it out.` }

  const origin = { ...inScript, ...originInSource(anchor.source, loaded, anchor.line, anchor.column) }

  // A name that the script's text does not account for is a property's, or was set on purpose.
  const built = declarationAt(script.code.text, start)
  const isFromScript = !builtName || builtName === (built?.ownName ?? built?.holder)
  if (!head || !built || !isFromScript) return origin
  const { name, note } = originalName({ place, built, head, nearby })
  if (name && name !== builtName) origin.name = name
  if (note) origin.note = note
  return origin
}

/** The source text of the function at a place, if the map has it and fits all of the function. */
export function excerptAt(place: Place, loaded: LoadedMap): Excerpt | undefined {
  if (place.end - place.start > MAX_EXCERPT) return undefined
  const mappings = loaded.map.between(place.start, place.end)
  const head = headOf(place, mappings)
  const source = head?.source
  if (!hasText(source) || !fits(place.script.code.text, mappings)) return undefined
  const offsetOf = ({ line, column }: Mapping): number => source.content.offsetOf(line, column)
  const { text } = source.content
  const isAtBody = head!.offset > place.start + 1 && place.script.code.text.startsWith('()', place.start)
  const start = isAtBody ? emptyArrowBefore(text, offsetOf(head!)) : offsetOf(head!)
  const end = mappings.reduce(
    (last, each) => (each.source === source ? Math.max(last, offsetOf(each)) : last),
    start,
  )
  // The last mapping is where a token begins, and that may be a tag's name.
  const token = /^[\w$.<]*[\s,]?/.exec(text.slice(end, end + 200))![0]
  return start < 0
    ? undefined
    : { file: { source, map: loaded }, text: codeOf(source.content).slice(start, end) + token }
}

/** The mapping of a function's first token, its name or its first parameter; or else of the body of a `() =>`. */
function headOf({ script, start, end }: Place, nearby: Mapping[]): Mapping | undefined {
  const opening = /^(?:\(\) ?=>[\s({]*|(?:async\s*)?(?:(?:function|class)\b[\s*]*)?\(?\s*)/
  const last = start + opening.exec(script.code.text.slice(start, end))![0].length
  const candidates = nearby.filter(({ offset }) => offset >= start && offset <= last)
  return candidates.findLast(({ offset }) => offset === candidates[0]!.offset)
}

/** webpack's "cheap" maps know only lines. */
function soleMappingOfLine({ script, start }: Place, column: number, nearby: Mapping[]): Mapping | undefined {
  const lineEnd = script.code.text.indexOf('\n', start)
  const onLine = nearby.filter(({ offset }) => offset >= start - column && offset < lineEnd)
  return column < MARGIN && onLine.length === 1 && onLine[0]!.offset === start - column
    ? onLine[0]
    : undefined
}

/** The map of an older build can fit most of a script and still be wrong about the part that changed. */
function fits(code: string, mappings: Mapping[]): boolean {
  let strays = 0
  let balance = 0
  for (const { offset, source, line, column, isStray } of mappings) {
    if (isStray) strays++
    const built = LITERAL.exec(code.slice(offset, offset + 40))?.[1]
    const at = built && source?.content ? source.content.offsetOf(line, column) : -1
    const written = at < 0 ? undefined : LITERAL.exec(source!.content!.text.slice(at, at + 40))?.[1]
    if (built && written) balance += built.startsWith(written) || written.startsWith(built) ? 1 : -9
  }
  return strays <= mappings.length / 50 && balance >= 0
}
