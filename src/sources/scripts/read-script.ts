import { closingComment } from '../maps/closing-comment.ts'
import { download } from './download.ts'
import { Lines } from './lines.ts'
import { pace } from '../pace.ts'
import { baseName } from '../maps/paths.ts'
import { batchServer, loadedSizeOf } from './script-urls.ts'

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
  /** The server's ETag. */
  version?: string
  /** Whether the page loaded another text from its URL. With the browser's cache off, that one is lost. */
  hasChanged?: boolean
  /** For a module that Turbopack has replaced: the chunk that it was cut from, whose map serves it too. */
  cutFrom?: { chunk: Script; id: string; start: number }
}

const MIN_BATCH = 10
/** The `mapReference` of a script from a batch that left its map out. The map is in the script as it is served. */
export const DEFERRED_MAP = 'data:,'

/** The script at a URL, or its modules if it gives each to `eval`. A string says why it could not be read. */
export async function readScript(url: string): Promise<Script[] | string> {
  try {
    // The cached copy is the one that ran, even if the site has been deployed since.
    const answer = await download(url, { cache: 'force-cache' })
    const script = servedScript(answer, url)
    script.hasChanged = (loadedSizeOf(url) ?? answer.bytes) !== answer.bytes
    const modules = await evaluatedModules(script.code.text)
    return modules.length > 0 ? modules : [script]
  } catch (error) {
    return `${baseName(url) || url} ${(error as Error).message}.`
  }
}

/** Those of the scripts that the Vite plugin can send in one response. */
export async function readBatch(urls: readonly string[]): Promise<Script[]> {
  const { base, route } = batchServer()
  const wanted = base ? urls.filter((url) => url.startsWith(base)) : []
  if (wanted.length < MIN_BATCH) return []
  try {
    const body = JSON.stringify(wanted.map((url) => url.slice(base!.length - 1)))
    const { text } = await download(base! + route!, { method: 'POST', body })
    return (JSON.parse(text) as ([code: string, map?: string] | null)[]).flatMap((entry, index) => {
      if (!entry) return []
      const [code, map] = entry
      const script = scriptOf(code, wanted[index])
      if (map) script.mapReference = `data:,${map.replaceAll('%', '%25')}`
      else if (code) script.mapReference ??= DEFERRED_MAP
      return script
    })
  } catch {
    return []
  }
}

export function servedScript({ text, response }: { text: string; response: Response }, url: string): Script {
  const { headers } = response
  const script = scriptOf(text, response.url || url)
  script.mapReference = headers.get('sourcemap') ?? headers.get('x-sourcemap') ?? script.mapReference
  script.version = headers.get('etag') ?? undefined
  return script
}

export function scriptOf(text: string, url?: string): Script {
  const label = url ? baseName(url) || url : 'An inline script'
  // Base64 makes up most of a script with an inline map, and no function is in it.
  const [mapReference, at] = closingComment(text, 'sourceMappingURL')
  // Compilers escape the other line ends, and the bundlers that leave them in do not count them.
  return { label, url, mapReference, code: new Lines(text.slice(0, at), { newlinesOnly: true }) }
}

/** webpack's development builds hold each module in a string, where its functions are spelled otherwise. */
async function evaluatedModules(text: string): Promise<Script[]> {
  const modules: Script[] = []
  if (!text.includes('\\n//# sourceURL=webpack')) return modules
  for (const [, literal] of text.matchAll(/^eval\((?:__webpack_require__\.ts\()?(".*")\)+;$/gm)) {
    const code = JSON.parse(literal!) as string
    modules.push({ ...scriptOf(code, closingComment(code, 'sourceURL')[0]), isEvaluated: true })
    await pace()
  }
  return modules
}
