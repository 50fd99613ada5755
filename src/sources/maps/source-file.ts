import { isLibraryOrigin, type Origin } from '../../fiber/components/origins.ts'
import type { LoadedMap } from './maps.ts'
import { resolveUrl, tidyPath } from './paths.ts'
import type { Lines } from '../scripts/lines.ts'
import type { Source } from './source-map.ts'
import { parseFile } from '../syntax/parse.ts'
import type { ParsedFile } from '../syntax/scope.ts'

/** A source whose text is in its map. */
export interface SourceFile {
  source: Source & { content: Lines }
  map: MapBase
}

type MapBase = Omit<LoadedMap, 'map'>

/** The line and column count from 0. */
export interface MappedPosition {
  source: Source
  map: MapBase
  line: number
  column: number
}

/** A source with its syntax tree. */
export interface Module extends SourceFile, ParsedFile {}

export interface Position {
  file: Module
  offset: number
}

export function hasText(source: Source | undefined): source is SourceFile['source'] {
  return !!source?.content
}

export function urlOfSource({ source, map }: Pick<MappedPosition, 'source' | 'map'>): string | undefined {
  return (source.url ??= resolveUrl(source.path, map.base))
}

/** The line and column count from 0. */
export function originInSource(source: Source, map: MapBase, line: number, column: number): Origin {
  const { path, packageFolder, isLibrary } = source
  const origin = (isLibrary === undefined ? {} : { isLibrary }) as Origin
  if (!path) return origin
  const href = urlOfSource({ source, map })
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

export function isLibraryFile({ source, map }: SourceFile): boolean {
  return isLibraryOrigin(originInSource(source, map, 0, 0))
}

/** Undefined if the file cannot be parsed. */
export async function parseModule(file: SourceFile): Promise<Module | undefined> {
  const { content, path } = file.source
  const program = await parseFile(content, path)
  return program && { ...file, text: content.text, program }
}
