import { isPackagePath } from '../../fiber/components/origins.ts'
import { fromProjectRoot, isAbsolute } from './project-root.ts'

export function resolveUrl(reference: string, base?: string): string | undefined {
  try {
    return new URL(reference, base).href
  } catch {
    return undefined
  }
}

export function baseName(url: string): string {
  return decoded(url.replace(/[?#].*/, '').replace(/.*[/\\]/, ''))
}

/** A file's name without its folder and extensions. */
export function stemOf(url: string): string {
  return baseName(url).replace(/\..*/, '')
}

/** A source's path as its author would write it, from its entry in a map and the URL that resolves to. */
export function tidyPath(source: string, url = source): string {
  // Dev servers name a source from the folder of its script, which may be inside node_modules.
  const needsFolder = !source.includes('/') || (isPackagePath(url) && !isPackagePath(source))
  const path = (needsFolder && url.startsWith('http') ? url : source).replaceAll('\\', '/')
  const bare = (path.includes('://') ? decoded(path) : path).replace(/\?.*/, '')
  const inProject = fromProjectRoot(bare)
  if (inProject) return inProject.replace(/^(?:\.\.\/)+(?=node_modules\/)/, '')
  const tidy = bare
    .replace(/^file:\/\/|^https?:\/\/[^/]*\/@fs(?=\/)|^[\w-]+:\/\/[^/]*\/(?:\[project]\/|\([\w-]+\)\/)?/, '')
    .replace(/^(?:\.\.?\/)+/, '')
  return isAbsolute(tidy) ? tidy.replace(/^.*?\/(?=node_modules\/)/, '') : tidy
}

export function decoded(text: string): string {
  try {
    return text.includes('%') ? decodeURI(text) : text
  } catch {
    return text
  }
}
