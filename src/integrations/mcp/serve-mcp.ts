import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'
import type { ViteDevServer } from 'vite'
import { isLoopbackAddress, refusalOf } from './loopback.ts'
import { FROM_TAB } from './messages.ts'
import { Tabs } from './tabs.ts'

const MCP_PATH = '/__fiberscope/mcp'
const MAX_BODY_BYTES = 64 * 1024

/** Serves the tools over HTTP, and passes each call to a tab through Vite's socket. */
export function serveMcp({ middlewares, ws }: Pick<ViteDevServer, 'middlewares' | 'ws'>): void {
  const tabs = new Tabs()
  const local = new WeakSet<object>()
  let responder: Promise<(request: Request) => Promise<Response>> | undefined

  // Under `vite --host` anyone on the network can open the app, and must not receive or answer an agent's calls.
  ws.on('connection', (socket: object, request: { socket: Socket }) => {
    if (isLoopbackAddress(request.socket.remoteAddress)) local.add(socket)
  })
  ws.on(FROM_TAB, (message: unknown, client) => local.has(client.socket) && tabs.receive(client, message))

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = refusalOf(request)
    if (refusal) return refuse(response, 403, refusal)
    if (request.method !== 'POST')
      return refuse(response.setHeader('allow', 'POST'), 405, 'it takes only POST')
    const body = request.readableEnded ? parsedBodyOf(request) : await bodyOf(request)
    if (body === undefined)
      return refuse(response, 500, "other middleware has consumed its body. Put Vite's middleware first")
    if (body === null) return refuse(response, 413, 'a request may have at most 64 kB')

    responder ??= import('./protocol.ts').then(({ createResponder }) => createResponder(tabs))
    // A body parser may have inflated or rewritten the body.
    const headers = Object.entries(request.headers).flatMap(([name, value]): [string, string][] =>
      /^(?::|content-(?:length|encoding)$)/.test(name) ? [] : [[name, String(value)]],
    )
    const answer = await (
      await responder
    )(new Request(`http://localhost${MCP_PATH}`, { method: 'POST', headers, body }))
    response.writeHead(answer.status, Object.fromEntries(answer.headers))
    const reader = answer.body?.getReader()
    response.once('close', () => void reader?.cancel().catch(() => {}))
    for (let part; reader && !(part = await reader.read()).done;) response.write(part.value)
    response.end()
  }

  // Ahead of Vite's own middleware, which would let any page on localhost past a CORS preflight.
  middlewares.stack.unshift({
    route: '',
    handle(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void) {
      if (request.url?.split('?')[0]!.replace(/\/$/, '') === MCP_PATH) respond(request, response).catch(next)
      else next()
    },
  })
}

function refuse(response: ServerResponse, status: number, cause: string): void {
  const error = { code: -32_000, message: `Fiberscope refused the request: ${cause}.` }
  response
    .writeHead(status, { 'content-type': 'application/json' })
    .end(JSON.stringify({ jsonrpc: '2.0', id: null, error }))
}

/** The body that a parser such as `express.json()` has read. Null if it is too long, and undefined if it was not kept. */
function parsedBodyOf({ body }: IncomingMessage & { body?: unknown }): string | null | undefined {
  if (body === undefined) return undefined
  const text = typeof body === 'string' || Buffer.isBuffer(body) ? body.toString() : JSON.stringify(body)
  return Buffer.byteLength(text) > MAX_BODY_BYTES ? null : text
}

/** Null as soon as it is known to be too long. */
function bodyOf(request: IncomingMessage): Promise<string | null> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return Promise.resolve(null)
  return new Promise((resolve, reject) => {
    const parts: Buffer[] = []
    let size = 0
    request.on('data', (part: Buffer) => {
      size += part.length
      if (size > MAX_BODY_BYTES) resolve(null)
      else parts.push(part)
    })
    request
      .once('end', () => resolve(Buffer.concat(parts).toString()))
      .once('error', reject)
      .resume()
  })
}
