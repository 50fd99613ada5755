import { isLibraryOrigin, type Origin } from '../../fiber/components/origins.ts'
import { carriedTo } from '../maps/corrections.ts'
import type { Lines } from '../scripts/lines.ts'
import type { LoadedMap } from '../maps/maps.ts'
import { tidyPath } from '../maps/paths.ts'
import type { Script } from '../scripts/scripts.ts'
import { originInSource, type MappedPosition } from '../maps/source-file.ts'
import type { ResolvedLocation } from './frame-locations.ts'
import type { StackFrame } from './stack-frames.ts'
import { parseAround } from '../syntax/parse.ts'
import { declarationOf } from '../syntax/declaration.ts'
import { isClass, isFunction } from '../syntax/expressions.ts'
import { pathAt, type Program } from '../syntax/walk.ts'

/** Where a stack frame is in its source, or in its script if that has no usable map. */
export interface FrameSource extends ResolvedLocation {
  /** The file's text, and the frame's offset in it. Absent if the map has no `sourcesContent`. */
  code?: { text: string; offset: number }
  /** The file's syntax tree, or the part of it around the frame. Undefined if it has no text, or cannot be parsed. */
  syntax(): Promise<Program | undefined>
}

/** How far before a frame the mapping that covers it is looked for. */
const MAX_MAPPING_LENGTH = 2000

/** Undefined if the script has no such position, or its map leaves it out. `loaded` is the map, or why there is none. */
export function frameSourceIn(
  script: Script,
  frame: StackFrame,
  loaded: LoadedMap | string,
): FrameSource | undefined {
  const [line, column] = [frame.line - 1, frame.column - 1]
  const offset = script.code.offsetOf(line, column)
  if (offset < 0) return undefined
  if (typeof loaded === 'string') {
    const position = { file: tidyPath(frame.url), line: frame.line, column: frame.column }
    return withText({ ...position, url: { href: frame.url, line, column } }, script.code, false)
  }
  const position = mappedPositionOf(script, frame, loaded)
  return position && frameSourceAt(position)
}

export function frameSourceAt({ source, map, line, column }: MappedPosition): FrameSource {
  return withText(originInSource(source, map, line, column), source.content, true)
}

/** Where the mapping that covers a frame leads. */
export function mappedPositionOf(
  { code }: Script,
  { line, column }: StackFrame,
  map: LoadedMap,
): MappedPosition | undefined {
  const offset = code.offsetOf(line - 1, column - 1)
  const before =
    offset < 0 ? [] : map.map.between(offset - Math.min(column - 1, MAX_MAPPING_LENGTH), offset + 1)
  const mapping = carriedTo(offset, code, before) ?? before.at(-1)
  return mapping?.source && { ...mapping, source: mapping.source, map }
}

/** The functions and classes around a frame, outermost first, with their offsets in its source. */
export async function functionsAround(
  source: FrameSource | undefined,
): Promise<{ name: string; start: number }[]> {
  const program = await source?.syntax()
  return (program ? pathAt(program, source!.code!.offset) : []).flatMap((node, index, path) => {
    if (!isFunction(node) && !isClass(node)) return []
    const { ownName, holder } = declarationOf(path.slice(0, index + 1))
    return { name: ownName ?? holder ?? '', start: node.start! }
  })
}

function withText(origin: Origin, content: Lines | undefined, isMapped: boolean): FrameSource {
  const { file = '', line = 1, column = 1, url } = origin
  const offset = content?.offsetOf(line - 1, column - 1) ?? -1
  const code = content && offset >= 0 ? { text: content.text, offset } : undefined
  const isLibrary = isLibraryOrigin(origin)
  const syntax = async (): Promise<Program | undefined> => code && parseAround(content!, file, offset)
  return { file, line, column, url, isLibrary, isMapped, code, syntax }
}
