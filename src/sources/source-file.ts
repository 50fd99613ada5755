import type { Origin } from '../fiber/components/origins.ts'
import { codeOf } from './code-text.ts'
import type { LoadedMap } from './maps.ts'
import { resolveUrl, tidyPath } from './paths.ts'
import type { Lines } from './lines.ts'
import type { Source } from './source-map.ts'

/** A source whose text is in its map. */
export interface SourceFile {
  source: Source & { content: Lines }
  map: LoadedMap
}

/** A function or class, as its source has it, less comments. */
export interface Excerpt {
  file: SourceFile
  text: string
}

/** Scripts whose maps are needed, though they may hold no component. */
export interface Wanted {
  /** Those that are named after one of these paths. */
  modules?: string[]
  /** Those that contain this. */
  text?: string
}

export function hasText(source: Source | undefined): source is SourceFile['source'] {
  return !!source?.content
}

/** The line and column count from 0. */
export function originInSource(source: Source, map: LoadedMap, line: number, column: number): Origin {
  const { path, packageFolder, isLibrary } = source
  const origin = (isLibrary === undefined ? {} : { isLibrary }) as Origin
  if (!path) return origin
  const href = resolveUrl(path, map.base)
  const file = tidyPath(path, href)
  origin.file = packageFolder ? `${packageFolder}/${file.replace(/^(?:.*?\/)??(?=src\/)|^\//, '')}` : file
  origin.line = line + 1
  origin.column = column + 1
  if (href && source.content && !map.isPicked) origin.url = { href, line, column }
  return origin
}

export function originAtOffset({ source, map }: SourceFile, offset: number): Origin {
  const { line, column } = source.content.positionOf(offset)
  return originInSource(source, map, line, column)
}

/** Has each file read once, without its comments, and only if it has the mark of being worth it. */
export function readerOf<Found>(
  mark: string,
  read: (code: string, file: SourceFile) => Found[],
): (file: SourceFile) => Found[] {
  const known = new WeakMap<Source, Found[]>()
  return (file) => {
    const { source } = file
    if (!known.has(source))
      known.set(source, source.content.text.includes(mark) ? read(codeOf(source.content), file) : [])
    return known.get(source)!
  }
}
