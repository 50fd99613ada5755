import type { IncomingMessage } from 'node:http'
import { json } from 'node:stream/consumers'
import type { Connect, ViteDevServer } from 'vite'
import { SCRIPTS_ROUTE } from './routes.ts'

const MAX_REQUEST_BYTES = 1 << 20
const MAX_PATHS = 1000
const TIMESTAMP = /(?<=[?&])t=(\d+)&?/
const STYLESHEET = /\.(?:css|less|s[ac]ss|styl)(?:\?|$)/
/**
 * Vite checks `server.fs` as it loads a script. But some versions check an asset or a `?raw` import only when it is
 * requested, and so have files in their graph that they refuse to serve.
 */
const PLAIN_SCRIPT = /^(?:\0virtual:fiberscope[^?]*|[^?]*\.[cm]?[jt]sx?(?:\?v=\w+)?)$/

/**
 * Answers a list of module paths with the code and map of each, since a fetch for each of thousands of modules costs the
 * page more than its own load. It must come after Vite's middlewares, which check the host and the origin.
 */
export function scriptBatches(server: ViteDevServer): Connect.NextHandleFunction {
  const { urlToModuleMap } = server.environments?.client.moduleGraph ?? server.moduleGraph

  /** Null unless it is a script in the version that the page ran. The page then fetches it by itself. */
  function compiled(path: string, sent: Set<object>): [code: string, map?: string] | null {
    const timestamp = Number(TIMESTAMP.exec(path)?.[1] ?? 0)
    const url = decodeURI(path)
      .replace(/^\/@id\/__x00__/, '\0')
      .replace(TIMESTAMP, '')
      .replace(/\bimport(?:&|$)/, '')
      .replace(/[?&]$/, '')
    const { transformResult, lastHMRTimestamp } = urlToModuleMap.get(url) ?? {}
    if (!transformResult || lastHMRTimestamp !== timestamp) return null
    if (STYLESHEET.test(url)) return ['']
    // A module has many spellings, so repeats could make a response of any size.
    if (!PLAIN_SCRIPT.test(url) || sent.has(transformResult)) return null
    sent.add(transformResult)
    const { code, map } = transformResult
    // The page fetches any other map if it turns out to need it.
    const sendsMap = map?.mappings && !url.includes('/node_modules/')
    return sendsMap ? [code, JSON.stringify(map)] : [code]
  }

  async function answer(
    request: IncomingMessage & { body?: unknown },
  ): Promise<[status: number, body: string]> {
    const length = request.headers['content-length']
    if (!length) return [411, 'The request needs a Content-Length.']
    if (Number(length) > MAX_REQUEST_BYTES) return [413, 'A request may have at most 1 MB.']
    // A body parser, such as `express.json()`, may have come first.
    const paths = request.readableEnded ? request.body : await json(request)
    if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string')) throw new TypeError()
    if (paths.length > MAX_PATHS) return [413, `A request may have at most ${MAX_PATHS} paths.`]
    const sent = new Set<object>()
    return [200, JSON.stringify(paths.map((path: string) => compiled(path, sent)))]
  }

  return (request, response, next) => {
    if (request.method !== 'POST' || request.url !== `/${SCRIPTS_ROUTE}`) return next()
    void answer(request)
      .catch(() => [400, 'Expected a JSON list of module paths.'] as const)
      .then(([status, body]) =>
        response
          .writeHead(status, { 'content-type': status === 200 ? 'application/json' : 'text/plain' })
          .end(body),
      )
  }
}
