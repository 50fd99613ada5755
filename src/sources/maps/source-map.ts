import { decodedMappings, encodedMappings, TraceMap, type EncodedSourceMap } from '@jridgewell/trace-mapping'
import { isPackagePath } from '../../fiber/components/origins.ts'
import { rewriteOf } from './corrections.ts'
import { Lines } from '../scripts/lines.ts'
import { pace } from '../pace.ts'

export interface Source {
  /** As the map spells it, after its `sourceRoot`. Empty for a source of `null`. */
  path: string
  /** A cache for `urlOfSource`. */
  url?: string
  content?: Lines
  /** What the map's `ignoreList` says of it, if it says anything. */
  isLibrary?: boolean
  /** The package that it is in, as `node_modules/next`, where its path does not show that. */
  packageFolder?: string
}

/** A position in a script, and where it came from. Lines and columns count from 0. */
export interface Mapping {
  /** In the script. -1 if the script has no such position. */
  offset: number
  source?: Source
  line: number
  column: number
  name?: string
  /** Whether no tool would have put a mapping at this position. */
  isStray: boolean
}

export type MapView = Pick<SourceMap, 'sources' | 'between'>

interface RawMap extends Partial<EncodedSourceMap> {
  sections?: { offset: { line: number; column: number }; map: RawMap }[]
}

/** A part of `mappings` that can be decoded by itself, as it begins with a segment of absolute values. */
interface Slice {
  mappings: string
  firstLine: number
  sources: Source[]
  names: readonly string[]
  /** The offsets in the script that it covers. */
  from: number
  to: number
  /** The frames of one component's hooks lie close together, so a slice is often asked for again at once. */
  decoded?: WeakRef<Mapping[]>
}

type Segment = [column: number, source: number, line: number, sourceColumn: number, name: number]

const SLICE_LENGTH = 1 << 12
/** Maps that fit have next to no strays. The map of another script has a quarter or more. */
const MAX_STRAY_SHARE = 0.1
const WORD_PAIR = /[\w$]{2}/y

export function parseMap(text: string): RawMap {
  let map: RawMap | null
  try {
    // A server may put this line first, so that the map cannot be run as a script.
    map = JSON.parse(text.replace(/^\)]}.*/, '')) as RawMap | null
  } catch {
    throw new Error(text.slice(0, 8).includes('\0') ? 'is not UTF-8 text' : 'is not valid JSON')
  }
  if (map?.version !== 3) throw new Error('is not a version 3 source map')
  return map
}

/**
 * A map, laid over its script. To decode a large map whole takes seconds and many times its size in
 * memory, so it is read once in slices, and a slice is decoded again when it is asked about.
 */
export class SourceMap {
  readonly sources: Source[] = []
  readonly #script: Lines
  readonly #slices: Slice[] = []
  #count = 0
  #strays = 0

  private constructor(script: Lines) {
    this.#script = script
  }

  /** Throws if the map is malformed, or is not the script's. */
  static async read(text: string, script: Lines): Promise<SourceMap> {
    const map = new SourceMap(script)
    await pace()
    const raw = parseMap(text)
    await map.#add(raw, 0, 0).catch(() => Promise.reject(new Error('is malformed')))
    if (map.#strays > map.#count * MAX_STRAY_SHARE) throw new Error('does not fit the script')
    return map
  }

  /** The mappings from one offset in the script up to another, in order. */
  between(from: number, to: number): Mapping[] {
    const found: Mapping[] = []
    for (const slice of this.#slices) {
      if (slice.from >= to || slice.to < from) continue
      let mappings = slice.decoded?.deref()
      if (!mappings) slice.decoded = new WeakRef((mappings = this.#decode(slice).mappings))
      for (const mapping of mappings) if (mapping.offset >= from && mapping.offset < to) found.push(mapping)
    }
    return found
  }

  async #add(raw: RawMap, firstLine: number, firstColumn: number): Promise<void> {
    if (raw.sections) {
      for (const { map, offset } of raw.sections)
        await this.#add(map, firstLine + offset.line, offset.column + (offset.line === 0 ? firstColumn : 0))
      return
    }
    const sources = sourcesOf(raw)
    const names = raw.names ?? []
    for (const source of sources) this.sources.push(source)
    const all = raw.mappings!
    const separator = /[,;]/g
    let seed: Segment = [firstColumn, 0, 0, 0, 0]
    for (let start = 0, end; start < all.length; start = end) {
      await pace()
      separator.lastIndex = start + SLICE_LENGTH
      end = separator.test(all) ? separator.lastIndex : all.length
      const head = encodedMappings(new TraceMap({ version: 3, sources: [], names: [], mappings: [[seed]] }))
      // The last segment adds nothing to the running values, and so shows what they have come to.
      const mappings = `${head},${all.slice(start, end)};AAAAA`
      const slice: Slice = { mappings, firstLine, sources, names, from: Infinity, to: -1 }
      const decoded = this.#decode(slice)
      for (const { offset, isStray } of decoded.mappings) {
        this.#count++
        if (isStray) this.#strays++
        if (offset >= 0) slice.from = Math.min(slice.from, offset)
        slice.to = Math.max(slice.to, offset)
      }
      if (all.length <= SLICE_LENGTH) slice.decoded = new WeakRef(decoded.mappings)
      this.#slices.push(slice)
      seed = decoded.nextSeed
      firstLine = decoded.lastLine
    }
  }

  #decode(slice: Slice): { mappings: Mapping[]; nextSeed: Segment; lastLine: number } {
    const { firstLine, sources, names } = slice
    const map = new TraceMap({ version: 3, sources: [], names: [], mappings: slice.mappings })
    const lines = decodedMappings(map) as Segment[][]
    const nextSeed = lines.pop()![0]!
    nextSeed[0] = lines.at(-1)!.at(-1)?.[0] ?? 0
    lines[0]!.shift()

    const mappings: Mapping[] = []
    lines.forEach((segments, index) => {
      if (segments.length === 0) return
      const { shift, invalidFrom, looseFrom } = rewriteOf(this.#script.line(firstLine + index))
      // By keys, since a pattern in brackets would make an iterator for each of millions of segments.
      for (const { 0: scriptColumn, 1: source, 2: line, 3: column, 4: nameIndex } of segments) {
        if (scriptColumn >= invalidFrom) break
        const offset = this.#script.offsetOf(firstLine + index, scriptColumn + shift)
        const previous = mappings.at(-1)
        // Some tools map every character.
        const isNextCharacter = previous?.offset === offset - 1 && previous.column === column - 1
        WORD_PAIR.lastIndex = offset - 1
        const splitsWord = offset > 0 && !isNextCharacter && WORD_PAIR.test(this.#script.text)
        const isStray = offset < 0 || splitsWord
        if (isStray && scriptColumn >= looseFrom) continue
        const name = typeof names[nameIndex] === 'string' ? names[nameIndex] : undefined
        mappings.push({
          offset,
          source: line >= 0 && column >= 0 ? sources[source] : undefined,
          line,
          column,
          name,
          isStray,
        })
      }
    })
    return { mappings, nextSeed, lastLine: firstLine + lines.length - 1 }
  }
}

function sourcesOf(raw: RawMap): Source[] {
  const { resolvedSources, sourcesContent, ignoreList } = new TraceMap(raw as EncodedSourceMap)
  const ignored = new Set(Array.isArray(ignoreList) ? ignoreList : [])
  // Only a list that has other packages can have left one out on purpose.
  const listsPackages = resolvedSources.some((path, index) => ignored.has(index) && isPackagePath(path))
  return resolvedSources.map((path, index) => {
    const source: Source = { path: raw.sources![index] === null ? '' : path }
    const content = sourcesContent?.[index]
    if (typeof content === 'string') source.content = new Lines(content)
    if (ignored.has(index) || (listsPackages && isPackagePath(path))) source.isLibrary = ignored.has(index)
    return source
  })
}
