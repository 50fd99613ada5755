import { loadMap, type LoadedMap, type MapFile } from './maps.ts'
import { isTemporary } from '../scripts/download.ts'
import { pace } from '../pace.ts'
import { stemOf } from './paths.ts'
import type { Script, Scripts } from '../scripts/scripts.ts'
import { hasText, type SourceFile, type Wanted } from './source-file.ts'
import { report } from '../status.ts'

/** The source map of each script, read when it is first needed. */
export class ScriptMaps {
  readonly #scripts: Scripts
  /** An entry that is a string says why there is no map. */
  readonly #maps = new Map<Script, LoadedMap | string>()
  #sources: SourceFile[] | undefined

  readonly #files: readonly MapFile[]

  constructor(scripts: Scripts, files: readonly MapFile[]) {
    this.#files = files
    this.#scripts = scripts
  }

  get problems(): string[] {
    return [...this.#maps].flatMap(([script, map]) =>
      typeof map === 'string' && !script.isEvaluated ? map : [],
    )
  }

  async of(script: Script): Promise<LoadedMap | string> {
    if (!this.#maps.has(script)) {
      const activity = `Reading the source map of ${script.label}`
      report({ activity })
      const onProgress = (bytes: number): void =>
        report({ activity: bytes >> 20 ? `${activity} (${bytes >> 20} MB)` : activity })
      this.#maps.set(script, await loadMap(script, this.#files, onProgress))
      this.#sources = undefined
    }
    return this.#maps.get(script)!
  }

  forgetFailures(): void {
    this.forget([...this.#maps].flatMap(([script, map]) => (isTemporary(map) ? script : [])))
  }

  /** To be called when the list of scripts has changed too. */
  forget(scripts: readonly Script[] = []): void {
    for (const script of scripts) this.#maps.delete(script)
    this.#sources = undefined
  }

  /**
   * The sources of all maps read so far, and of the scripts wanted, the newest last. It is the same list until a map
   * is added. Undefined if a script with the wanted text has none.
   */
  async sources({ path, text }: Wanted): Promise<SourceFile[] | undefined> {
    for (const script of path ? this.#scripts.all : [])
      if (script.mapReference && !this.#maps.has(script) && mayHoldModule(script, path!))
        await this.of(script)
    for (const script of text ? this.#scripts.all : []) {
      const map = script.code.text.includes(text!) && (await this.of(script))
      if (map && (typeof map === 'string' || !map.map.sources.some(hasText))) return undefined
      await pace()
    }
    return (this.#sources ??= this.#scripts.all.flatMap((script) => {
      const map = this.#maps.get(script)
      return typeof map === 'object' ? map.map.sources.filter(hasText).map((source) => ({ source, map })) : []
    }))
  }
}

/** A dev server has a script for each module, a bundler names a chunk after one, and Turbopack lists their paths. */
function mayHoldModule({ url = '', label, code: { text } }: Script, path: string): boolean {
  const stem = stemOf(path)
  if (url.includes(`${path}.`) || url.includes(`${path}/`)) return true
  if (label.startsWith(`${stem}.`) || label.startsWith(`${stem}-`)) return true
  return (
    text.slice(0, 100).includes('TURBOPACK') && !label.includes('node_modules') && text.includes(`/${stem}.`)
  )
}
