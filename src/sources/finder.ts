import { ownValue } from '../core/own-value.ts'
import { isPackagePath, type Origin } from '../fiber/components/origins.ts'
import { frameSourceIn, type FrameSource } from './frame-source.ts'
import { isMapFor, loadMap, type LoadedMap, type MapFile } from './maps.ts'
import { pace } from './pace.ts'
import { stemOf } from './paths.ts'
import { Scripts, type Place, type Script } from './scripts.ts'
import { hasText, type Excerpt, type SourceFile, type Wanted } from './source-file.ts'
import type { StackFrame } from './stack-frames.ts'
import { report } from './status.ts'
import { excerptAt, trace } from './trace.ts'

/** A function shorter than this could well have a twin in a script that cannot be read. */
const SHORT_TEXT = 40
/** With this many places for one text, they are not compared. */
const TOO_MANY_PLACES = 6
const AMBIGUOUS = 'The same function text stands in several places, so its source is not certain.'

/** Finds where functions were written. It holds the scripts and maps that it has read, so drop it when done. */
export class Finder {
  readonly #scripts = new Scripts()
  readonly #maps = new Map<Script, LoadedMap | string>()
  /** A component that is defined in a render is a new function with the same text each time. */
  readonly #places = new Map<string, Place[]>()
  readonly #traced = new WeakMap<Place, Map<string, Origin>>()
  #missesSome = false

  /** Why scripts and maps that were needed could not be used. */
  get problems(): string[] {
    const ofMaps = [...this.#maps].flatMap(([script, map]) =>
      typeof map === 'string' && !script.isEvaluated ? map : [],
    )
    return [...new Set([...ofMaps, ...(this.#missesSome ? this.#scripts.failures : [])])]
  }

  async find(definitions: readonly object[], files: readonly MapFile[]): Promise<[object, Origin][]> {
    const texts = definitions.map((definition) => Function.prototype.toString.call(definition))
    const written = texts.filter((text) => !isNative(text))
    do await this.#search(written)
    while (written.some((text) => this.#places.get(text)!.length === 0) && this.#scripts.addImports())

    const found: [object, Origin][] = []
    for (const [index, definition] of definitions.entries()) {
      const name = ownValue(definition, 'name')
      found.push([
        definition,
        await this.#originOf(texts[index]!, typeof name === 'string' ? name : '', files),
      ])
      await pace()
    }
    return found
  }

  /** Undefined for a frame of a script that could not be read. */
  async sourcesOf(
    frames: readonly StackFrame[],
    files: readonly MapFile[],
  ): Promise<(FrameSource | undefined)[]> {
    await this.#search([])
    const scriptsByUrl = (): Map<unknown, Script> =>
      new Map(this.#scripts.all.map((each) => [each.url, each]))
    let scripts = scriptsByUrl()
    while (frames.some(({ url }) => url && !scripts.has(url)) && this.#scripts.addImports()) {
      await this.#search([])
      scripts = scriptsByUrl()
    }
    const sources: (FrameSource | undefined)[] = []
    for (const frame of frames) {
      const script = scripts.get(frame.url)
      sources.push(script && frameSourceIn(script, frame, await this.#mapOf(script, files)))
      await pace()
    }
    return sources
  }

  /** The source text of a function that `find` was given, if it has one place. */
  async excerptOf(definition: object, files: readonly MapFile[]): Promise<Excerpt | undefined> {
    const [place, twin] = this.#places.get(Function.prototype.toString.call(definition)) ?? []
    const map = place && !twin && (await this.#mapOf(place.script, files))
    return map && typeof map !== 'string' ? excerptAt(place, map) : undefined
  }

  /** The sources of all maps read so far, and of the scripts wanted. Undefined if a script with the text has none. */
  async sourceFiles(
    { modules = [], text }: Wanted,
    files: readonly MapFile[],
  ): Promise<SourceFile[] | undefined> {
    for (const stem of modules.map(stemOf)) {
      const isNamed = ({ label }: Script): boolean =>
        label.startsWith(`${stem}.`) || label.startsWith(`${stem}-`)
      for (const script of this.#scripts.all.filter(isNamed))
        if (script.mapReference) await this.#mapOf(script, files)
    }
    for (const script of text ? this.#scripts.all : []) {
      const map = script.code.text.includes(text!) && (await this.#mapOf(script, files))
      if (map && (typeof map === 'string' || !map.map.sources.some(hasText))) return undefined
      await pace()
    }
    return [...this.#maps.values()].flatMap((map) =>
      typeof map === 'string' ? [] : map.map.sources.filter(hasText).map((source) => ({ source, map })),
    )
  }

  /** Forgets what was made of the scripts that a file is a map for, and returns whether there are any. */
  async reconsider(file: MapFile): Promise<boolean> {
    await this.#search([])
    const scripts = this.#scripts.all.filter((script) => isMapFor(file, script))
    for (const script of scripts) this.#maps.delete(script)
    this.#places.clear()
    return scripts.length > 0
  }

  async #search(texts: readonly string[]): Promise<void> {
    const hasNew = await this.#scripts.update((done, total) =>
      report({ activity: `Reading scripts (${done + 1} of ${total})` }),
    )
    if (hasNew) this.#places.clear()
    for (const text of texts) {
      if (!this.#places.has(text)) this.#places.set(text, await this.#scripts.placesOf(text, TOO_MANY_PLACES))
      await pace()
    }
  }

  async #originOf(text: string, builtName: string, files: readonly MapFile[]): Promise<Origin> {
    if (isNative(text)) return { note: 'It is a bound function or a proxy, which shows no source text.' }
    const places = this.#places.get(text)!
    if (places.length === TOO_MANY_PLACES) return { note: AMBIGUOUS }
    if (places.length === 0) {
      this.#missesSome = true
      return { note: 'Its text is in none of the scripts that could be read.' }
    }
    if (text.length < SHORT_TEXT && this.#scripts.failures.length > 0)
      return { note: 'Its text is so short that it may also stand in a script that could not be read.' }

    if (places.length === 1) return this.#originAt(places[0]!, builtName, files)

    // Twins are held by different variables, so the built name fits one of them at most.
    const candidates: Origin[] = []
    let name: string | undefined
    for (const place of places) {
      candidates.push(await this.#originAt(place, '', files))
      name ??= (await this.#originAt(place, builtName, files)).name
    }
    return agreement(candidates, name)
  }

  async #originAt(place: Place, builtName: string, files: readonly MapFile[]): Promise<Origin> {
    const byName = this.#traced.get(place) ?? new Map<string, Origin>()
    this.#traced.set(place, byName)
    if (!byName.has(builtName))
      byName.set(builtName, trace(place, builtName, await this.#mapOf(place.script, files)))
    return byName.get(builtName)!
  }

  async #mapOf(script: Script, files: readonly MapFile[]): Promise<LoadedMap | string> {
    if (!this.#maps.has(script)) {
      const activity = `Reading the source map of ${script.label}`
      report({ activity })
      const onProgress = (bytes: number): void =>
        report({ activity: bytes >> 20 ? `${activity} (${bytes >> 20} MB)` : activity })
      this.#maps.set(script, await loadMap(script, files, onProgress))
    }
    return this.#maps.get(script)!
  }
}

/** What holds whichever of its places a function is from. Libraries often ship a component twice. */
function agreement(origins: Origin[], name: string | undefined): Origin {
  const origin: Origin = { note: AMBIGUOUS }
  if (name && origins.every((each) => each.name === name)) origin.name = name
  if (origins.every(({ file }) => isPackagePath(file))) origin.isLibrary = true
  return origin
}

function isNative(text: string): boolean {
  return /\{\s*\[native code]\s*}$/.test(text.slice(-40))
}
