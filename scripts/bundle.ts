import { fileURLToPath } from 'node:url'
import { build, type LibraryFormats, type Plugin, type Rolldown } from 'vite'
import { bindGlobals } from './bind-globals.ts'

export const projectRoot: string = fileURLToPath(new URL('..', import.meta.url))

export interface Bundle {
  /** Output names, without extension, and the source file of each. */
  entries: Record<string, string>
  /** Without it, nothing is written. */
  outDir?: string
  format: Extract<LibraryFormats, 'es' | 'iife' | 'cjs'>
  minify: boolean
  /** The variable that holds the exports of an `iife`. */
  variable?: string
  /** Whether to write the licence notices of the bundled packages beside it. */
  writesLicenses?: boolean
  /** Whether to write each file as `.cjs` too, for Jest. */
  writesCommonJs?: boolean
  /** Whether it runs among globals of its own, and not a page's. */
  isIsolated?: boolean
}

export type Chunk = Rolldown.OutputChunk

const COMMON_JS: Rolldown.OutputOptions = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunks/[name]-[hash].cjs',
  exports: 'named',
  // Jest has no `import()` without a flag.
  dynamicImportInCjs: false,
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

/** Without this, each import of src/sources/index.ts would bundle all that it exports. */
const treeShakeSources: Plugin = {
  name: 'tree-shake-sources',
  transform: { filter: { id: /\/src\/sources\// }, handler: () => ({ moduleSideEffects: false }) },
}

/** Bundles entries with all their dependencies, so that neither package nor extension needs any. */
export async function bundle({
  entries,
  outDir,
  format,
  minify,
  variable = 'unused',
  writesLicenses = false,
  writesCommonJs = false,
  isIsolated = false,
}: Bundle): Promise<Chunk[]> {
  const output = { format, name: variable, chunkFileNames: 'chunks/[name]-[hash].js', minify }
  const built = await build({
    configFile: false,
    root: projectRoot,
    publicDir: false,
    logLevel: 'warn',
    plugins: [treeShakeSources, !isIsolated && bindGlobals, format !== 'es' && asciiOnly],
    define: {
      'process.env.NODE_ENV': '"production"',
      // Our own React must stay unknown to the page's hook, and so to every inspector.
      __REACT_DEVTOOLS_GLOBAL_HOOK__: 'undefined',
    },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    build: {
      outDir,
      write: outDir !== undefined,
      emptyOutDir: false,
      target: 'es2022',
      minify,
      reportCompressedSize: false,
      license: writesLicenses && { fileName: 'THIRD-PARTY-LICENSES.md' },
      lib: { entry: entries, name: variable, fileName: (_, name) => `${name}.js` },
      rolldownOptions: {
        external: [/^node:/],
        // An unused `import()` behind an index file would still make a classic script larger.
        experimental: { lazyBarrel: true },
        checks: { moduleLevelDirective: false, pluginTimings: false, emptyImportMeta: !writesCommonJs },
        output: writesCommonJs ? [output, COMMON_JS] : [output],
      },
    },
  })
  return (built as Rolldown.RolldownOutput[]).flatMap(({ output }) =>
    output.filter((file) => file.type === 'chunk'),
  )
}
