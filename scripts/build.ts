import { readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { buildExtension } from './build-extension.ts'
import { bundle, projectRoot } from './bundle.ts'
import { writeDeclarations } from './declarations.ts'

const MODULES = {
  index: 'src/index.ts',
  core: 'src/core/index.ts',
  install: 'src/install.ts',
  overlay: 'src/overlay/index.ts',
  vite: 'src/integrations/vite/index.ts',
  next: 'src/integrations/next/index.ts',
  loader: 'src/integrations/loader.ts',
  playwright: 'src/integrations/playwright/index.ts',
  matchers: 'src/integrations/matchers.ts',
}
const SCRIPT = { global: 'src/global.ts' }

await rm(join(projectRoot, 'dist'), { recursive: true, force: true })
// The overlay is among the modules, so their notices cover the other bundles too.
await bundle({
  entries: MODULES,
  outDir: 'dist',
  format: 'es',
  minify: false,
  writesLicenses: true,
  writesCommonJs: true,
})
// Outside development, `fiberscope/next` is one of these, so that a build has nothing to leave out.
for (const name of ['empty.js', 'empty.cjs']) await writeFile(join(projectRoot, 'dist', name), '')
await bundle({ entries: SCRIPT, outDir: 'dist', format: 'iife', minify: true })
writeDeclarations(
  Object.values({ ...MODULES, ...SCRIPT, document: 'src/integrations/next/document.ts' }),
  'dist/types',
)
const PAGE = { outDir: 'dist/page', minify: true }
await bundle({ ...PAGE, entries: { vite: 'src/integrations/vite/page.ts' }, format: 'es' })
await bundle({
  ...PAGE,
  entries: { playwright: 'src/integrations/playwright/page.ts' },
  format: 'iife',
  variable: 'fiberscopePage',
})
await bundle({ ...PAGE, entries: { hook: 'src/integrations/next/hook-script.ts' }, format: 'iife' })
// As text in a module, since Next may bundle its server, away from our files.
const hookScript = JSON.stringify(await readFile(join(projectRoot, 'dist/page/hook.js'), 'utf8'))
const inDevelopment = `process.env.NODE_ENV === 'development' ? ${hookScript} : ''\n`
await writeFile(join(projectRoot, 'dist/next-document.js'), `export const hookScript = ${inDevelopment}`)
await writeFile(join(projectRoot, 'dist/next-document.cjs'), `exports.hookScript = ${inDevelopment}`)
await buildExtension()
