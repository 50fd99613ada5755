import { isPackagePath } from '../fiber/components/origins.ts'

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

/** A file's name without its folder and its endings. */
export function stemOf(url: string): string {
  return baseName(url).replace(/\..*/, '')
}

/** A source's path as its author would write it, from its entry in a map and the URL that resolves to. */
export function tidyPath(source: string, url = source): string {
  // Dev servers name a source from the folder of its script, which may be inside node_modules.
  const needsFolder = !source.includes('/') || (isPackagePath(url) && !isPackagePath(source))
  const path = (needsFolder && url.startsWith('http') ? url : source).replaceAll('\\', '/')
  return (path.includes('://') ? decoded(path) : path)
    .replace(/\?.*/, '')
    .replace(/^file:\/\/|^https?:\/\/[^/]*\/@fs(?=\/)|^[\w-]+:\/\/[^/]*\/(?:\[project]\/|\([\w-]+\)\/)?/, '')
    .replace(/^(?:\.\.?\/)+/, '')
}

function decoded(text: string): string {
  try {
    return decodeURI(text)
  } catch {
    return text
  }
}
