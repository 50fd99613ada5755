import { gzipSync } from 'node:zlib'
import { decodedMappings, encodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import { expect, test } from '../harness/test.ts'
import { editMaps, MIXED, serve, withEsbuild, type Files } from './builds.ts'
import { GLOBAL, namesIn, open, recover, sourceOf, watchFetches } from './inspected.ts'

test.use({ hasMaps: true })

const COMMENT = /\/\/# sourceMappingURL=.*\s*$/
const LOGO = { file: 'test/apps/mixed/shell/header.tsx', line: 7, column: 21 }

let files: Files
test.beforeAll(async () => {
  files = await withEsbuild(MIXED)
})

function withMapAt(reference: string): Files {
  return { ...files, 'main.js': files['main.js']!.replace(COMMENT, `//# sourceMappingURL=${reference}`) }
}

/** The same map as two sections, the second of which starts in the middle of the last line. */
function indexed(map: any): object {
  const lines = decodedMappings(new TraceMap(map))
  const line = lines.findLastIndex((segments) => segments.length > 1)
  const [left, right] = [lines[line]!.slice(0, 1), lines[line]!.slice(1)]
  const column = right[0]![0]
  const part = (mappings: unknown[]) => ({
    ...map,
    mappings: encodedMappings(new TraceMap({ ...map, mappings })),
  })
  return {
    version: 3,
    sections: [
      { offset: { line: 0, column: 0 }, map: part([...lines.slice(0, line), left]) },
      { offset: { line, column }, map: part([right.map(([at, ...rest]) => [at - column, ...rest])]) },
    ],
  }
}

test('reads maps that are inline, indexed or named by a header', async ({ page, server }) => {
  const inline = withMapAt(
    `data:application/json;charset=utf-8;base64,${Buffer.from(files['main.js.map']!).toString('base64')}`,
  )
  await open(page, serve(server, inline, '', { 'content-security-policy': "connect-src 'self'" }))
  await recover(page)
  expect(await sourceOf(page, 'Logo')).toEqual(LOGO)

  await open(page, serve(server, editMaps(files, indexed)))
  await recover(page)
  expect(await sourceOf(page, 'Logo')).toEqual(LOGO)

  const url = serve(server, files)
  server.route('/assets/main.js', {
    body: files['main.js']!.replace(COMMENT, ''),
    headers: { SourceMap: 'main.js.map' },
  })
  await open(page, url)
  await recover(page)
  expect(await sourceOf(page, 'Logo')).toEqual(LOGO)
})

test('works under a strict CSP', async ({ page, server }) => {
  await open(page, server.app('mixed', { ...GLOBAL, build: 'production', minify: true, csp: true }))
  expect(await recover(page)).toEqual([])
  expect(await sourceOf(page, 'Logo')).toEqual(LOGO)
})

test('keeps the built names and says why, when a map is of no use', async ({ page, server, pageErrors }) => {
  pageErrors.allow(/404|CORS|ERR_FAILED/)
  const huge = gzipSync(Buffer.alloc(201 * 1024 * 1024, ' '), { level: 1 })
  server.route('/declared.map', { body: '{', headers: { 'content-length': `${201 * 1024 * 1024}` } })
  server.route('/packed.map', { body: huge, headers: { 'content-encoding': 'gzip' } })
  const cases: [Files, string][] = [
    [withMapAt('/missing.map'), 'could not be fetched (HTTP 404)'],
    [
      withMapAt(`${server.secondOrigin}/assets/main.js.map`),
      'could not be fetched (the network, CORS or the page’s CSP)',
    ],
    [withMapAt('ftp:main.js.map'), 'is not at a web address'],
    [withMapAt('data:;base64,%%%'), 'is not a valid data: URL'],
    [withMapAt('/declared.map'), 'is larger than the limit of 200 MB'],
    [withMapAt('/packed.map'), 'is larger than the limit of 200 MB'],
    [{ ...files, 'main.js.map': '<!doctype html>' }, 'is not valid JSON'],
    [editMaps(files, () => ({ name: 'package' })), 'is not a version 3 source map'],
    [editMaps(files, () => ({ version: 3, mappings: 7 })), 'is malformed'],
    [{ ...files, 'main.js': `/* A banner, added later. */\n${files['main.js']}` }, 'does not fit the script'],
  ]
  for (const [build, cause] of cases) {
    await open(page, serve(server, build))
    const before = await namesIn(page)
    expect(await recover(page)).toEqual([`The source map of main.js ${cause}.`])
    expect(await namesIn(page)).toEqual(before)
  }
})

test('fetches nothing until asked, and then each file once', async ({ page, server }) => {
  const fetched = watchFetches(page)
  server.route('/probe', { body: '' })
  await open(page, serve(server, files))
  await page.evaluate(() => {
    app.hide('footer')
    app.importRules({
      format: 'fiberscope-rules',
      version: 1,
      rules: [{ effect: 'hide', query: 'Logo', sourceNames: true, paused: true }],
    })
    return fetch('/probe').then(() => {})
  })
  expect(fetched).toEqual(['/probe'])

  await page.evaluate(() => Promise.all([app.recoverNames(), app.recoverNames()]))
  await recover(page)
  expect(fetched.filter((path) => path.endsWith('.map'))).toEqual(['/assets/main.js.map'])
  expect(new Set(fetched).size).toBe(fetched.length)
  expect(fetched.filter((path) => path.includes('receipt'))).toEqual([])
})

test('finds chunks that the browser forgot before Fiberscope came', async ({ page, server }) => {
  serve(server, files)
  await page.goto(server.page('<div id="root"></div><script type="module" src="/assets/main.js"></script>'))
  await page.getByRole('button', { name: 'Pay' }).click()
  await page.getByRole('list', { name: 'Receipt' }).waitFor()
  await page.evaluate(() => performance.clearResourceTimings())
  await page.addScriptTag({ url: '/dist/global.js' })
  await page.evaluate(() => void Object.assign(window, { app: fiberscope.createInspector() }))
  await recover(page)
  expect(await namesIn(page)).toContain('ReceiptLine')
})

test('remembers a chunk that no script imports by path, once the browser keeps no more', async ({
  page,
  server,
}) => {
  const main = files['main.js']!.replace(/import\("\.\/receipt[^"]*"\)/, (call) =>
    'import(window.chunk)'.padEnd(call.length),
  )
  const chunk = `/assets/${Object.keys(files).find((name) => /^receipt.*js$/.test(name))}`
  await open(page, serve(server, { ...files, 'main.js': main }))
  await page.evaluate((path) => {
    Object.assign(window, { chunk: path })
    performance.setResourceTimingBufferSize(1)
  }, chunk)
  await page.getByRole('button', { name: 'Pay' }).click()
  await page.getByRole('list', { name: 'Receipt' }).waitFor()
  await recover(page)
  expect(await namesIn(page)).toContain('ReceiptLine')
})

test('exported rules say when they need names, and get them on a new page', async ({ page, server }) => {
  const url = serve(server, files)
  await open(page, url)
  await recover(page)
  const saved = await page.evaluate(() => {
    for (const query of ['Logo', 'Notice', 'Receipt', 'footer', '"Chosen label"']) app.hide(query)
    return app.exportRules()
  })
  expect(saved.rules.map((rule) => rule.sourceNames)).toEqual([true, true, true, undefined, undefined])

  await open(page, url)
  expect(await page.evaluate((set) => (app.importRules(set), app.exportRules()), saved)).toEqual(saved)
  await expect(page.getByText('Logo')).toBeHidden()

  await page.getByRole('button', { name: 'Pay' }).click()
  await expect(page.getByText('Paid')).toBeAttached()
  await expect(page.getByText('Paid')).toBeHidden()
})

test('a :file() rule has the maps read for it', async ({ page, server }) => {
  await open(page, serve(server, files))
  await page.evaluate(() => void app.hide(':file(checkout/)'))
  await expect(page.getByLabel('Basket')).toBeHidden()
  await expect(page.getByText('Logo')).toBeVisible()
})
