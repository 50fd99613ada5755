// @vitest-environment node
import { encodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import { afterEach, expect, test, vi } from 'vitest'
import { loadMap } from '../../src/sources/maps/maps.ts'
import { Scripts, type ScriptRange } from '../../src/sources/scripts/scripts.ts'

afterEach(() => vi.unstubAllGlobals())

let sites = 0

/** A page whose cache keeps what it loaded, and a dev server that can change its files afterwards. */
function mockPage() {
  // The list of loads is the page's, and outlives a test.
  const site = `http://127.0.0.1:${++sites}`
  const served = new Map<string, string>()
  const cache = new Map<string, string>()
  const entries: object[] = []
  const requests: string[] = []
  vi.stubGlobal('origin', site)
  vi.stubGlobal('document', { baseURI: site, scripts: [] })
  vi.stubGlobal('performance', { now: () => 0, getEntriesByType: () => entries })
  vi.stubGlobal('fetch', async (url: string, options: RequestInit) => {
    if (url.startsWith(`${site}/`)) requests.push(url.slice(site.length))
    const text = (options.cache === 'force-cache' && cache.get(url)) || served.get(url)
    return new Response(text, { status: text ? 200 : 404 })
  })
  const page = {
    site,
    requests,
    scripts: new Scripts(),
    serve: (path: string, text: string) => served.set(site + path, text),
    load(path: string, fields: object = { initiatorType: 'script' }, isCached = true) {
      const text = served.get(site + path)!
      if (isCached) cache.set(site + path, text)
      entries.push({ name: site + path, decodedBodySize: text?.length, ...fields })
    },
    /** Each module is a list of lines, and each line that is not empty maps to itself. */
    bundle(path: string, header: (file: string) => string, modules: Record<string, string[]>) {
      const lines = [header === turbopack ? 'globalThis.TURBOPACK.push([' : '']
      const mappings: any[] = [[]]
      Object.entries(modules).forEach(([file, code], source) => {
        lines.push(header(file), ...code.filter(Boolean), '}),')
        mappings.push([], ...code.flatMap((text, line) => (text ? [[[0, source, line, 0]]] : [])), [])
      })
      const map = { version: 3 as const, sources: Object.keys(modules), names: [], mappings }
      page.serve(path, `${lines.join('\n')}\n//# sourceMappingURL=${path}.map`)
      page.serve(`${path}.map`, JSON.stringify({ ...map, mappings: encodedMappings(new TraceMap(map)) }))
    },
    async find(text: string) {
      await page.scripts.update(() => {})
      await page.scripts.findReplacements()
      return Promise.all((await page.scripts.rangesOf([text], 6)).get(text)!.map(sourceAt))
    },
  }
  return page
}

async function sourceAt({ script, start }: Pick<ScriptRange, 'script' | 'start'>) {
  const loaded = await loadMap(script, [], () => {})
  const [mapping] = typeof loaded === 'string' ? [] : loaded.map.between(start, start + 1)
  return mapping && `${mapping.source?.path}:${mapping.line + 1}`
}

const turbopack = (file: string) => `"[project]/${file} [app-client] (ecmascript)", ((context) => {`
const webpack = (file: string) => `/***/ "./${file}"`
const [ROW, PRICE, CART, NEW_ROW] = ['Row', 'Price', 'Cart', 'NewRow'].map((name) => `function ${name}() {}`)
const BEFORE = { 'Row.js': [PRICE, ROW], 'Cart.js': [CART] }
const AFTER = { 'Row.js': ['', PRICE, 'more()', NEW_ROW], 'Cart.js': [CART] }

test('a preloaded module is read, whatever its ending, and other preloads are not', async () => {
  const page = mockPage()
  for (const [path, contentType] of [['/a.tsx'], ['/@id/b', 'text/javascript'], ['/c.css', 'text/css']]) {
    page.serve(path, ROW)
    page.load(path, { initiatorType: 'other', contentType })
  }
  await page.scripts.update(() => {})
  expect(page.requests).toEqual(['/a.tsx', '/@id/b'])
})

test.each([true, false])(
  "Turbopack's hot update is found in the rebuilt chunk (read before: %s)",
  async (isEarly) => {
    const page = mockPage()
    page.bundle('/chunk.js', turbopack, BEFORE)
    page.load('/chunk.js')
    if (isEarly) expect(await page.find(PRICE)).toEqual(['Row.js:1'])
    page.bundle('/chunk.js', turbopack, AFTER)

    expect(await page.find(NEW_ROW)).toEqual(['Row.js:4'])
    expect(await page.find(PRICE)).toEqual(['Row.js:2'])
    expect(await page.find(CART)).toEqual(['Cart.js:1'])
    expect(await page.scripts.findReplacements()).toBe(false)

    const url = `${page.site}/chunk.js?id=%255Bproject%255D/Row.js+%255Bapp-client%255D+(ecmascript)`
    const script = (await page.scripts.at(url))!
    expect(await sourceAt({ script, start: script.code.offsetOf(3, 0) })).toBe('Row.js:4')
  },
)

test("webpack's hot update replaces one module, and the others keep their places under the rebuilt map", async () => {
  const page = mockPage()
  page.bundle('/main.js', webpack, { ...BEFORE, 'Twin.js': [PRICE] })
  page.load('/main.js')
  page.bundle('/main.js', webpack, { ...AFTER, 'Twin.js': [PRICE] })
  page.bundle('/main.1.hot-update.js', webpack, { 'Row.js': AFTER['Row.js'] })
  page.load('/main.1.hot-update.js')

  expect(await page.find(CART)).toEqual(['Cart.js:1'])
  expect(await page.find(PRICE)).toEqual(['Twin.js:1', 'Row.js:2'])
  expect(await page.find(ROW)).toEqual([undefined])
})

test.each([true, false])(
  'a frame gets no bundle but the one that ran, with the cache on: %s',
  async (isCached) => {
    const page = mockPage()
    page.bundle('/main.js', webpack, BEFORE)
    page.serve('/Row.tsx', ROW)
    for (const path of ['/main.js', '/Row.tsx']) page.load(path, undefined, isCached)
    page.bundle('/main.js', webpack, AFTER)
    for (const path of ['/Row.tsx', '/Row.tsx?t=1700000000000']) page.serve(path, NEW_ROW)
    page.load('/Row.tsx?t=1700000000000')

    expect(await page.find(CART)).toEqual(['Cart.js:1'])
    for (const path of ['/main.js', '/Row.tsx'])
      expect((await page.scripts.at(page.site + path))?.code.text.includes(ROW)).toBe(isCached || undefined)
  },
)

test('a hot update whose tag is still in the page comes after the earlier ones', async () => {
  const page = mockPage()
  for (const [index, modules] of [BEFORE, AFTER].entries()) {
    page.bundle(`/main.${index}.hot-update.js`, webpack, modules)
    page.load(`/main.${index}.hot-update.js`)
  }
  vi.stubGlobal('document', { scripts: [{ src: `${page.site}/main.1.hot-update.js`, type: '' }] })

  expect(await page.find(PRICE)).toEqual(['Row.js:2'])
})

test("a frame's script is read though it is in no list, but a page is never asked for", async () => {
  const page = mockPage()
  page.serve('/old.tsx?t=1', ROW)

  expect((await page.scripts.at(`${page.site}/old.tsx?t=1`))?.code.text).toBe(ROW)
  expect(await page.scripts.at(`${page.site}/log-out`)).toBeUndefined()
  expect(page.requests).toEqual(['/old.tsx?t=1'])
  expect(page.scripts.all).toEqual([])
})
