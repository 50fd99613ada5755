// @vitest-environment node
import { afterEach, expect, test } from 'vitest'
import { transformSync } from 'esbuild'
import { loadMap } from '../../src/sources/maps/maps.ts'
import { tidyPath } from '../../src/sources/maps/paths.ts'
import { addProjectRoot } from '../../src/sources/maps/project-root.ts'
import { scriptOf } from '../../src/sources/scripts/read-script.ts'
import { originInSource } from '../../src/sources/maps/source-file.ts'

afterEach(() => Reflect.deleteProperty(globalThis, Symbol.for('fiberscope.project-roots.1')))

const percentEncoded = (text: string) => `data:application/json,${encodeURIComponent(text)}`

async function load(
  fields: object,
  { code = 'go()', url = 'http://127.0.0.1/main.js', encode = percentEncoded } = {},
) {
  const text = JSON.stringify({ version: 3, mappings: 'AAAA', ...fields })
  const script = scriptOf(`${code}\n//# sourceMappingURL=${encode(text)}`, url)
  const loaded = await loadMap({ ...script, isEvaluated: url.startsWith('webpack') }, [], () => {})
  if (typeof loaded === 'string') throw new Error(loaded)
  return loaded
}

async function originsIn(...parameters: Parameters<typeof load>) {
  const loaded = await load(...parameters)
  return loaded.map.sources.map((source) => originInSource(source, loaded, 0, 0))
}

const filesIn = async (...parameters: Parameters<typeof load>) =>
  (await originsIn(...parameters)).map(({ file }) => file)

test.each([
  percentEncoded,
  (text: string) => percentEncoded(text).replace('%25', '%'),
  (text: string) =>
    `data:application/json;BASE64,${encodeURIComponent(Buffer.from(text).toString('base64'))}`,
])('a data URL is read in each of its forms, case %#', async (encode) => {
  const content = `/* it's 100% é??? */`
  const { map } = await load({ sources: ['a.js'], sourcesContent: [content] }, { encode })
  expect(map.sources[0].content?.text).toBe(content)
})

test('a source of null is no file, and spoils no other', async () => {
  expect(await originsIn({ sourceRoot: 'src', sources: [null, 'a.js'] })).toEqual([
    {},
    { file: 'src/a.js', line: 1, column: 1 },
  ])
})

test.each([
  [{ ignoreList: [1, 2] }, [undefined, true, true, false]],
  [{ x_google_ignoreList: [1, 2, 3] }, [undefined, true, true, true]],
  [{ ignoreList: [1] }, [undefined, true, undefined, undefined]],
  [{ ignoreList: 1 }, [undefined, undefined, undefined, undefined]],
])('%j tells library code', async (list, expected) => {
  const sources = ['src/a.js', 'vendor/b.js', 'node_modules/c/c.js', 'node_modules/@ours/d/d.js']
  expect((await originsIn({ sources, ...list })).map(({ isLibrary }) => isLibrary)).toEqual(expected)
})

test("the names of Turbopack's modules show where the project is", async () => {
  const code = `(globalThis.TURBOPACK ||= []).push(["[project]/app/(my shop)/page.tsx [app-client] (ecmascript)", (() => {\ngo()})])`
  const sources = ['file:///work/web/app/(my%20shop)/page.tsx']
  expect(await filesIn({ sources, mappings: ';AAAA' }, { code })).toEqual(['app/(my shop)/page.tsx'])
  expect(tidyPath('/work/web/app/layout.tsx')).toBe('app/layout.tsx')
})

test("so do those of webpack's, which also place the sources of a library", async () => {
  const at = (path: string) => ({ url: `webpack-internal:///(app-pages-browser)/./${path}` })
  expect(await filesIn({ sources: ['C:\\web\\src\\Row.tsx'] }, at('src/Row.tsx'))).toEqual(['src/Row.tsx'])
  expect(
    await filesIn({ sources: ['/tmp/src/client/link.tsx'] }, at('node_modules/next/dist/client/link.js')),
  ).toEqual(['node_modules/next/src/client/link.tsx'])
})

test.each([
  ['/repo/apps/web/src/App.tsx', 'src/App.tsx'],
  ['http://127.0.0.1/shop/src/App.tsx?t=1', 'src/App.tsx'],
  ['http://127.0.0.1/shop/@fs/repo/ui/Card.tsx', '../../ui/Card.tsx'],
  ['/repo/node_modules/kit/Card.js', 'node_modules/kit/Card.js'],
  ['/repo/apps/web-old/App.tsx', '../web-old/App.tsx'],
  ['/elsewhere/App.tsx', '/elsewhere/App.tsx'],
])('%s shows as %s once the root is known', (path, expected) => {
  addProjectRoot('/repo/apps/web')
  addProjectRoot('http://127.0.0.1/shop/')
  expect(tidyPath(path)).toBe(expected)
})

const HOT =
  'import { createHotContext as __vite__createHotContext } from "/@vite/client";import.meta.hot = __vite__createHotContext("/A.js");'

test.each([
  [
    'import { useEffect, useState, useRef } from "react";\nexport function Card() {}',
    /^import.*/,
    'import __vite__cjsImport0_react from "/deps/react.js?v=1"; const useState = __vite__cjsImport0_react["useState"];',
  ],
  ['export function Card() {}', /^/, HOT],
  ['export function Card() { return require("a").first(b, c) }', 'require', '__turbopack_context__.r'],
  [
    'export function Card() { return import("./Big").then(first, second, third) }',
    './Big',
    '/src/pages/Big.tsx?t=1',
  ],
])("a small file fits its map after a dev server's rewrite, case %#", async (source, before, after) => {
  const { code, map } = transformSync(source, { sourcemap: true })
  const served = code.replace(before, after)
  const loaded = await load(JSON.parse(map), { code: served })

  const mappings = loaded.map.between(0, Infinity)
  expect(mappings.filter(({ isStray }) => isStray)).toEqual([])
  const { line, column } = mappings.find(({ offset }) => offset === served.indexOf('Card'))!
  expect(source.split('\n')[line].slice(column)).toMatch(/^Card/)
})
