import { frameSourceAt, frameSourceIn, mappedPositionOf, type FrameSource } from './frame-source.ts'
import type { ScriptMaps } from '../maps/script-maps.ts'
import type { Script, Scripts } from '../scripts/scripts.ts'
import { ServerMaps, serverScriptOf } from '../maps/server-maps.ts'
import { hasText, parseModule, type Position, type MappedPosition } from '../maps/source-file.ts'
import type { StackFrame } from './stack-frames.ts'

/** Takes stack frames to their sources. */
export class Frames {
  readonly serverMaps = new ServerMaps()
  readonly #scripts: Scripts
  readonly #maps: ScriptMaps
  readonly #byUrl = new Map<string, Script | undefined>()

  constructor(scripts: Scripts, maps: ScriptMaps) {
    this.#scripts = scripts
    this.#maps = maps
  }

  /** Undefined for a frame of a script that could not be read. */
  async sourceOf(frame: StackFrame): Promise<FrameSource | undefined> {
    const script = await this.#scriptOf(frame)
    if (script) return frameSourceIn(script, frame, await this.#maps.of(script))
    const position = await this.#onServer(frame)
    return position && frameSourceAt(position)
  }

  /** Undefined unless the map has the text of the frame's source, and knows columns. */
  async positionOf(frame: StackFrame): Promise<Position | undefined> {
    const script = await this.#scriptOf(frame)
    const loaded = script && (await this.#maps.of(script))
    const position =
      typeof loaded === 'object' ? mappedPositionOf(script!, frame, loaded) : await this.#onServer(frame)
    const { source, map, line = 0, column = 0 } = position ?? {}
    const file = map && hasText(source) && column > 0 ? await parseModule({ source, map }) : undefined
    return file && { file, offset: file.source.content.offsetOf(line, column) }
  }

  /** To be called when the list of scripts has changed. */
  forget(): void {
    this.#byUrl.clear()
  }

  async #scriptOf(frame: StackFrame): Promise<Script | undefined> {
    const onServer = serverScriptOf(frame)
    // A server may run in the page too, as in a test.
    if (onServer) return this.#scripts.all.find(({ url }) => url === onServer && url.startsWith('http'))
    if (frame.url && !this.#byUrl.has(frame.url))
      this.#byUrl.set(frame.url, await this.#scripts.at(frame.url))
    return this.#byUrl.get(frame.url)
  }

  async #onServer(frame: StackFrame): Promise<MappedPosition | undefined> {
    const script = serverScriptOf(frame)
    return script ? this.serverMaps.positionOf(script, frame) : undefined
  }
}
