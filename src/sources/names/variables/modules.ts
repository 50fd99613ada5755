// Finds the source file that an import means, among those in the source maps.
import { isPackagePath } from '../../../fiber/components/origins.ts'
import { pace } from '../../pace.ts'
import { resolveUrl, stemOf } from '../../maps/paths.ts'
import { IMPLIED_SUFFIX, urlOf, type IndexedFile } from '../../maps/source-index.ts'
import type { ScriptMaps } from '../../maps/script-maps.ts'
import { parseModule, type Module, type SourceFile } from '../../maps/source-file.ts'

interface Imported {
  exact?: Module
  inFolder?: Module[]
}

const ORIGIN = /^[\w-]+:\/\/[^/]*/
const MAX_CANDIDATES = 8

/** It holds syntax trees, so drop it when done. */
export class Modules {
  readonly #maps: ScriptMaps
  readonly #imports = new Map<string, Imported>()
  readonly #newest = new Map<object, Module | undefined>()

  constructor(maps: ScriptMaps) {
    this.#maps = maps
  }

  /** The file itself, unless a hot update has brought a newer text of it. */
  async newest(file: Module): Promise<Module> {
    if (!this.#newest.has(file.source)) {
      const url = urlOf(file)
      await this.#maps.readForPath(url.replace(IMPLIED_SUFFIX, '').replace(ORIGIN, ''))
      const newest = this.#maps.sources.named(url).findLast((each) => each.url === url)
      this.#newest.set(
        file.source,
        newest?.source.content.text === file.text ? undefined : newest && (await parseModule(newest)),
      )
    }
    return this.#newest.get(file.source) ?? file
  }

  /** The file that a compiler knew by a path on its disk, or from its project's root. */
  async atDiskPath(path: string): Promise<Module | undefined> {
    const parts = path.split(/[/\\]/).reverse()
    await this.#maps.readForPath(`/${parts.slice(0, 2).reverse().join('/').replace(IMPLIED_SUFFIX, '')}`)
    const files = this.#maps.sources.named(encodeURI(parts[0]!))
    const overlapOf = ({ url }: IndexedFile): number => {
      const own = url.split('/').reverse()
      const index = parts.findIndex((part, at) => encodeURI(part) !== own[at])
      return index < 0 ? parts.length : index
    }
    const most = files.reduce((best, file) => Math.max(best, overlapOf(file)), 1)
    const [only, other] = newestOf(files.filter((file) => overlapOf(file) === most))
    return only && !other ? parseModule(only) : undefined
  }

  /** The files, of any script, that have a text. Undefined if one of them cannot be read. */
  async containing(text: string): Promise<Module[] | undefined> {
    return (await this.#maps.readForText(text)) ? this.matching(text, /^/) : undefined
  }

  /** The files, of the maps read so far, that have a word and match a pattern. */
  async matching(
    word: string,
    pattern: RegExp,
    isWanted: (file: SourceFile) => boolean = () => true,
  ): Promise<Module[] | undefined> {
    const found: IndexedFile[] = []
    for (const file of this.#maps.sources.all) {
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
  async importedBy(file: Module, specifier: string, name: string): Promise<Imported> {
    const isRelative = specifier.startsWith('.')
    const path = (isRelative ? resolveUrl(specifier, urlOf(file)) : `/${specifier}`)
      ?.replace(/\/$/, '')
      .replace(IMPLIED_SUFFIX, '')
    const key = `${name} ${path}`
    if (!this.#imports.has(key))
      this.#imports.set(key, path ? await this.#resolve(path, isRelative, name) : {})
    return this.#imports.get(key)!
  }

  async #resolve(path: string, isRelative: boolean, name: string, readsFolder = false): Promise<Imported> {
    const aliased = /^\/[@~#$][^/]*(\/.+)/.exec(path)?.[1]
    readsFolder ||= !isRelative && !aliased
    await this.#maps.readForPath(aliased ?? path.replace(ORIGIN, ''), readsFolder)
    const { sources } = this.#maps
    const isPackage = !isRelative && sources.hasPackage(path)
    const root = isPackage ? `/node_modules${path}` : isRelative ? path : (aliased ?? path)
    const isPossible = ({ importPath }: IndexedFile): boolean =>
      isPackage || isRelative || !isPackagePath(importPath)

    const exact = newestOf(
      sources.named(root).filter((each) => each.importPath.endsWith(root) && isPossible(each)),
    )
    if (exact.length > 0) return { exact: exact.length === 1 ? await parseModule(exact[0]!) : undefined }
    // Under a dev server a folder can be hundreds of scripts, so it is the last resort.
    if (!readsFolder) return this.#resolve(path, isRelative, name, true)
    const stem = name === 'default' ? stemOf(root) : name
    const declares = new RegExp(
      String.raw`\b(?:const|let|var|function|class|as) [\w$]*${stem.replace(/\W/g, '\\$&')}\b`,
    )
    const inFolder: IndexedFile[] = []
    for (const each of sources.all.filter((one) => one.importPath.includes(`${root}/`) && isPossible(one))) {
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
}

async function parseAll(files: IndexedFile[]): Promise<Module[] | undefined> {
  const modules: Module[] = []
  for (const file of newestOf(files)) {
    const module = modules.length < MAX_CANDIDATES && (await parseModule(file))
    if (!module) return undefined
    modules.push(module)
  }
  return modules
}

function newestOf(files: IndexedFile[]): IndexedFile[] {
  return [...new Map(files.map((file) => [file.importPath, file])).values()]
}
