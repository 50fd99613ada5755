import type { Lines } from './lines.ts'

/** One module's part of a development bundle. */
export interface BundledModule {
  /** The bundler's name for it, which stays the same through hot updates. */
  id: string
  start: number
  end: number
}

/** What Turbopack, webpack and Rolldown write before each module. Production builds have none of them. */
const HEADERS = {
  turbopack: /"(\[project]\/[^"\n]{1,1000})"[,:] ?(?=\((?:\(|function))/g,
  webpack: /^\/\*\*\*\/ "([^"\n]{1,1000})":?$/gm,
  rolldown: /^\/\/#region (.{1,1000})$/gm,
}

const known = new WeakMap<Lines, BundledModule[]>()

export function isTurbopackChunk({ text }: Lines): boolean {
  return text.slice(0, 100).includes('TURBOPACK')
}

/** In the order of the script. Empty if it is no development bundle. */
export function modulesOf(code: Lines): BundledModule[] {
  if (!known.has(code)) {
    const headers = [...(headerIn(code)?.[Symbol.matchAll](code.text) ?? [])]
    const modules = headers.map(({ 0: header, 1: id, index }, position) => ({
      id: id!,
      start: index + header.length,
      end: headers[position + 1]?.index ?? code.text.length,
    }))
    known.set(code, modules)
  }
  return known.get(code)!
}

export function moduleAt(code: Lines, offset: number): BundledModule | undefined {
  return modulesOf(code).findLast(({ start }) => start <= offset)
}

/** A module's file, from the project's root. */
export function pathOfModule(id: string): string {
  return id.replace(/^\[project]\/| \[[\w-]+] \(.*/g, '').replace(/^(?:\([\w-]+\)\/)?\.\//, '')
}

function headerIn(code: Lines): RegExp | undefined {
  if (isTurbopackChunk(code)) return HEADERS.turbopack
  if (code.text.includes('\n/***/ "')) return HEADERS.webpack
  return code.text.includes('__rolldown_runtime__.') ? HEADERS.rolldown : undefined
}
