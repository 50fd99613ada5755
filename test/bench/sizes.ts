import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { projectPath } from '../harness/project-path.ts'
import { figure, printTable } from './samples.ts'

const gzipped = (code: string | Uint8Array) => figure(gzipSync(code, { level: 9 }).length / 1000, ' kB')

/** With `isEagerOnly`, it leaves out what is loaded only once names are asked for. */
async function minified(contents: string, isEagerOnly = false): Promise<string> {
  const stdin = { contents, resolveDir: projectPath('test/bench') }
  const options = { bundle: true, minify: true, write: false, format: 'esm', target: 'es2022' } as const
  const external = isEagerOnly ? ['./recovery.ts'] : ['react']
  return (await build({ ...options, stdin, external })).outputFiles[0].text
}

export async function measureSizes(): Promise<void> {
  const hook = `import '../../src/install.ts';`
  const api = `${hook} export * from '../../src/index.ts';`
  const bundles = {
    'Fiberscope: those and name recovery': api,
    "Fiberscope: those and the panel's backend": `${api} export * from '../../src/backend/backend.ts'`,
    'React DevTools: the backend': `export * as backend from 'react-devtools-inline/backend'`,
    bippy: `export * from 'bippy'`,
    resq: `export * as resq from 'resq'`,
  }
  const rows = [
    ['', 'Minified, gzip'],
    ['Fiberscope: the hook', gzipped(await minified(hook))],
    ['Fiberscope: hook, queries and rules', gzipped(await minified(api, true))],
  ]
  for (const [name, contents] of Object.entries(bundles)) rows.push([name, gzipped(await minified(contents))])
  rows.push([
    'Fiberscope: the global script, with the panel and its React',
    gzipped(readFileSync(projectPath('dist/global.js'))),
  ])
  printTable('Code in the page', rows)
}
