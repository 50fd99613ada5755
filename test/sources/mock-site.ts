// Bundles a few files, runs them in this process as if a page had loaded them, and recovers their names.
// It needs happy-dom, since esbuild refuses to run under jsdom.
import { posix, resolve } from 'node:path'
import { runInThisContext } from 'node:vm'
import { build, type Plugin } from 'esbuild'
import { onTestFinished, vi } from 'vitest'
import { createInspector } from '../../src/index.ts'
import { loadReact, type Variant } from '../fiber/reacts.ts'

export type Setup = Pick<Variant, 'version' | 'build'>
type Sources = Record<string, string>

const reacts = new Map<string, ReturnType<typeof loadReact>>()
let count = 0

function inMemory(sources: Sources): Plugin {
  const pathOf = (stem: string) =>
    ['.tsx', '.js', '/index.tsx', '/index.js'].map((ending) => stem + ending).find((path) => path in sources)
  return {
    name: 'in-memory',
    setup(plugin) {
      plugin.onResolve({ filter: /^react(?:-dom|\/.*)?$/ }, ({ path }) => ({ path, external: true }))
      plugin.onResolve({ filter: /./ }, ({ path, importer }) => {
        const from = posix.dirname(posix.relative(resolve(), importer))
        const stem = path.startsWith('.') ? posix.join(from, path) : path.replace(/^@\//, 'src/')
        const found = pathOf(stem) ?? pathOf(`node_modules/${stem}`)
        return found ? { path: resolve(found), pluginData: sources[found] } : undefined
      })
      plugin.onLoad(
        { filter: /./ },
        ({ pluginData }) => pluginData && { contents: pluginData, loader: 'tsx' },
      )
    },
  }
}

/** Mounts what src/main.tsx exports as `App`, unless its `start` does the mounting. A production build is minified. */
export async function mountSite(
  sources: Sources,
  { version, build: mode }: Setup = { version: 19, build: 'production' },
  /** Answers a request in the server's place, if it returns a response or throws. */
  intercept?: (address: string) => Response | undefined,
) {
  const { outputFiles } = await build({
    absWorkingDir: resolve(),
    entryPoints: ['src/main'],
    outfile: 'bundle/main.js',
    plugins: [inMemory(sources)],
    bundle: true,
    write: false,
    sourcemap: true,
    format: 'cjs',
    jsx: version < 17 ? 'transform' : 'automatic',
    jsxDev: mode === 'development',
    minify: mode === 'production',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    tsconfigRaw: {},
  })
  const [map, code] = outputFiles.map(({ text }) => text) as [string, string]
  const url = `http://127.0.0.1/js${count++}/main.js`
  Object.defineProperty(document, 'scripts', { value: [{ src: url, type: '' }], configurable: true })
  vi.stubGlobal(
    'fetch',
    async (address: string) => intercept?.(address) ?? new Response(address === url ? code : map),
  )

  const key = `${version} ${mode}`
  if (!reacts.has(key)) {
    const loaded = loadReact(version, mode)
    const modules = new Map([
      ['react', loaded.load('react')],
      ['react-dom', loaded.ReactDOM],
    ])
    for (const name of version < 17 ? [] : ['react/jsx-runtime', 'react/jsx-dev-runtime'])
      modules.set(name, loaded.load(name))
    reacts.set(key, { ...loaded, load: (name) => modules.get(name) })
  }
  const { React, mount, load } = reacts.get(key)!
  const module = { exports: {} as any }
  // On a line of its own, so that stacks have the script's own columns.
  runInThisContext(`(module, require, React) => {\n${code}\n}`, { filename: url, lineOffset: -1 })(
    module,
    load,
    React,
  )
  const { App, start } = module.exports
  const { container } = start ? start({ render: mount }) : mount(React.createElement(App))
  const app = createInspector({ root: container })
  onTestFinished(() => {
    app.dispose()
    vi.unstubAllGlobals()
  })
  const components = () => app.findAll(':not(:kind(element))')
  const builtNames = components().map(({ name }) => name)
  await app.recoverNames()
  return {
    app,
    container,
    builtNames,
    /** The names below App, with a question mark for each that is as it was built. */
    names: components()
      .map(({ name }, index) => (mode === 'production' && name === builtNames[index] ? '?' : name))
      .slice(1),
  }
}
