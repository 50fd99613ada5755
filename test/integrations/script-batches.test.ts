// @vitest-environment node
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { request, type OutgoingHttpHeaders } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { createServer } from 'vite'
import { afterAll, expect, test } from 'vitest'
import { SCRIPTS_ROUTE } from '../../src/integrations/vite/routes.ts'
import { scriptBatches } from '../../src/integrations/vite/script-batches.ts'

const ASSETS = ['/notes.txt?raw', '/logo.svg', '/cart.js?raw', '/cart.js?raw&as=a.js']
const root = realpathSync(mkdtempSync(join(tmpdir(), 'fiberscope-')))
for (const name of ['cart.js', 'notes.txt', 'logo.svg']) writeFileSync(join(root, name), 'export default 1')
const vite = await createServer({
  root,
  configFile: false,
  logLevel: 'silent',
  optimizeDeps: { noDiscovery: true },
  server: { host: '127.0.0.1', port: 0, watch: null },
  plugins: [
    {
      name: 'batches',
      configureServer: (server) => () => void server.middlewares.use(scriptBatches(server)),
    },
  ],
})
await vite.listen()
for (const url of ['/cart.js', ...ASSETS]) await vite.transformRequest(url)
afterAll(async () => {
  await vite.close()
  rmSync(root, { recursive: true })
})

function post(body: string, headers: OutgoingHttpHeaders = {}) {
  return new Promise<string>((resolve, reject) => {
    const url = vite.resolvedUrls!.local[0]! + SCRIPTS_ROUTE
    request(url, { method: 'POST', headers, agent: false }, (response) =>
      resolve(text(response).then((answer) => `${response.statusCode} ${answer}`)),
    )
      .on('error', reject)
      .end(body)
  })
}

test('files that Vite may check only on request are left to Vite', async () => {
  expect(await post(JSON.stringify(ASSETS))).toBe('200 [null,null,null,null]')
})

test('each path has an entry, and a module is sent once however it is spelled', async () => {
  const paths = ['/cart.js', '/cart.js', '/cart.js?t=00', '/%63art.js']
  expect(await post(JSON.stringify(paths))).toBe('200 [["export default 1"],null,null,null]')
})

test("Vite's check of the host comes first", async () => {
  expect(await post('["/cart.js"]', { host: 'shop.example' })).toMatch(/^403/)
})

test('bad input is refused with its cause', async () => {
  for (const body of ['', 'null', '"ab"', '[1]', '{}', '["/%"]'])
    expect(await post(body)).toBe('400 Expected a JSON list of module paths.')
  expect(await post(JSON.stringify(Array(1001).fill('/cart.js')))).toMatch(/^413 .* 1000 paths/)
  expect(await post('[]', { 'content-length': 2e6 })).toMatch(/^413 .* 1 MB/)
  expect(await post('[]', { 'transfer-encoding': 'chunked' })).toMatch(/^411 /)
})
