import { existsSync } from 'node:fs'
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { basename, dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { deserialize, serialize } from 'node:v8'
import { build as esbuild, type Plugin } from 'esbuild'
import { projectPath } from './project-path.ts'

export const REACT_VERSIONS = [16, 17, 18, 19] as const
export const BUILDS = ['development', 'production'] as const

export type ReactVersion = (typeof REACT_VERSIONS)[number]
export type Build = (typeof BUILDS)[number]

export interface Variant {
  react: ReactVersion
  build: Build
  minify: boolean
}

export interface BundleOptions extends Variant {
  hasMaps: boolean
}

/** Contents by file name: main.js, any lazy chunks, and any source maps. */
type Bundle = Map<string, Uint8Array>

// esbuild is written in Go, and with this collects its garbage less often.
process.env.GOGC ??= '800'

const bundles = new Map<string, Promise<Bundle>>()

const legacyMount: Plugin = {
  name: 'legacy-mount',
  setup(build) {
    build.onResolve({ filter: /\/harness\/mount(\.ts)?$/ }, () => ({
      path: projectPath('test/harness/mount-legacy.ts'),
    }))
  },
}

function reactAliases(react: ReactVersion): Record<string, string> {
  if (react === 19) return {}
  const packages = projectPath('test/reacts', String(react), 'node_modules')
  return { react: `${packages}/react`, 'react-dom': `${packages}/react-dom` }
}

async function buildBundle(entry: string, { react, build, minify, hasMaps }: BundleOptions): Promise<Bundle> {
  const { outputFiles } = await esbuild({
    absWorkingDir: projectPath(),
    entryPoints: { main: entry },
    // Nothing is written. The folder only decides how the source maps spell their paths.
    outdir: 'bundle',
    write: false,
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    jsxDev: build === 'development',
    define: { 'process.env.NODE_ENV': JSON.stringify(build) },
    conditions: ['module', build, ...(entry.endsWith('.server.tsx') ? ['react-server'] : [])],
    alias: reactAliases(react),
    external: ['/dist/*'],
    plugins: react < 18 ? [legacyMount] : [],
    minify,
    // Otherwise `const Row = memo(function Row() {})` comes out named Row2.
    keepNames: !minify,
    sourcemap: hasMaps,
    logLevel: 'silent',
  })
  return new Map(outputFiles.map((file) => [basename(file.path), file.contents]))
}

/** Playwright empties test-results as a run starts, so nothing there is stale. */
async function shareAmongWorkers(key: string, build: () => Promise<Bundle>): Promise<Bundle> {
  if (process.env.TEST_WORKER_INDEX === undefined) return build()
  const file = projectPath('test-results', `bundles-${process.ppid}`, encodeURIComponent(key))
  await mkdir(dirname(file), { recursive: true })
  const draft = `${file}.draft`
  // The draft's name is a claim. If its worker has died, the bundle is built here after all.
  const isClaimed = await writeFile(draft, '', { flag: 'wx' }).then(
    () => false,
    () => true,
  )
  for (let waits = 0; isClaimed && waits < 600 && existsSync(draft) && !existsSync(file); waits++)
    await sleep(50)
  try {
    if (existsSync(file)) return deserialize(await readFile(file))
    const bundle = await build()
    await writeFile(`${file}.${process.pid}`, serialize(bundle))
    await rename(`${file}.${process.pid}`, file)
    return bundle
  } finally {
    await rm(draft, { force: true })
  }
}

/** Bundles an entry, given from the project's root, once per run. */
export function bundleApp(entry: string, options: BundleOptions): Promise<Bundle> {
  const key = [entry, options.react, options.build, options.minify, options.hasMaps].join()
  const bundle = bundles.get(key) ?? shareAmongWorkers(key, () => buildBundle(entry, options))
  bundles.set(key, bundle)
  return bundle
}
