import { isPackagePath, type Origin } from '../fiber/components/origins.ts'
import type { Lines } from './lines.ts'
import type { LoadedMap } from './maps.ts'
import { tidyPath } from './paths.ts'
import type { Script } from './scripts.ts'
import { originInSource } from './source-file.ts'
import type { StackFrame } from './stack-frames.ts'
import { parseFile } from './syntax/parse.ts'
import type { Program } from './syntax/walk.ts'

/** Where a stack frame is in its source, or in its script if that has no usable map. */
export interface FrameSource extends Pick<Origin, 'url'> {
  file: string
  /** Counted from 1, as is `column`. */
  line: number
  column: number
  isLibrary: boolean
  /** False if the place and the text are those of the script. */
  isMapped: boolean
  /** The file's text, and the frame's offset in it. Absent if the map has no `sourcesContent`. */
  code?: { text: string; offset: number }
  /** Parses the file, once for all its frames. Undefined if it has no text, or cannot be parsed. */
  syntax(): Promise<Program | undefined>
}

/** How far before a frame the mapping that covers it is looked for. */
const MAX_MAPPING_LENGTH = 2000

/** Undefined if the script has no such place, or its map leaves it out. `loaded` is the map, or why there is none. */
export function frameSourceIn(
  script: Script,
  frame: StackFrame,
  loaded: LoadedMap | string,
): FrameSource | undefined {
  const [line, column] = [frame.line - 1, frame.column - 1]
  const offset = script.code.offsetOf(line, column)
  if (offset < 0) return undefined
  if (typeof loaded === 'string') {
    const place = { file: tidyPath(frame.url), line: frame.line, column: frame.column }
    return withText({ ...place, url: { href: frame.url, line, column } }, script.code, false)
  }
  const mapping = loaded.map.between(offset - Math.min(column, MAX_MAPPING_LENGTH), offset + 1).at(-1)
  if (!mapping?.source) return undefined
  return withText(
    originInSource(mapping.source, loaded, mapping.line, mapping.column),
    mapping.source.content,
    true,
  )
}

function withText(origin: Origin, content: Lines | undefined, isMapped: boolean): FrameSource {
  const { file = '', line = 1, column = 1, url } = origin
  const offset = content?.offsetOf(line - 1, column - 1) ?? -1
  const code = content && offset >= 0 ? { text: content.text, offset } : undefined
  const isLibrary = origin.isLibrary ?? isPackagePath(file)
  const syntax = async (): Promise<Program | undefined> => code && parseFile(content!, file)
  return { file, line, column, url, isLibrary, isMapped, code, syntax }
}
