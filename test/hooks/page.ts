import { runInThisContext } from 'node:vm'
import { mkdtempSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { afterEach, onTestFinished, vi } from 'vitest'
import { domRenderers } from '../../src/fiber/commits/global-hook.ts'
import { createInspector, type Hook } from '../../src/index.ts'
import type { Kit } from '../fiber/reacts.ts'

// esbuild refuses to load where the global Uint8Array is jsdom's and not Node's.
globalThis.Uint8Array = new TextEncoder().encode('').constructor as typeof Uint8Array
const { buildSync } = await import('esbuild')

/** For libraries, which import the React of the test. */
const REACT = {
  'react/index.js': 'module.exports = React',
  'react/jsx-runtime.js': 'export const jsx = (type, props) => React.createElement(type, props)',
}

const served = new Map<string, string>()
let scripts = 0

// For the whole file, since a download that a test began may go on after it.
globalThis.fetch = (async (url: string) =>
  new Response(served.get(url), { status: served.has(url) ? 200 : 404 })) as typeof fetch

afterEach(() => {
  served.clear()
  document.head.replaceChildren()
  vi.unstubAllGlobals()
})

/**
 * Bundles some files as the kit's build would, runs the script under an address that the page serves with its
 * map, and returns what the first file exports. `React`, `ReactDOM` and the keys of `given` are globals there.
 */
export function loadScript(
  kit: Pick<Kit, 'React' | 'ReactDOM' | 'build'>,
  files: Record<string, string>,
  given: object = {},
  hasMap = true,
): any {
  const folder = mkdtempSync(join(tmpdir(), 'fiberscope-hooks-'))
  for (const [path, text] of Object.entries({ ...files, ...REACT })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  const globals = { React: kit.React, ReactDOM: kit.ReactDOM, ...given }
  const { outputFiles } = buildSync({
    absWorkingDir: folder,
    entryPoints: [Object.keys(files)[0]!],
    outfile: 'main.js',
    bundle: true,
    nodePaths: [resolve('node_modules')],
    alias: { react: join(folder, 'react') },
    define: { 'process.env.NODE_ENV': JSON.stringify(kit.build) },
    logLevel: 'error',
    write: false,
    sourcemap: 'external',
    minify: kit.build === 'production',
    globalName: 'exported',
    banner: { js: `(function (${Object.keys(globals).join()}) {` },
    footer: { js: 'return exported })' },
  })
  rmSync(folder, { recursive: true })
  const [map, { text: code }] = outputFiles as [{ text: string }, { text: string }]
  const src = `http://127.0.0.1/main-${++scripts}.js`
  served.set(src, hasMap ? `${code}//# sourceMappingURL=${src}.map` : code).set(`${src}.map`, map.text)
  document.head.replaceChildren(Object.assign(document.createElement('script'), { src }))
  return runInThisContext(code, { filename: src })(...Object.values(globals))
}

/** Whether an accessor is on React's dispatcher. */
export function isIntercepted() {
  return domRenderers().some(({ currentDispatcherRef }) =>
    Object.values(Object.getOwnPropertyDescriptors(currentDispatcherRef!)).some(({ get }) => get),
  )
}

export function inspect(root: Element) {
  const app = createInspector({ root })
  onTestFinished(() => app.dispose())
  return app
}

/** One line for each hook, indented by its depth. */
export function linesOfHooks(hooks: readonly Hook[], indent = ''): string[] {
  return hooks.flatMap(({ name, variable, value, label, children }) => [
    `${indent}${name}${variable ? ` ${variable}` : ''}` +
      (value === undefined ? '' : ` = ${typeof value === 'function' ? 'ƒ' : JSON.stringify(value)}`) +
      (label === undefined ? '' : ` (${label as string})`),
    ...linesOfHooks(children, `${indent}  `),
  ])
}
