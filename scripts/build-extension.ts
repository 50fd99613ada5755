import { cp, readdir, readFile, writeFile } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { build } from 'esbuild'
import { zipSync } from 'fflate'
import { BROWSERS, manifestFor } from '../extension/manifest.ts'
import { bundle, projectRoot } from './bundle.ts'

/** Writes dist/chrome and dist/firefox, which differ only in their manifests, and a zip of each. */
export async function buildExtension(): Promise<void> {
  const folderOf = (browser: string): string => join(projectRoot, 'dist', browser)
  const chrome = folderOf('chrome')
  await bundle({
    entries: {
      devtools: 'extension/devtools/main.ts',
      panel: 'extension/panel/main.tsx',
      popup: 'extension/popup/main.tsx',
    },
    outDir: chrome,
    format: 'es',
    minify: true,
  })
  await cp(join(projectRoot, 'extension/static'), chrome, { recursive: true })
  await cp(join(projectRoot, 'LICENSE'), join(chrome, 'LICENSE'))
  await cp(folderOf('THIRD-PARTY-LICENSES.md'), join(chrome, 'THIRD-PARTY-LICENSES.md'))
  await writeFile(join(chrome, 'page.js'), await pageScript())
  await writeFile(join(chrome, 'content.js'), await classicScript('extension/content/main.ts'))
  await writeFile(join(chrome, 'background.js'), await classicScript('extension/background/main.ts'))
  await cp(chrome, folderOf('firefox'), { recursive: true })

  for (const browser of BROWSERS) {
    await writeFile(join(folderOf(browser), 'manifest.json'), JSON.stringify(manifestFor(browser), null, 2))
    await writeFile(folderOf(`fiberscope-${browser}.zip`), await zip(folderOf(browser)))
  }
}

/** Every frame gets this script, so the engine waits inside a function, which a browser only skims until it is called. */
async function pageScript(): Promise<string> {
  const engine = await classicScript('extension/page/engine.ts', 'engine')
  const main = await classicScript('extension/page/main.ts')
  return `(()=>{function loadEngine(){${engine}return engine}\n${main}})()\n`
}

async function classicScript(entry: string, globalName?: string): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: projectRoot,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'iife',
    globalName,
    target: 'es2022',
    minify: true,
  })
  return outputFiles[0]!.text
}

async function zip(folder: string): Promise<Uint8Array> {
  const files: Record<string, Uint8Array> = {}
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name)
    if (entry.isFile()) files[relative(folder, path).replaceAll(sep, '/')] = await readFile(path)
  }
  return zipSync(files)
}
