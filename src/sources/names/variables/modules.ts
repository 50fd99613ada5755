// Finds the source file that an import means, among those in the source maps.
import { isPackagePath } from '../../../fiber/components/origins.ts'
import { pace } from '../../pace.ts'
import { resolveUrl, stemOf } from '../../maps/paths.ts'
import type { ScriptMaps } from '../../maps/script-maps.ts'
import { parseModule, type Module, type SourceFile } from '../../maps/source-file.ts'

const ENDING = /(?:\/index)?(?:\.[cm]?[jt]sx?)?(?:\?.*)?$/
const ORIGIN = /^[\w-]+:\/\/[^/]*/
const MAX_CANDIDATES = 8

const addresses = new WeakMap<object, [string, string]>()

export class Modules {
  readonly #maps: ScriptMaps
  readonly #asked = new Set<string | undefined>()
  #newest: { among: SourceFile[]; byPath: Map<string, SourceFile> } | undefined

  constructor(maps: ScriptMaps) {
    this.#maps = maps
  }

  /** The file itself, unless a hot update has brought a newer text of it. */
  async newest(file: Module): Promise<Module> {
    const among = await this.#list(addressOf(file).replace(ORIGIN, ''))
    if (this.#newest?.among !== among)
      this.#newest = { among, byPath: new Map(among.map((each) => [wholeAddressOf(each), each])) }
    const newest = this.#newest.byPath.get(wholeAddressOf(file))
    return (newest && newest.source.content.text !== file.text && (await parseModule(newest))) || file
  }

  /** The file that a compiler knew by a path on its disk, or from its project's root. */
  async atDiskPath(path: string): Promise<Module | undefined> {
    const parts = path.split(/[/\\]/).reverse()
    const files = await this.#list(`/${parts.slice(0, 2).reverse().join('/').replace(ENDING, '')}`)
    const overlapOf = (file: SourceFile): number => {
      const own = wholeAddressOf(file).split('/').reverse()
      const index = parts.findIndex((part, at) => encodeURI(part) !== own[at])
      return index < 0 ? parts.length : index
    }
    const most = files.reduce((best, file) => Math.max(best, overlapOf(file)), 1)
    const best = files.filter((file) => overlapOf(file) === most)
    return newestOf(best).length === 1 ? parseModule(best.at(-1)!) : undefined
  }

  /** The files, of any script, that have a text. Undefined if one of them cannot be read. */
  async containing(text: string): Promise<Module[] | undefined> {
    return (await this.#maps.sources({ text })) && this.matching(text, /^/)
  }

  /** The files, of the maps read so far, that have a word and match a pattern. */
  async matching(
    word: string,
    pattern: RegExp,
    isWanted: (file: SourceFile) => boolean = () => true,
  ): Promise<Module[] | undefined> {
    const found: SourceFile[] = []
    for (const file of await this.#list()) {
      const { text } = file.source.content
      if (text.includes(word) && pattern.test(text) && isWanted(file)) found.push(file)
      if (text.length > 20_000) await pace()
    }
    return parseAll(found)
  }

  /**
   * The module itself or, failing that, the files in its folder that may export a name. An index that only passes
   * exports on leaves no trace in a bundle's map, and nor does a package's entry.
   */
  async importedBy(
    file: Module,
    specifier: string,
    name: string,
  ): Promise<{ exact?: Module; inFolder?: Module[] }> {
    const isRelative = specifier.startsWith('.')
    const path = (isRelative ? resolveUrl(specifier, wholeAddressOf(file)) : `/${specifier}`)
      ?.replace(/\/$/, '')
      .replace(ENDING, '')
    if (!path) return {}
    const aliased = /^\/[@~#$][^/]*(\/.+)/.exec(path)?.[1]
    const files = await this.#list(aliased ?? path.replace(ORIGIN, ''))
    const folder = `/node_modules${/^\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]}/`
    const isPackage = !isRelative && files.some((each) => `${addressOf(each)}/`.includes(folder))
    const root = isPackage ? `/node_modules${path}` : isRelative ? path : (aliased ?? path)
    const possible = isPackage || isRelative ? files : files.filter((each) => !isPackagePath(addressOf(each)))

    const exact = newestOf(possible.filter((each) => addressOf(each).endsWith(root)))
    if (exact.length > 0) return { exact: exact.length === 1 ? await parseModule(exact[0]!) : undefined }
    const stem = name === 'default' ? stemOf(root) : name
    const declares = new RegExp(
      String.raw`\b(?:const|let|var|function|class|as) [\w$]*${stem.replace(/\W/g, '\\$&')}\b`,
    )
    const inFolder: SourceFile[] = []
    for (const each of possible.filter((one) => addressOf(one).includes(`${root}/`))) {
      if (
        stemOf(each.source.path) === stem ||
        (name !== 'default' && declares.test(each.source.content.text))
      )
        inFolder.push(each)
      await pace()
    }
    const named = inFolder.filter((each) => stemOf(each.source.path) === stem)
    return { inFolder: await parseAll(named.length > 0 ? named : inFolder) }
  }

  /** The maps for a path are looked for once. */
  async #list(path?: string): Promise<SourceFile[]> {
    const isNew = !this.#asked.has(path)
    this.#asked.add(path)
    return (await this.#maps.sources(isNew ? { path } : {})) ?? []
  }
}

async function parseAll(files: SourceFile[]): Promise<Module[] | undefined> {
  const modules: Module[] = []
  for (const file of newestOf(files)) {
    const module = modules.length < MAX_CANDIDATES && (await parseModule(file))
    if (!module) return undefined
    modules.push(module)
  }
  return modules
}

function newestOf(files: SourceFile[]): SourceFile[] {
  return [...new Map(files.map((file) => [addressOf(file), file])).values()]
}

/** As an import spells it: with no ending, and no `/index`. */
function addressOf(file: SourceFile): string {
  return addressesOf(file)[1]
}

function wholeAddressOf(file: SourceFile): string {
  return addressesOf(file)[0]
}

function addressesOf({ source, map }: SourceFile): [string, string] {
  if (!addresses.has(source)) {
    const whole = (resolveUrl(source.path, map.base) ?? source.path).replace(/\?.*/, '')
    addresses.set(source, [whole, whole.replace(ENDING, '')])
  }
  return addresses.get(source)!
}
