import { isPackagePath } from '../../fiber/components/origins.ts'
import { resolveUrl } from '../paths.ts'
import { readerOf, type SourceFile } from '../source-file.ts'

export interface Import {
  variable: string
  /** What the other module exports it as. */
  name: string
  /** A whole address if it was written as relative. Otherwise the end of a path, with a slash first. */
  path: string
  kind: 'relative' | 'alias' | 'package'
}

const STATEMENT = /\bimport\s+([\w$]+)?[\s,]{0,20}(?:\{([^{}]*)}\s*)?\bfrom\s*["']([^"']+)["']/g
const DEFAULT_EXPORT = /\bexport default ([\w$]+) *(?:;|$)|[{,]\s*([\w$]+) as default\b/m
/** Stands for the project's root. */
const ALIAS = /^[@~#]\//
const ENDING = /(?:\/index)?(?:\.[cm]?[jt]sx?)?(?:\?.*)?$/

export function importOf(file: SourceFile, variable: string): Import | undefined {
  return importsIn(file).find((each) => each.variable === variable)
}

/** The variable that a file exports as its default. */
export function defaultExportOf(file: SourceFile): string | undefined {
  return defaultExportsIn(file).find(Boolean)
}

const defaultExportsIn = readerOf('default', (code) => DEFAULT_EXPORT.exec(code)?.slice(1) ?? [])

/** A folder's index leaves no trace in a map if it only passes exports on, so any file in the folder may be meant. */
export function isModuleAt(file: SourceFile, { name, path, kind }: Import): boolean {
  if (kind === 'alias' && isPackagePath(file.source.path)) return false
  const own = addressOf(file).replace(ENDING, '')
  return own.endsWith(path) || (name !== 'default' && own.includes(`${path}/`))
}

export const importsIn = readerOf('import', (code, file) =>
  [...code.matchAll(STATEMENT)].flatMap(([, first, list = '', specifier = '']): Import[] => {
    const kind = specifier.startsWith('.') ? 'relative' : ALIAS.test(specifier) ? 'alias' : 'package'
    const address =
      kind === 'relative' ? resolveUrl(specifier, addressOf(file)) : `/${specifier.replace(ALIAS, '')}`
    if (!address) return []
    const path = address.replace(/\/$/, '').replace(ENDING, '')
    return [...(first ? [`default as ${first}`] : []), ...list.split(',')].map((entry) => {
      const [name = '', variable = name] = entry.trim().split(/\s+as\s+/)
      return { variable, name, path, kind }
    })
  }),
)

function addressOf({ source, map }: SourceFile): string {
  return resolveUrl(source.path, map.base) ?? source.path
}
