// React replays a server's stack in the page, with frames such as `about://React/Server/file:///app/chunk.js?12`.
// The script is not in the page, but the framework's dev server serves its map.
import { FlattenMap, originalPositionFor, sourceContentFor, type TraceMap } from '@jridgewell/trace-mapping'
import { ownValue } from '../../core/own-value.ts'
import { download } from '../scripts/download.ts'
import { Lines } from '../scripts/lines.ts'
import { pace } from '../pace.ts'
import { decoded, resolveUrl } from './paths.ts'
import type { MappedPosition } from './source-file.ts'
import { parseMap, type Source } from './source-map.ts'
import type { StackFrame } from '../stacks/stack-frames.ts'

interface ServerMap {
  map: TraceMap
  sources: Map<string, Source>
}

const REPLAYED = /^(?:about|rsc):\/\/React\/[^/]*\/(.*?)(?:\?\d+)?$/

/** The URL that a replayed frame's script has on the server. Undefined for a frame of the page's own. */
export function serverScriptOf({ url }: StackFrame): string | undefined {
  const script = REPLAYED.exec(url)?.[1]
  return script && decoded(script)
}

export class ServerMaps {
  readonly #maps = new Map<string, ServerMap | undefined>()

  async positionOf(script: string, { line, column }: StackFrame): Promise<MappedPosition | undefined> {
    if (!this.#maps.has(script)) this.#maps.set(script, await read(script).catch(() => undefined))
    const { map, sources } = this.#maps.get(script) ?? {}
    const found =
      map && line > 0 && column > 0 ? originalPositionFor(map, { line, column: column - 1 }) : undefined
    if (!map || !sources || !found?.source) return undefined
    if (!sources.has(found.source)) {
      const text = sourceContentFor(map, found.source)
      sources.set(found.source, { path: found.source, content: text === null ? undefined : new Lines(text) })
    }
    // The browser's DevTools know these sources under other URLs.
    const base = { base: script, isPicked: true }
    return { source: sources.get(found.source)!, map: base, line: found.line - 1, column: found.column }
  }

  /** A server's script keeps its URL when it changes. */
  forget(): void {
    this.#maps.clear()
  }
}

async function read(script: string): Promise<ServerMap | undefined> {
  if (!ownValue(globalThis, 'next')) return undefined
  const url = resolveUrl(`/__nextjs_source-map?filename=${encodeURIComponent(script)}`, location.href)!
  const { text } = await download(url, { cache: 'no-cache' })
  await pace()
  return { map: new FlattenMap(parseMap(text) as never), sources: new Map() }
}
