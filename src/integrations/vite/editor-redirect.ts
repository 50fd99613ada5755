import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Connect, ResolvedConfig } from 'vite'
import { EDITOR_ROUTE } from './routes.ts'

type Paths = Pick<ResolvedConfig, 'root' | 'base'>

/**
 * Passes a source location on to Vite's own route to the editor. That one reads paths from the working
 * directory, not from the root, and keeps silent about a file that is not there.
 */
export function editorRedirect({ root, base }: Paths): Connect.NextHandleFunction {
  const route = `${base}${EDITOR_ROUTE}?`
  return (request, response, next) => {
    if (request.method !== 'POST' || !request.url?.startsWith(route)) return next()
    const parameters = new URLSearchParams(request.url.slice(route.length))
    const file = findSource(parameters.get('file') ?? '', { root, base })
    if (!file) return void response.writeHead(404).end()
    const position = ['line', 'column'].map((name) => Number.parseInt(parameters.get(name) ?? '') || 1)
    request.url = `${base}__open-in-editor?file=${encodeURIComponent([file, ...position].join(':'))}`
    next()
  }
}

function findSource(path: string, { root, base }: Paths): string | undefined {
  // A path that was read from a URL begins with the base, and on Windows may have a slash before its drive.
  const withoutBase = `/${path}`.startsWith(base) ? path.slice(base.length - 1) : path
  const onDisk = withoutBase.replace(/^@fs(?=\/)/, '').replace(/^\/(?=[a-z]:)/i, '')
  const candidates = [resolve(root, onDisk), resolve(root, path)]
  // In a monorepo the packages lie above the root, where a URL cannot point.
  for (let folder = root; onDisk.includes('node_modules/') && folder !== dirname(folder);) {
    folder = dirname(folder)
    candidates.push(resolve(folder, onDisk))
  }
  return candidates.find(isFile)
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}
