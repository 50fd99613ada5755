import {
  isRebuiltInPlace,
  mayReplace,
  replacedModules,
  replacementAt,
  withoutReplaced,
} from './hot-updates.ts'
import { isTemporary } from './download.ts'
import { pace } from '../pace.ts'
import { readScript, scriptOf, type Script } from './read-script.ts'
import { importedUrls, inlineScriptTexts, isScriptUrl, loadedScriptUrls } from './script-urls.ts'

export type { Script }

export interface ScriptRange {
  script: Script
  start: number
  end: number
}

const PARALLEL_DOWNLOADS = 6

/** The text of the page's scripts. */
export class Scripts {
  /** By URL, or by text if inline. An entry that is a string says why the script could not be read. */
  readonly #read = new Map<string, Script[] | string>()
  readonly #imported = new Set<string>()
  /** Those that only a stack frame has asked for. They are not searched. */
  readonly #unlisted = new Map<string, Script[] | string>()
  #current: (Script[] | string)[] = []
  #loaded: Script[] = []
  #replacements: Script[] = []
  #mayLackSome = false

  /** Oldest first. */
  get all(): Script[] {
    return [...this.#loaded, ...this.#replacements]
  }

  /** A sentence for each script that could not be read. */
  get failures(): string[] {
    return this.#current.filter((entry) => typeof entry === 'string')
  }

  hasFailed(url: string): boolean {
    return typeof this.#read.get(url) === 'string'
  }

  forgetFailures(): void {
    for (const read of [this.#read, this.#unlisted])
      for (const [url, entry] of read) if (isTemporary(entry)) read.delete(url)
  }

  /** Reads the scripts that are new, and returns whether there were any. */
  async update(onProgress: (done: number, total: number) => void): Promise<boolean> {
    const { urls, mayLackSome } = loadedScriptUrls()
    const inline = inlineScriptTexts()
    const sizeBefore = this.#read.size
    const wanted = [...new Set([...urls, ...this.#imported])]
    const queue = wanted.filter((url) => !this.#read.has(url))
    const total = queue.length
    const work = async (): Promise<void> => {
      for (let url; (url = queue.shift());) {
        onProgress(total - queue.length - 1, total)
        this.#read.set(url, await readScript(url))
      }
    }
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work))
    for (const text of inline) if (!this.#read.has(text)) this.#read.set(text, [scriptOf(text)])
    this.#current = [...wanted, ...inline].map((key) => this.#read.get(key)!)
    this.#loaded = latestOfEach(this.#current.filter((entry) => typeof entry !== 'string').flat())
    this.#mayLackSome = mayLackSome
    return this.#read.size > sizeBefore
  }

  /** Asks the dev server for hot updates that loaded no script, and returns whether any are new. */
  async findReplacements(): Promise<boolean> {
    const before = new Set(this.#replacements)
    this.#replacements = (await Promise.all(this.#loaded.map(replacedModules))).flat()
    return this.#replacements.length !== before.size || this.#replacements.some((each) => !before.has(each))
  }

  /**
   * The script that a stack frame names, even one that is in no list, or that a hot update has replaced. Undefined if
   * its lines may not be those that ran.
   */
  async at(url: string): Promise<Script | undefined> {
    const known =
      this.#loaded.findLast((script) => script.url === url) ?? (await replacementAt(url, this.#loaded))
    // In a module that it has not replaced, Vite changes only the addresses of imports.
    if (known?.hasChanged && isRebuiltInPlace(known)) return undefined
    if (known || !isScriptUrl(url)) return known
    const entry = this.#read.get(url) ?? this.#unlisted.get(url) ?? (await readScript(url))
    this.#unlisted.set(url, entry)
    return typeof entry === 'string'
      ? undefined
      : entry.find(({ isEvaluated, hasChanged }) => !isEvaluated && !hasChanged)
  }

  /** If the browser's list of loads falls short, has `update` read what the scripts import too. */
  addImports(): boolean {
    const sizeBefore = this.#imported.size
    for (const { code, url = document.baseURI } of this.#mayLackSome ? this.all : []) {
      for (const imported of importedUrls(code.text, url))
        if (!this.#read.has(imported)) this.#imported.add(imported)
    }
    return this.#imported.size > sizeBefore
  }

  /** Where a function with just this text stands. It stops at `limit` places. */
  async placesOf(functionText: string, limit: number): Promise<ScriptRange[]> {
    const places: ScriptRange[] = []
    for (const script of this.all) {
      const { text } = script.code
      // A later copy of a module may yet take the place of an earlier one.
      const room = mayReplace(script) ? places.length + limit : limit
      for (let start = -1; places.length < room && (start = text.indexOf(functionText, start + 1)) >= 0;) {
        const end = start + functionText.length
        // `e=>e.a` is also part of `be=>e.a` and of `e=>e.a.b`.
        const startsMidWord = start > 0 && /^[\w$]{2}/.test(text.charAt(start - 1) + functionText)
        const goesOn =
          !functionText.endsWith('}') &&
          /^[ \t]*(?:[\w$.([`?&|+*<>=-]|\/[^/*])/.test(text.slice(end, end + 9))
        if (!startsMidWord && !goesOn) places.push({ script, start, end })
      }
      if (text.length > 100_000) await pace()
    }
    return withoutReplaced(places).slice(0, limit)
  }
}

/** webpack evaluates each version of a module under one address. */
function latestOfEach(scripts: Script[]): Script[] {
  const latest = new Map(scripts.map((script) => [script.url, script]))
  return scripts.filter((script) => !script.isEvaluated || !script.url || latest.get(script.url) === script)
}
