// @vitest-environment node
import { EventEmitter, once } from 'node:events'
import { request } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { gzipSync } from 'node:zlib'
import { createServer, type Connect } from 'vite'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { refusalOf } from '../../src/integrations/mcp/loopback.ts'
import type { TabRequest } from '../../src/integrations/mcp/messages.ts'
import { Tabs } from '../../src/integrations/mcp/tabs.ts'
import fiberscope from '../../src/integrations/vite/index.ts'

afterEach(() => void (vi.useRealTimers(), vi.unstubAllEnvs()))

const LIST = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list' })

async function serve(options?: { mcp: boolean }) {
  vi.stubEnv('VITEST', '')
  const server = await createServer({
    configFile: false,
    appType: 'custom',
    logLevel: 'silent',
    plugins: [fiberscope(options)],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null, cors: true, allowedHosts: true },
  })
  onTestFinished(() => server.close())
  await server.listen()
  const { port } = server.httpServer!.address() as AddressInfo
  /** With a null body, the request is never finished. */
  const send = (headers: Record<string, string> = {}, body: string | null = LIST, method = 'POST') =>
    new Promise<number>((resolve, reject) => {
      const all = {
        'content-type': 'application/json',
        accept: 'application/json, text/event-stream',
        ...headers,
      }
      const sent = request({
        host: '127.0.0.1',
        port,
        path: '/__fiberscope/mcp',
        method,
        headers: all,
        agent: false,
      })
      sent.on('error', reject).on('response', (response) => (resolve(response.statusCode!), sent.destroy()))
      if (body === null) sent.write('x'.repeat(70_000))
      else sent.end(body)
    })
  return { port, send }
}

test('the server is off unless it is asked for', async () => {
  expect(await (await serve()).send()).toBe(404)
})

test('a foreign Origin or Host is refused, even where Vite lets all in, and so is an oversized request', async () => {
  const { port, send } = await serve({ mcp: true })
  const own = `localhost:${port}`
  expect([await send(), await send({ host: own, origin: `http://${own}` })]).toEqual([200, 200])
  for (const headers of <Record<string, string>[]>[
    { origin: 'https://example.test' },
    { origin: 'null' },
    { host: own, origin: `http://localhost:${port + 1}` },
    { host: `example.test:${port}` },
    { host: `localhost.example.test:${port}` },
    { 'x-forwarded-for': '192.0.2.1' },
  ])
    expect(await send(headers), JSON.stringify(headers)).toBe(403)
  expect(await send({ origin: 'https://example.test' }, '', 'OPTIONS')).toBe(403)
  expect([await send({ 'content-length': '9000000' }, null), await send({}, null)]).toEqual([413, 413])
  expect([await send({}, '{'), await send({}, '', 'GET')]).toEqual([400, 405])
})

describe('in middleware mode', () => {
  async function serveBehind(middleware: Connect.NextHandleFunction) {
    vi.stubEnv('VITEST', '')
    const app = createRequire(import.meta.url)('express')()
    const http = app.listen(0, '127.0.0.1')
    await once(http, 'listening')
    const vite = await createServer({
      configFile: false,
      appType: 'custom',
      logLevel: 'silent',
      plugins: [fiberscope({ mcp: true })],
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, hmr: { server: http }, watch: null },
    })
    onTestFinished(() => (http.close().closeAllConnections(), vite.close()))
    app.use(middleware, vite.middlewares)
    return async (body: BodyInit = LIST, headers = {}) => {
      const response = await fetch(`http://127.0.0.1:${http.address().port}/__fiberscope/mcp`, {
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          accept: 'application/json, text/event-stream',
          ...headers,
        },
        body,
      })
      return `${response.status} ${await response.text()}`
    }
  }
  const { json, raw, text, urlencoded } = createRequire(import.meta.url)('express')
  const TOOLS = /^200 .*"name":"find"/s

  test.each<[string, Connect.NextHandleFunction]>([
    ['express.json()', json()],
    ['express.raw()', raw({ type: '*/*' })],
    ['express.text()', text({ type: '*/*' })],
    ['a parser of another type', urlencoded()],
    ['middleware that pauses the request', (request, _, next) => (request.pause(), setTimeout(next))],
  ])('it answers behind %s, with the same limit', async (_, middleware) => {
    const post = await serveBehind(middleware)
    expect(await post()).toMatch(TOOLS)
    expect(await post(JSON.stringify({ padding: 'x'.repeat(70_000) }))).toMatch(/^413 /)
  })

  test('it answers a compressed request that express.json() has inflated', async () => {
    const post = await serveBehind(json())
    expect(await post(new Uint8Array(gzipSync(LIST)), { 'content-encoding': 'gzip' })).toMatch(TOOLS)
  })

  test('it says so if other middleware has thrown the body away', async () => {
    const post = await serveBehind((request, _, next) => request.once('end', next).resume())
    expect(await post()).toMatch(/^500 .*Put Vite's middleware first/)
  })
})

test.each([
  ['127.0.0.1', true],
  ['::1', true],
  ['::ffff:127.0.0.1', true],
  ['192.0.2.1', false],
  ['::ffff:192.0.2.1', false],
  [undefined, false],
])('a request whose socket says %s gets in: %s', (remoteAddress, isLet) => {
  expect(refusalOf({ socket: { remoteAddress }, headers: { host: 'localhost' } } as any) === null).toBe(isLet)
})

describe('a call always gets an answer that says what to do', () => {
  function open(
    tabs: Tabs,
    title: string,
    onTool = (reply: (text: string) => void) => reply(`from ${title}`),
  ) {
    const tab = { isPaused: false, run: [] as string[], socket: new EventEmitter() }
    const connection = {
      socket: tab.socket,
      send(_: string, { id, tool }: TabRequest) {
        const reply = (text?: string) => tabs.receive(connection, { id, text, title, url: '/' })
        if (tool) tab.run.push(tool.name)
        if (tab.isPaused) return
        if (tool) onTool(reply)
        else reply()
      },
    }
    tabs.receive(connection, { title, url: '/' })
    return tab
  }

  async function call(tabs: Tabs, number?: number) {
    vi.useFakeTimers()
    const answer = tabs.call('edit', {}, number)
    await vi.runAllTimersAsync()
    return (await answer).text
  }

  test('with no tab, one, or several', async () => {
    const tabs = new Tabs()
    expect(await call(tabs)).toMatch(/^No tab has the app open\. Open/)
    const first = open(tabs, 'Orders')
    expect(await call(tabs)).toBe('from Orders')
    open(tabs, 'Line\nbreak')
    expect(await call(tabs)).toMatch(/^2 tabs.*"tab".*\ntab 1: "\/" "Orders"\ntab 2: "\/" "Line\\nbreak"$/)
    expect(await call(tabs, 1)).toBe('from Orders')
    first.socket.emit('close')
    expect(await call(tabs, 1)).toMatch(/^That tab is gone.*\ntab 2: /)
  })

  test('with a paused page, which is not left the call to run later', async () => {
    const tabs = new Tabs()
    const tab = Object.assign(open(tabs, 'Orders'), { isPaused: true })
    expect(await call(tabs)).toContain('paused in the debugger')
    expect(tab.run).toEqual([])
  })

  test('with a page that reloads, stalls or talks too much in mid-call', async () => {
    const [reloading, stalling, talking] = [new Tabs(), new Tabs(), new Tabs()]
    const tab = open(reloading, 'Orders', () => void tab.socket.emit('close'))
    open(stalling, 'Orders', () => {})
    open(talking, 'Orders', (reply) => reply('x'.repeat(9000)))
    expect(await call(reloading)).toContain('reloaded or closed during the call')
    expect(await call(stalling)).toContain('Check whether the call took effect')
    expect(await call(talking)).toHaveLength(4000)
  })
})
