import { loadMap, type LoadedMap, type MapFile } from './maps.ts'
import { isTurbopackChunk } from '../scripts/bundle-modules.ts'
import { isTemporary } from '../scripts/download.ts'
import { SourceIndex } from './source-index.ts'
import { pace } from '../pace.ts'
import { stemOf } from './paths.ts'
import type { Script, Scripts } from '../scripts/scripts.ts'
import { hasText } from './source-file.ts'
import { report } from '../status.ts'

/** The source map of each script, read when it is first needed. */
export class ScriptMaps {
  readonly #scripts: Scripts
  readonly #files: readonly MapFile[]
  /** An entry that is a string says why there is no map. */
  readonly #maps = new Map<Script, LoadedMap | string>()
  readonly #problems = new Map<Script, string>()
  #index: SourceIndex | undefined

  constructor(scripts: Scripts, files: readonly MapFile[]) {
    this.#files = files
    this.#scripts = scripts
  }

  get problems(): string[] {
    return [...this.#problems.values()]
  }

  async of(script: Script): Promise<LoadedMap | string> {
    if (!this.#maps.has(script)) {
      const activity = `Reading the source map of ${script.label}`
      // A dev server has thousands of small inline maps.
      if (script.code.text.length > 100_000 || !script.mapReference?.startsWith('data:')) report({ activity })
      const onProgress = (bytes: number): void =>
        report({ activity: bytes >> 20 ? `${activity} (${bytes >> 20} MB)` : activity })
      const map = await loadMap(script, this.#files, onProgress)
      this.#maps.set(script, map)
      if (typeof map === 'string' && !script.isEvaluated) this.#problems.set(script, map)
      this.#index?.add(script, map)
    }
    return this.#maps.get(script)!
  }

  forgetFailures(): void {
    this.forget([...this.#problems].flatMap(([script, map]) => (isTemporary(map) ? script : [])))
  }

  forget(scripts: readonly Script[]): void {
    for (const script of scripts) for (const known of [this.#maps, this.#problems]) known.delete(script)
    this.#index = undefined
  }

  /** The sources of all maps read so far. */
  get sources(): SourceIndex {
    if (this.#index?.scripts !== this.#scripts.all) {
      this.#index = new SourceIndex(this.#scripts.all)
      for (const [script, map] of this.#maps) this.#index.add(script, map)
    }
    return this.#index
  }

  /** Reads the maps that may hold a module or, if asked, any file in its folder. The path has a slash first, and no extension. */
  async readForPath(path: string, inFolder = false): Promise<void> {
    const { unread, searchedPaths } = this.sources
    const prefix = inFolder ? `${path}/` : `${path}/index.`
    if (searchedPaths.has(prefix)) return
    searchedPaths.add(prefix)
    const mayHold = moduleTest(path, prefix)
    for (const script of unread) if (mayHold(script)) await this.of(script)
  }

  /** Reads the maps of the scripts that contain a text. Returns whether each of them has its sources. */
  async readForText(text: string): Promise<boolean> {
    for (const script of this.#scripts.all) {
      const map = script.code.text.includes(text) && (await this.of(script))
      if (map && (typeof map === 'string' || !map.map.sources.some(hasText))) return false
      await pace()
    }
    return true
  }
}

/** A dev server has a script for each module, a bundler names a chunk after one, and Turbopack lists their paths. */
function moduleTest(path: string, prefix: string): (script: Script) => boolean {
  const stem = stemOf(path)
  return ({ url = '', label, code }) =>
    url.includes(`${path}.`) ||
    url.includes(prefix) ||
    (label.startsWith(stem) && /[.-]/.test(label.charAt(stem.length))) ||
    (isTurbopackChunk(code) && !label.includes('node_modules') && code.text.includes(`/${stem}.`))
}
