import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import react from '@vitejs/plugin-react'
import { build as vite } from 'vite'
import webpack from 'webpack'
import { bundleApp } from '../harness/app-bundles.ts'
import type { FixtureServer } from '../harness/fixture-server.ts'
import { projectPath } from '../harness/project-path.ts'

/** Text by file name. The entry is main.js. */
export type Files = Record<string, string>

export const MIXED = 'test/apps/mixed.tsx'

async function filesWrittenBy(build: (folder: string) => Promise<unknown>): Promise<Files> {
  const folder = await mkdtemp(join(tmpdir(), 'fiberscope-build-'))
  try {
    await build(folder)
    const read = async (name: string) => [name, await readFile(join(folder, name), 'utf8')]
    return Object.fromEntries(await Promise.all((await readdir(folder)).map(read)))
  } finally {
    await rm(folder, { recursive: true })
  }
}

export async function withEsbuild(entry: string): Promise<Files> {
  const bundle = await bundleApp(entry, { react: 19, build: 'production', minify: true, hasMaps: true })
  return Object.fromEntries([...bundle].map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))
}

/** Vite reads NODE_ENV and sets it if it is unset, which would carry over to the worker's next test. */
export async function withNodeEnv<Result>(value: string, action: () => Promise<Result>): Promise<Result> {
  const before = process.env.NODE_ENV
  process.env.NODE_ENV = value
  try {
    return await action()
  } finally {
    if (before === undefined) delete process.env.NODE_ENV
    else process.env.NODE_ENV = before
  }
}

export function withVite(entry: string): Promise<Files> {
  return withNodeEnv('production', () => buildWithVite(entry))
}

async function buildWithVite(entry: string): Promise<Files> {
  const result = await vite({
    configFile: false,
    root: projectPath(),
    base: './',
    logLevel: 'error',
    plugins: [react()],
    build: {
      write: false,
      sourcemap: true,
      rolldownOptions: { input: entry, output: { entryFileNames: 'main.js', chunkFileNames: '[name].js' } },
    },
  })
  const { output } = result as Extract<typeof result, { output: unknown }>
  return Object.fromEntries(
    output.map((file) => [file.fileName, 'code' in file ? file.code : String(file.source)]),
  )
}

/** React's renderer has no component, and would take terser longer than all else. So it goes beside main.js as it is. */
const RENDERER_APART: webpack.Configuration = {
  optimization: {
    splitChunks: { cacheGroups: { renderer: { test: /react-dom-client/, name: 'renderer', chunks: 'all' } } },
  },
  plugins: [
    ({ hooks }: webpack.Compiler) =>
      hooks.compilation.tap('renderer', (compilation) =>
        compilation.hooks.chunkAsset.tap('renderer', ({ name }, file) => {
          if (name === 'renderer') compilation.updateAsset(file, (source) => source, { minimized: true })
        }),
      ),
  ],
}

/** In production, webpack minifies with terser. */
export function withWebpack(entry: string, options: webpack.Configuration = {}): Promise<Files> {
  return filesWrittenBy(async (path) => {
    const stats = await promisify<webpack.Configuration, webpack.Stats | undefined>(webpack)({
      mode: 'production',
      devtool: 'source-map',
      context: projectPath(),
      entry: `./${entry}`,
      output: { path, publicPath: '/assets/' },
      module: { rules: [{ test: /\.tsx?$/, loader: projectPath('test/sources/tsx-loader.cjs') }] },
      ...RENDERER_APART,
      ...options,
    })
    if (stats!.hasErrors()) throw new Error(stats!.toString('errors-only'))
  })
}

export function editMaps(files: Files, edit: (map: any) => object): Files {
  const edited = (name: string, text: string) =>
    name.endsWith('.map') ? JSON.stringify(edit(JSON.parse(text))) : text
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, edited(name, text)]))
}

export function withoutSourceText(files: Files): Files {
  return editMaps(files, (map) => ({ ...map, sourcesContent: undefined }))
}

/** Serves a build under /assets, and returns the address of a page that runs it beside Fiberscope. */
export function serve(
  server: FixtureServer,
  files: Files,
  head = '',
  headers?: Record<string, string>,
): string {
  for (const [name, body] of Object.entries(files)) server.route(`/assets/${name}`, { body })
  if ('renderer.js' in files) head += '<script src="/assets/renderer.js"></script>'
  return server.page(
    `<!doctype html><meta charset="utf-8"><script src="/dist/global.js"></script>${head}
<div id="root"></div><script type="module" src="/assets/main.js"></script>`,
    headers,
  )
}
