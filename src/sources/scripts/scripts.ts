import {
  isRebuiltInPlace,
  mayReplace,
  replacedModules,
  replacementAt,
  withoutReplaced,
} from './hot-updates.ts'
import { isTemporary } from './download.ts'
import { readBatch, readScript, scriptOf, type Script } from './read-script.ts'
import {
  importedUrls,
  inlineScriptTexts,
  isScriptUrl,
  loadedScriptUrls,
  mayLackScripts,
} from './script-urls.ts'
import { createSearch } from './text-search.ts'

export type { Script }

export interface ScriptRange {
  script: Script
  start: number
  end: number
}

const PARALLEL_DOWNLOADS = 6
const BATCH_SIZE = 200

/** The text of the page's scripts. */
export class Scripts {
  /** By URL, or by text if inline. An entry that is a string says why the script could not be read. */
  readonly #read = new Map<string, Script[] | string>()
  readonly #imported = new Set<string>()
  /** Those that only a stack frame has asked for. They are not searched. */
  readonly #unlisted = new Map<string, Script[] | string>()
  /** What `update` last saw. Undefined if it has more to read. */
  #listed: { urls: string[]; inline: string } | undefined
  #loaded: Script[] = []
  #byUrl = new Map<string | undefined, Script>()
  #replacements: Script[] = []
  /** Oldest first. It is the same array until it changes. */
  all: Script[] = []
  /** A message for each script that could not be read. */
  failures: string[] = []

  hasFailed(url: string): boolean {
    return typeof this.#read.get(url) === 'string'
  }

  forgetFailures(): void {
    this.#listed = undefined
    for (const read of [this.#read, this.#unlisted])
      for (const [url, entry] of read) if (isTemporary(entry)) read.delete(url)
  }

  /** Reads the scripts that are new, and returns whether there were any. */
  async update(onProgress: (done: number, total: number) => void): Promise<boolean> {
    const [urls, inline] = [loadedScriptUrls(), inlineScriptTexts()]
    if (urls === this.#listed?.urls && inline.join() === this.#listed.inline) return false
    const sizeBefore = this.#read.size
    const wanted = [...new Set([...urls, ...this.#imported])]
    const unread = wanted.filter((url) => !this.#read.has(url))
    const showProgress = (): void => onProgress(this.#read.size - sizeBefore, unread.length)
    for (let start = 0; start < unread.length; start += BATCH_SIZE) {
      showProgress()
      for (const script of await readBatch(unread.slice(start, start + BATCH_SIZE)))
        this.#read.set(script.url!, [script])
    }
    const queue = unread.filter((url) => !this.#read.has(url))
    const work = async (): Promise<void> => {
      for (let url; (url = queue.shift());) {
        showProgress()
        this.#read.set(url, await readScript(url))
      }
    }
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work))
    for (const text of inline) if (!this.#read.has(text)) this.#read.set(text, [scriptOf(text)])

    const entries = [...wanted, ...inline].map((key) => this.#read.get(key)!)
    const scripts = entries.filter((entry) => typeof entry !== 'string').flat()
    this.failures = entries.filter((entry) => typeof entry === 'string')
    this.#byUrl = new Map(scripts.map((script) => [script.url, script]))
    // webpack evaluates each version of a module under one URL.
    this.#loaded = scripts.filter(
      (each) => !each.isEvaluated || !each.url || this.#byUrl.get(each.url) === each,
    )
    this.all = [...this.#loaded, ...this.#replacements]
    this.#listed = { urls, inline: inline.join() }
    return this.#read.size > sizeBefore
  }

  /** Asks the dev server for hot updates that loaded no script, and returns whether any are new. */
  async findReplacements(): Promise<boolean> {
    const before = new Set(this.#replacements)
    const found = (await Promise.all(this.#loaded.map(replacedModules))).flat()
    if (found.length === before.size && found.every((each) => before.has(each))) return false
    this.#replacements = found
    this.all = [...this.#loaded, ...found]
    return true
  }

  /**
   * The script that a stack frame names, even one that is in no list, or that a hot update has replaced. Undefined if
   * its lines may not be those that ran.
   */
  async at(url: string): Promise<Script | undefined> {
    const known = this.#byUrl.get(url) ?? (await replacementAt(url, this.#loaded))
    // In a module that it has not replaced, Vite changes only the URLs of imports.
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
    for (const { code, url = document.baseURI } of mayLackScripts() ? this.all : []) {
      for (const imported of importedUrls(code.text, url))
        if (!this.#read.has(imported)) this.#imported.add(imported)
    }
    if (this.#imported.size > sizeBefore) this.#listed = undefined
    return !this.#listed
  }

  /** Where each function's text occurs, up to `limit` times. */
  async rangesOf(texts: readonly string[], limit: number): Promise<Map<string, ScriptRange[]>> {
    const found = new Map(texts.map((text) => [text, [] as ScriptRange[]]))
    const search = createSearch([...found.keys()])
    for (const script of found.size > 0 ? this.all : []) {
      // A later copy of a module may yet replace an earlier one.
      const isUpdate = mayReplace(script)
      await search(script.code.text, (text, start) => {
        const ranges = found.get(text)!
        const last = ranges.at(-limit)
        if (last && (!isUpdate || last.script === script)) return false
        if (isWholeFunction(script.code.text, start, text))
          ranges.push({ script, start, end: start + text.length })
        return true
      })
    }
    for (const [text, ranges] of found) found.set(text, withoutReplaced(ranges).slice(0, limit))
    return found
  }
}

/** `e=>e.a` is also part of `be=>e.a` and of `e=>e.a.b`. */
function isWholeFunction(script: string, start: number, text: string): boolean {
  const end = start + text.length
  const startsMidWord = start > 0 && /^[\w$]{2}/.test(script.charAt(start - 1) + text.charAt(0))
  const continues =
    !text.endsWith('}') && /^[ \t]*(?:[\w$.([`?&|+*<>=-]|\/[^/*])/.test(script.slice(end, end + 9))
  return !startsMidWord && !continues
}
