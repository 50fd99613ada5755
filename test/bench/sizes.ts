import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { build, type Plugin } from 'esbuild'
import { projectPath } from '../harness/project-path.ts'
import { figure, printTable } from './samples.ts'

const gzipped = (code: string | Uint8Array) => figure(gzipSync(code, { level: 9 }).length / 1000, ' kB')

/** With `isEagerOnly`, it leaves out all that is behind an `import()`. */
async function minified(contents: string, isEagerOnly = false): Promise<string> {
  const stdin = { contents, resolveDir: projectPath('test/bench') }
  const options = { bundle: true, minify: true, write: false, format: 'esm', target: 'es2022' } as const
  const leaveLazy: Plugin = {
    name: 'leave-lazy',
    setup: ({ onResolve }) =>
      onResolve({ filter: /./ }, ({ kind }) => (kind === 'dynamic-import' ? { external: true } : null)),
  }
  return (await build({ ...options, stdin, external: ['react'], plugins: isEagerOnly ? [leaveLazy] : [] }))
    .outputFiles[0].text
}

export async function measureSizes(): Promise<void> {
  const hook = `import '../../src/install.ts';`
  const api = `${hook} export * from '../../src/index.ts';`
  const bundles = {
    'Fiberscope: those, name recovery and its parser': api,
    "Fiberscope: those and the panel's backend": `${api} export * from '../../src/backend/backend.ts'`,
    'React DevTools: the backend': `export * as backend from 'react-devtools-inline/backend'`,
    bippy: `export * from 'bippy'`,
    resq: `export * as resq from 'resq'`,
  }
  const rows = [
    ['', 'Minified, gzip'],
    ['Fiberscope: the hook and the hydration check', gzipped(await minified(hook))],
    ['Fiberscope: hook, queries, rules and recorder', gzipped(await minified(api, true))],
  ]
  for (const [name, contents] of Object.entries(bundles)) rows.push([name, gzipped(await minified(contents))])
  rows.push([
    'Fiberscope: the global script, with the panel and its React',
    gzipped(readFileSync(projectPath('dist/global.js'))),
  ])
  printTable('Code in the page', rows)
}
