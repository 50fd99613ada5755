import { createHash } from 'node:crypto'
import { cp, mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { zipSync } from 'fflate'
import { backgroundScriptOf, BROWSERS, manifestFor } from '../extension/manifest.ts'
import { bundle, projectRoot } from './bundle.ts'
import { pageScriptFiles } from './page-chunks.ts'

/** The classic scripts that run among the extension's own globals. */
const ISOLATED_SCRIPTS = {
  content: 'extension/content/main.ts',
  background: 'extension/background/main.ts',
  request: 'extension/request/frame.ts',
  'request-listener': 'extension/request/listener.ts',
}

/** Writes dist/chrome and dist/firefox, which differ only in their manifests and hooks, and a zip of each. */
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
    isIsolated: true,
  })
  await cp(join(projectRoot, 'extension/static'), chrome, { recursive: true })
  await cp(join(projectRoot, 'LICENSE'), join(chrome, 'LICENSE'))
  await cp(folderOf('THIRD-PARTY-LICENSES.md'), join(chrome, 'THIRD-PARTY-LICENSES.md'))
  const classic = { outDir: chrome, format: 'iife', minify: true } as const
  for (const [name, entry] of Object.entries(ISOLATED_SCRIPTS))
    await bundle({ ...classic, entries: { [name]: entry }, isIsolated: true })
  await mkdir(join(chrome, 'page'), { recursive: true })
  for (const [path, code] of Object.entries(await pageScriptFiles()))
    await writeFile(join(chrome, path), code)
  const background = join(chrome, 'background.js')
  // A part of a version is from 1 to 65,535.
  const buildNumber =
    createHash('sha256')
      .update(await readFile(background))
      .digest()
      .readUInt16BE() || 1
  await rename(background, join(chrome, backgroundScriptOf(buildNumber)))
  await cp(chrome, folderOf('firefox'), { recursive: true })

  for (const browser of BROWSERS) {
    await bundle({ ...classic, outDir: folderOf(browser), entries: { hook: `extension/hook/${browser}.ts` } })
    await writeFile(
      join(folderOf(browser), 'manifest.json'),
      JSON.stringify(manifestFor(browser, buildNumber), null, 2),
    )
    await writeFile(folderOf(`fiberscope-${browser}.zip`), await zip(folderOf(browser)))
  }
}

async function zip(folder: string): Promise<Uint8Array> {
  const files: Record<string, Uint8Array> = {}
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name)
    if (entry.isFile()) files[relative(folder, path).replaceAll(sep, '/')] = await readFile(path)
  }
  return zipSync(files)
}
