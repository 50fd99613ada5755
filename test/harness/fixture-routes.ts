import { existsSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { BUILDS, bundleApp, REACT_VERSIONS, type Variant } from './app-bundles.ts'
import { appPage, type PageOptions, type Reply, swaggerPage } from './fixture-pages.ts'
import { projectPath } from './project-path.ts'

const FOLDERS = new Map([
  ['dist', 'dist'],
  ['swagger', 'node_modules/swagger-ui-dist'],
  ['static', 'test/apps'],
])

function oneOf<T>(allowed: readonly T[], value: string): T {
  const found = allowed.find((candidate) => String(candidate) === value)
  if (found === undefined) throw new Error(`Expected one of ${allowed.join(', ')}, but got "${value}"`)
  return found
}

function variantOf(react: string, build: string, minify: boolean): Variant {
  return { react: oneOf(REACT_VERSIONS, react), build: oneOf(BUILDS, build), minify }
}

function entryOf(app: string): string {
  return app === 'demo' ? 'demo/main.tsx' : `test/apps/${app}.tsx`
}

/** The options are in the path, so that chunks and source maps inherit them. */
export function bundlePath(app: string, { react, build, minify }: Variant): string {
  return `/bundles/${app}/${react}-${build}${minify ? '-minified' : ''}/main.js`
}

function pageOptions(query: URLSearchParams): PageOptions {
  return { scripts: query.getAll('scripts'), csp: query.get('csp') === 'true' }
}

async function serveApp(app: string, query: URLSearchParams, hasMaps: boolean): Promise<Reply> {
  const build = query.get('build') ?? 'development'
  const minify = query.get('minify') === 'true' || (app === 'demo' && build === 'production')
  const variant = variantOf(query.get('react') ?? '19', build, minify)
  // Built before the page is sent, so that a compile error is not just a script that failed to load.
  await bundleApp(entryOf(app), { ...variant, hasMaps })
  return appPage(app, bundlePath(app, variant), pageOptions(query))
}

async function serveBundle(
  [app = '', variant = '', file = '']: string[],
  hasMaps: boolean,
): Promise<Reply | undefined> {
  const [react = '', build = '', minified] = variant.split('-')
  const bundle = await bundleApp(entryOf(app), {
    ...variantOf(react, build, minified === 'minified'),
    hasMaps,
  })
  const body = bundle.get(file)
  return body && { body }
}

async function serveFile(path: string): Promise<Reply | undefined> {
  return existsSync(path) && statSync(path).isFile() ? { body: await readFile(path) } : undefined
}

/** What every fixture server serves, or undefined for a path it does not know. */
export async function serveFixture(
  { pathname, searchParams }: URL,
  hasMaps: boolean,
): Promise<Reply | undefined> {
  // URL has already resolved any "..", and nothing is decoded, so a path cannot leave its folder.
  const [, section = '', ...rest] = pathname.split('/')
  if (pathname === '/favicon.ico') return { status: 204, body: '' }
  if (pathname === '/demo') return serveApp('demo', searchParams, hasMaps)
  if (pathname === '/swagger') return swaggerPage(pageOptions(searchParams))
  if (section === 'apps') return serveApp(rest.join('/'), searchParams, hasMaps)
  if (section === 'bundles') return serveBundle(rest, hasMaps)
  const folder = FOLDERS.get(section)
  return folder ? serveFile(projectPath(folder, ...rest)) : undefined
}
