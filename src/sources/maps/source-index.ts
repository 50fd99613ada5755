import type { Script } from '../scripts/scripts.ts'
import type { LoadedMap } from './maps.ts'
import { stemOf } from './paths.ts'
import { hasText, urlOfSource, type SourceFile } from './source-file.ts'

export interface IndexedFile extends SourceFile {
  url: string
  /** The URL as an import spells it: with no extension, and no `/index`. */
  importPath: string
  /** The position of its script among the page's. */
  order: number
}

const PACKAGE = /(?<=\/node_modules)\/(?:@[^/]+\/)?[^/]+/g
export const IMPLIED_SUFFIX: RegExp = /(?:\/index)?(?:\.[cm]?[jt]sx?)?(?:\?.*)?$/

export function urlOf(file: SourceFile): string {
  return (urlOfSource(file) ?? file.source.path).replace(/\?.*/, '')
}

/** The source files of a list of scripts, by name. It grows as their maps are read. Lists have the newest last. */
export class SourceIndex {
  readonly scripts: readonly Script[]
  /** The scripts with a map that has not been read. */
  readonly unread: Set<Script>
  readonly searchedPaths = new Set<string>()
  readonly #orders: Map<Script, number>
  readonly #all: IndexedFile[] = []
  readonly #packages = new Set<string | undefined>()
  readonly #byStem = new Map<string, IndexedFile[]>()

  constructor(scripts: readonly Script[]) {
    this.scripts = scripts
    this.unread = new Set(scripts.filter(({ mapReference }) => mapReference))
    this.#orders = new Map(scripts.map((script, order) => [script, order]))
  }

  add(script: Script, map: LoadedMap | string): void {
    this.unread.delete(script)
    const order = this.#orders.get(script)
    if (order === undefined || typeof map === 'string') return
    for (const source of map.map.sources.filter(hasText)) {
      const url = urlOf({ source, map })
      const file = { source, map, url, importPath: url.replace(IMPLIED_SUFFIX, ''), order }
      this.#all.push(file)
      for (const [name] of file.importPath.matchAll(PACKAGE)) this.#packages.add(name)
      for (const stem of new Set([stemOf(url), stemOf(file.importPath)]))
        if (!this.#byStem.get(stem)?.push(file)) this.#byStem.set(stem, [file])
    }
  }

  get all(): readonly IndexedFile[] {
    return inOrder(this.#all)
  }

  /** The files whose name, or whose folder if they are its index, is that of the path's last part. */
  named(path: string): readonly IndexedFile[] {
    return inOrder(this.#byStem.get(stemOf(path)) ?? [])
  }

  /** Whether a file of the package is known. The path is a specifier with a slash first. */
  hasPackage(path: string): boolean {
    return this.#packages.has(/^\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0])
  }
}

function inOrder(files: IndexedFile[]): IndexedFile[] {
  return files.sort((a, b) => a.order - b.order)
}
