import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname } from 'node:path'
import type { Build, Variant } from './app-bundles.ts'
import type { PageOptions, Reply } from './fixture-pages.ts'
import { bundlePath, serveFixture } from './fixture-routes.ts'

type Handler = (url: URL) => Reply | Promise<Reply>

const CONTENT_TYPES: Record<string, string> = {
  '': 'text/html; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
}

function originOf(listener: Server): string {
  return `http://127.0.0.1:${(listener.address() as AddressInfo).port}`
}

/** Serves the same content on two ports that the system picks. Its methods return absolute URLs. */
export class FixtureServer {
  /** Errors thrown while serving, such as an app that does not compile. */
  readonly failures: string[] = []
  /** Whether its apps have source maps. */
  hasMaps = true
  readonly #routes = new Map<string, Handler>()
  readonly #first = createServer((request, response) => void this.#respond(request, response))
  readonly #second = createServer((request, response) => void this.#respond(request, response))

  static async start(): Promise<FixtureServer> {
    const server = new FixtureServer()
    await once(server.#first.listen(0, '127.0.0.1'), 'listening')
    await once(server.#second.listen(0, '127.0.0.1'), 'listening')
    return server
  }

  get origin(): string {
    return originOf(this.#first)
  }

  get secondOrigin(): string {
    return originOf(this.#second)
  }

  /** The demo. Its production build is minified. */
  demo(options: { build?: Build; scripts?: string[] } = {}): string {
    return this.#url('/demo', options)
  }

  swagger(options: { scripts?: string[] } = {}): string {
    return this.#url('/swagger', options)
  }

  /** A page with a #root that runs test/apps/<name>.tsx: by default on React 19, in development. */
  app(name: string, options: Partial<Variant> & PageOptions = {}): string {
    return this.#url(`/apps/${name}`, options)
  }

  /** The app's module alone, for a page of your own or to load React late. */
  appScript(name: string, options: Partial<Variant> = {}): string {
    return this.origin + bundlePath(name, { react: 19, build: 'development', minify: false, ...options })
  }

  /** Serves this HTML at a fresh path. */
  page(html: string, headers?: Record<string, string>): string {
    return this.route(`/pages/${crypto.randomUUID()}`, { body: html, headers })
  }

  /** Serves a path, ahead of the built-in ones. */
  route(path: string, reply: Reply | Handler): string {
    this.#routes.set(path, typeof reply === 'function' ? reply : () => reply)
    return this.origin + path
  }

  onSecondOrigin(url: string): string {
    return url.replace(this.origin, this.secondOrigin)
  }

  async close(): Promise<void> {
    for (const listener of [this.#first, this.#second]) {
      const closed = once(listener.close(), 'close')
      listener.closeAllConnections()
      await closed
    }
  }

  #url(path: string, options: object): string {
    const url = new URL(path, this.origin)
    for (const [name, values] of Object.entries(options)) {
      for (const value of [values ?? []].flat()) url.searchParams.append(name, String(value))
    }
    return url.href
  }

  async #reply(url: URL): Promise<Reply> {
    try {
      const handler = this.#routes.get(url.pathname) ?? (() => serveFixture(url, this.hasMaps))
      return (await handler(url)) ?? { status: 404, body: 'Not found' }
    } catch (error) {
      this.failures.push(`${url.pathname}: ${String(error)}`)
      return { status: 500, body: String(error), headers: { 'content-type': 'text/plain' } }
    }
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', `http://127.0.0.1:${request.socket.localPort}`)
    const { body, status = 200, headers = {} } = await this.#reply(url)
    response.setHeader('content-type', CONTENT_TYPES[extname(url.pathname)] ?? 'application/octet-stream')
    response.writeHead(status, headers).end(body)
  }
}
