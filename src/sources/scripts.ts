import { download } from './download.ts'
import { Lines } from './lines.ts'
import { pace } from './pace.ts'
import { baseName } from './paths.ts'
import { importedUrls, inlineScriptTexts, loadedScriptUrls } from './script-urls.ts'

export interface Script {
  /** What messages call it. */
  label: string
  /** Absent for an inline script. */
  url?: string
  code: Lines
  /** Where it says that its map is, not yet resolved. */
  mapReference?: string
  /** Whether it is one module, which its bundle gives to `eval` under the name `url`. */
  isEvaluated?: boolean
}

export interface Place {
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
  #current: (Script[] | string)[] = []
  #mayLackSome = false

  get all(): Script[] {
    return this.#current.filter((entry) => typeof entry !== 'string').flat()
  }

  /** A sentence for each script that could not be read. */
  get failures(): string[] {
    return this.#current.filter((entry) => typeof entry === 'string')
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
    this.#mayLackSome = mayLackSome
    return this.#read.size > sizeBefore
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
  async placesOf(functionText: string, limit: number): Promise<Place[]> {
    const places: Place[] = []
    for (const script of this.all) {
      const { text } = script.code
      for (let start = -1; (start = text.indexOf(functionText, start + 1)) >= 0;) {
        const end = start + functionText.length
        // `e=>e.a` is also part of `be=>e.a` and of `e=>e.a.b`.
        const startsMidWord = start > 0 && /^[\w$]{2}/.test(text.charAt(start - 1) + functionText)
        const goesOn =
          !functionText.endsWith('}') &&
          /^[ \t]*(?:[\w$.([`?&|+*<>=-]|\/[^/*])/.test(text.slice(end, end + 9))
        if (!startsMidWord && !goesOn && places.push({ script, start, end }) >= limit) return places
      }
      if (text.length > 100_000) await pace()
    }
    return places
  }
}

async function readScript(url: string): Promise<Script[] | string> {
  try {
    // The cached copy is the one that ran, even if the site has been deployed since.
    const { text, response } = await download(url, 'force-cache')
    const { headers } = response
    const script = scriptOf(text, response.url || url)
    script.mapReference = headers.get('sourcemap') ?? headers.get('x-sourcemap') ?? script.mapReference
    const modules = await evaluatedModules(text)
    return modules.length > 0 ? modules : [script]
  } catch (error) {
    return `${baseName(url) || url} ${(error as Error).message}.`
  }
}

function scriptOf(text: string, url?: string): Script {
  const label = url ? baseName(url) || url : 'An inline script'
  // Base64 makes up most of a script with an inline map, and no function is in it.
  const [mapReference, at] = lastComment(text, 'sourceMappingURL')
  return { label, url, mapReference, code: new Lines(text.slice(0, at)) }
}

/** The value and offset of a closing comment such as `//# sourceURL=…`. */
function lastComment(text: string, key: string): [value?: string, offset?: number] {
  const at = text.lastIndexOf(` ${key}=`) - 3
  const match =
    at < 0 ? null : /^\/[/*][#@] \w+=([^\s*]+)(?: ?\*\/)?(?:\s+\/\/.*(?!.))*[\s}]*$/.exec(text.slice(at))
  return match ? [match[1], at] : []
}

/** webpack's development builds hold each module in a string, where its functions are spelled otherwise. */
async function evaluatedModules(text: string): Promise<Script[]> {
  const modules: Script[] = []
  if (!text.includes('\\n//# sourceURL=webpack')) return modules
  for (const [, literal] of text.matchAll(/^eval\((?:__webpack_require__\.ts\()?(".*")\)+;$/gm)) {
    const code = JSON.parse(literal!) as string
    modules.push({ ...scriptOf(code, lastComment(code, 'sourceURL')[0]), isEvaluated: true })
    await pace()
  }
  return modules
}
