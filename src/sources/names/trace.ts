import { isLibraryOrigin, type Origin } from '../../fiber/components/origins.ts'
import { builtFunctionAt, registeredName, type BuiltFunction } from './built-function.ts'
import { carriedTo, detectLineEnds } from '../maps/corrections.ts'
import type { LoadedMap } from '../maps/maps.ts'
import {
  definitionIn,
  definitionOfHolder,
  heldBy,
  nameFromMap,
  nameOfDefinition,
  type Naming,
} from './original-name.ts'
import { tidyPath } from '../maps/paths.ts'
import type { ScriptRange } from '../scripts/scripts.ts'
import {
  hasText,
  originAtOffset,
  originInSource,
  parseModule,
  type Module,
  type SourceFile,
} from '../maps/source-file.ts'
import type { Mapping } from '../maps/source-map.ts'
import { declarationOf, isInFactory } from '../syntax/declaration.ts'
import { bindingAt } from '../syntax/scope.ts'
import { pathAt, type Node } from '../syntax/walk.ts'

/** What is known of the function in one range of a script. It holds no syntax tree. */
export interface Trace {
  origin: Origin
  /** Where its node begins, if its source could be parsed. */
  definition?: { file: SourceFile; start: number; isInFactory: boolean; holder?: string }
}

type NamedTrace = Trace & { naming?: Naming }

/** How much of the script on either side of a function has to agree with the map too. */
const MARGIN = 200
/** How much of a long function is compared. */
const MAX_COMPARED = 4000
const LITERAL = /^["'`]([\w -]+)/
const QUOTED_KEY = /^["'`]\w+-[\w-]+["'`]:/
const TOP_LEVEL =
  /^(?:export )?(?:default )?(?:(?:function|class) ([\w$]+)|const ([\w$]+)(?:: [^=]+)? = (?=\(|\w+ =>))/
const NO_DEFINITION = { note: 'The source map does not lead to a definition.' }
const NOT_PARSED = { note: 'Its source file could not be parsed.' }

/** Traces the function in a range to its source. `loaded` is its script's map, or why there is none. */
export async function trace(
  range: ScriptRange,
  builtName: string,
  loaded: LoadedMap | string,
): Promise<Trace> {
  const built = builtFunctionAt(range)
  const { origin, definition, naming } = await traceThroughMap(range, built, loaded)
  // A name that the script's text does not account for is a property's, or was set on purpose.
  if (!built || (builtName && builtName !== (built.ownName ?? built.holder))) return { origin, definition }
  const registered = registeredName(range, built)
  const { name, note } = registered ? { name: registered, note: undefined } : (naming ?? {})
  if (name && name !== builtName) origin.name = name
  if (note) origin.note = note
  return { origin, definition }
}

async function traceThroughMap(
  range: ScriptRange,
  built: BuiltFunction | undefined,
  loaded: LoadedMap | string,
): Promise<NamedTrace> {
  const { script, start } = range
  const position = script.code.positionOf(start)
  const inScript: Origin = script.url ? { url: { href: script.url, ...position } } : {}
  const unmapped = (note: string): Trace => ({ origin: { ...inScript, note } })
  if (typeof loaded === 'string')
    return script.isEvaluated && script.url
      ? { origin: { ...inScript, file: tidyPath(script.url) } }
      : unmapped(loaded)

  const end = Math.min(range.end, start + MAX_COMPARED)
  const nearby = loaded.map.between(start - MARGIN, end + MARGIN)
  detectLineEnds(script.code, nearby)
  if (!fits(script.code.text, nearby))
    return unmapped(`The source map of ${script.label} does not fit the script at this place.`)

  const atStart = headOf(range, nearby)
  const head = atStart?.offset === start ? atStart : (carriedTo(start, script.code, nearby) ?? atStart)
  const line = head ? undefined : soleMappingOfLine(range, position.column, nearby)
  const byHolder = head || line || !built ? undefined : await traceHolder(range, built, nearby, loaded)
  if (byHolder) return { ...byHolder, origin: { ...inScript, ...byHolder.origin } }
  const anchor = head ?? line
  if (!anchor?.source) return unmapped(`The source map of ${script.label} leaves it out.`)
  const origin = { ...inScript, ...originInSource(anchor.source, loaded, anchor.line, anchor.column) }
  if (!built) return { origin }

  const isAtBody = !!head && head.offset > start + 1 && script.code.text.startsWith('()', start)
  const evidence = head && { range, built, head, isAtBody, nearby }
  if (!hasText(anchor.source)) return { origin, naming: evidence && nameFromMap(evidence) }
  const unparsed = { source: anchor.source, map: loaded }
  if (head && !isAtBody && !isLibraryOrigin(origin) && keepsItsName(unparsed, head, built)) {
    const at = unparsed.source.content.offsetOf(head.line, head.column)
    return { origin, definition: { file: unparsed, start: at, isInFactory: false } }
  }
  const file = await parseModule(unparsed)
  if (!file) return { origin, naming: NOT_PARSED }
  const path = evidence ? definitionIn(file, evidence) : definitionOnLine(file, anchor.line, built)
  if (!path) return { origin, naming: evidence && NO_DEFINITION }
  const traced = traceOf(file, path)
  return { ...traced, origin: isAtBody ? { ...inScript, ...traced.origin } : origin }
}

/** Whether the source declares a function at the top level under its built name. Most files then need no parsing. */
function keepsItsName(
  { source: { content } }: SourceFile,
  head: Mapping,
  { ownName, holder }: BuiltFunction,
): boolean {
  const [whole = '', declared, assigned] = TOP_LEVEL.exec(content.line(head.line).slice(0, MARGIN)) ?? []
  const isAtHead = declared ? head.column < whole.length : head.column === whole.length
  return (
    !!whole &&
    isAtHead &&
    (declared ?? assigned) === (ownName ?? holder) &&
    !content.text.includes('.displayName')
  )
}

/** React Compiler builds an arrow anew, and leaves mappings only for its variable and for some of its body. */
async function traceHolder(
  range: ScriptRange,
  built: BuiltFunction,
  nearby: Mapping[],
  map: LoadedMap,
): Promise<NamedTrace | undefined> {
  const inside = nearby.find(({ offset, source }) => source && offset > range.start && offset < range.end)
  const file = hasText(inside?.source) ? await parseModule({ source: inside.source, map }) : undefined
  if (!file) return undefined
  const registered = registeredName(range, built)
  const path = registered
    ? heldBy(file, bindingAt([file.program], registered))
    : definitionOfHolder(file, { range, built, head: inside!, isAtBody: true, nearby })
  return path && traceOf(file, path)
}

function traceOf(file: Module, path: Node[]): NamedTrace {
  const { source, map } = file
  const definition = {
    file: { source, map },
    start: path.at(-1)!.start!,
    isInFactory: isInFactory(path),
    holder: declarationOf(path).holder,
  }
  return { origin: originAtOffset(file, definition.start), definition, naming: nameOfDefinition(file, path) }
}

/** The mapping of a function's first token, its name or its first parameter; or else the first in a `() =>`. */
function headOf({ script, start, end }: ScriptRange, nearby: Mapping[]): Mapping | undefined {
  const opening = /^(?:\(\) ?=>[\s({]*|(?:async\s*)?(?:(?:function|class)\b[\s*]*)?\(?\s*)/
  const last = start + opening.exec(script.code.text.slice(start, end))![0].length
  const candidates = nearby.filter(({ offset }) => offset >= start && offset <= last)
  return candidates.findLast(({ offset }) => offset === candidates[0]!.offset)
}

/** With a map of lines alone, the function that has the built name, if it begins on that line. */
function definitionOnLine(
  file: Module,
  line: number,
  { ownName, holder }: BuiltFunction,
): Node[] | undefined {
  const { content } = file.source
  const path = heldBy(
    file,
    bindingAt(pathAt(file.program, content.offsetOf(line, 0)), ownName ?? holder ?? ''),
  )
  return path && content.positionOf(path.at(-1)!.start!).line === line ? path : undefined
}

/** webpack's "cheap" maps know only lines. */
function soleMappingOfLine(
  { script, start }: ScriptRange,
  column: number,
  nearby: Mapping[],
): Mapping | undefined {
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
    const text = code.slice(offset, offset + 40)
    // React Compiler maps the key of `"aria-label": "Close"` to the attribute's value.
    const built = QUOTED_KEY.test(text) ? undefined : LITERAL.exec(text)?.[1]
    const at = built && source?.content ? source.content.offsetOf(line, column) : -1
    const written = at < 0 ? undefined : LITERAL.exec(source!.content!.text.slice(at, at + 40))?.[1]
    if (built && written) balance += built.startsWith(written) || written.startsWith(built) ? 1 : -9
  }
  return strays <= mappings.length / 50 && balance >= 0
}
