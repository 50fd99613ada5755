import { fileURLToPath } from 'node:url'
import { build, type LibraryFormats, type Plugin } from 'vite'
import { bindGlobals } from './bind-globals.ts'

export const projectRoot: string = fileURLToPath(new URL('..', import.meta.url))

export interface Bundle {
  /** Output names, without extension, and the source file of each. */
  entries: Record<string, string>
  outDir: string
  format: Extract<LibraryFormats, 'es' | 'iife'>
  minify: boolean
  /** The variable that holds the exports of an `iife`. */
  variable?: string
  /** Whether to write the licence notices of the bundled packages beside it. */
  writesLicenses?: boolean
}

/** A classic script is read in the page's encoding, whatever that is. In ASCII it also takes half the memory. */
const asciiOnly: Plugin = {
  name: 'ascii-only',
  generateBundle(_, files) {
    const escape = (character: string): string =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    for (const file of Object.values(files))
      if (file.type === 'chunk') file.code = file.code.replace(/[\u0080-\uffff]/g, escape)
  },
}

/** Bundles entries with all their dependencies, so that neither package nor extension needs any. */
export async function bundle({
  entries,
  outDir,
  format,
  minify,
  variable = 'unused',
  writesLicenses = false,
}: Bundle): Promise<void> {
  await build({
    configFile: false,
    root: projectRoot,
    publicDir: false,
    logLevel: 'warn',
    plugins: [bindGlobals, ...(format === 'iife' ? [asciiOnly] : [])],
    define: {
      'process.env.NODE_ENV': '"production"',
      // Our own React must stay unknown to the page's hook, and so to every inspector.
      __REACT_DEVTOOLS_GLOBAL_HOOK__: 'undefined',
    },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      outDir,
      emptyOutDir: false,
      target: 'es2022',
      minify,
      reportCompressedSize: false,
      license: writesLicenses && { fileName: 'THIRD-PARTY-LICENSES.md' },
      lib: { entry: entries, formats: [format], name: variable, fileName: (_, name) => `${name}.js` },
      rolldownOptions: {
        external: [/^node:/],
        checks: { moduleLevelDirective: false, pluginTimings: false },
        output: { chunkFileNames: 'chunks/[name]-[hash].js', minify },
      },
    },
  })
}
