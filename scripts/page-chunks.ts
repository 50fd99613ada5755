import { basename } from 'node:path'
import { CHUNKS } from '../extension/page/chunk-store.ts'
import { ORIGINALS_KEY } from '../src/globals/names.ts'
import { bundle, type Chunk } from './bundle.ts'

const STORE = `(globalThis.${ORIGINALS_KEY}?.Symbol??Symbol).for("fiberscope.${CHUNKS}")`

const REQUIRE = /\brequire\(["`]\.\.?\/([\w/.-]+\.js)["`]\)/g
/** The bundler writes an `import()` as `Promise.resolve().then(() => require(…))`. This is the part before `then`. */
const DYNAMIC_IMPORT = /[\w$]+\.resolve\(\)(?=\.then\(\(\)=>(?:[\w$.]+\()?require\(("[^"]+")\))/g

const pathOf = (fileName: string): string => `page/${basename(fileName)}`

/** The extension's page script and the chunks that it loads on demand, by path. See extension/page/chunk-loader.ts. */
export async function pageScriptFiles(): Promise<Record<string, string>> {
  const [chunks, [loader]] = await Promise.all([
    bundle({ entries: { main: 'extension/page/main.ts' }, format: 'cjs', minify: true }),
    bundle({
      entries: { loader: 'extension/page/chunk-loader.ts' },
      format: 'iife',
      minify: true,
      variable: 'loader',
    }),
  ])
  const entry = chunks.find(({ isEntry }) => isEntry)!
  const atOnce = withImports(entry, chunks)
  const needs = Object.fromEntries(
    chunks.map((chunk) => [
      pathOf(chunk.fileName),
      withImports(chunk, chunks).map(({ fileName }) => pathOf(fileName)),
    ]),
  )
  const run = `loader.runPageScript(${JSON.stringify(pathOf(entry.fileName))},${JSON.stringify(needs)})`
  const later = chunks.filter((chunk) => !atOnce.includes(chunk))
  return {
    'page.js': `${atOnce.map(definitionOf).join('')}(()=>{${loader!.code}\n${run}})()\n`,
    ...Object.fromEntries(later.map((chunk) => [pathOf(chunk.fileName), definitionOf(chunk)])),
  }
}

function withImports(chunk: Chunk, all: Chunk[]): Chunk[] {
  const found = new Set([chunk])
  for (const { imports } of found)
    for (const each of all) if (imports.includes(each.fileName)) found.add(each)
  return [...found]
}

function definitionOf({ fileName, code, dynamicImports }: Chunk): string {
  const body = code
    .replaceAll(REQUIRE, (_, file: string) => `require("${pathOf(file)}")`)
    .replaceAll(DYNAMIC_IMPORT, 'fetchChunk($1)')
  const missed = dynamicImports.find(
    (file) => file !== fileName && !body.includes(`fetchChunk("${pathOf(file)}")`),
  )
  if (missed)
    throw new Error(`The import() of ${missed} in ${fileName} is not in the form that the build expects.`)
  const define = `function(exports,require,fetchChunk){"use strict";${body}\n}`
  // It ends in no value, since the browser would send that back.
  return `void((globalThis[${STORE}]??={})["${pathOf(fileName)}"]=${define});\n`
}
