import { sharedState } from '../../fiber/shared-state.ts'

const MAX_ROOTS = 8

/** The folders and URLs of the project's root, each with a trailing slash. Every copy of this code adds to them. */
function roots(): Set<string> {
  return sharedState('project-roots.1', () => new Set<string>())
}

export function addProjectRoot(root: string): void {
  if (roots().size < MAX_ROOTS) roots().add(onDisk(root).replace(/\/?$/, '/'))
}

/** Infers the project's root, if the two are paths of one file, or of two files in one `node_modules`. */
export function inferProjectRoot(absolute: string, relative: string): boolean {
  const path = onDisk(absolute)
  if (!isAbsolute(path) || !relative) return false
  const packages = /^.*?node_modules\//.exec(relative)?.[0]
  const at = packages ? path.indexOf(`/${packages}`) : path.length - relative.length - 1
  if (at <= 0 || (!packages && !path.endsWith(`/${relative}`))) return false
  addProjectRoot(path.slice(0, at))
  return true
}

/** A path from the project's root, or undefined if that is not known or the file is far from it. */
export function fromProjectRoot(path: string): string | undefined {
  const file = onDisk(path)
  for (const root of roots()) if (file.startsWith(root)) return file.slice(root.length)
  // The other packages of a monorepo lie beside the project.
  for (const root of isAbsolute(file) ? roots() : []) {
    const folders = root.split('/').slice(0, -1)
    const shared = file.split('/').findIndex((folder, index) => folder !== folders[index])
    if (shared > 1) return '../'.repeat(folders.length - shared) + file.split('/').slice(shared).join('/')
  }
  return undefined
}

export function isAbsolute(path: string): boolean {
  return /^(?:\/|[a-z]:\/)/i.test(path)
}

function onDisk(path: string): string {
  return path
    .replaceAll('\\', '/')
    .replace(/^file:\/\/|^https?:\/\/[^/]*(?:\/[^?]*?)?\/@fs(?=\/)/, '')
    .replace(/^\/(?=[a-z]:\/)/i, '')
}
