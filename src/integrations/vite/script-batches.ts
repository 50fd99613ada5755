import { json } from 'node:stream/consumers'
import type { Connect, ViteDevServer } from 'vite'
import { SCRIPTS_ROUTE } from './routes.ts'

const MAX_REQUEST_BYTES = 1 << 20
const TIMESTAMP = /(?<=[?&])t=(\d+)&?/
const STYLESHEET = /\.(?:css|less|s[ac]ss|styl)(?:\?|$)/

/**
 * Answers a list of module paths with the code and map of each, since a fetch for each of thousands of modules costs the
 * page more than its own load. It must come after Vite's middlewares, which check the host and the origin.
 */
export function scriptBatches(server: ViteDevServer): Connect.NextHandleFunction {
  const { urlToModuleMap } = server.environments?.client.moduleGraph ?? server.moduleGraph

  /** Null unless it is the version that the page ran. The page then fetches it by itself. */
  function compiled(path: string): [code: string, map?: string] | null {
    const timestamp = Number(TIMESTAMP.exec(path)?.[1] ?? 0)
    const url = decodeURI(path)
      .replace(/^\/@id\/__x00__/, '\0')
      .replace(TIMESTAMP, '')
      .replace(/\bimport(?:&|$)/, '')
      .replace(/[?&]$/, '')
    const { transformResult, lastHMRTimestamp } = urlToModuleMap.get(url) ?? {}
    if (!transformResult || lastHMRTimestamp !== timestamp) return null
    if (STYLESHEET.test(url)) return ['']
    const { code, map } = transformResult
    // The page fetches any other map if it turns out to need it.
    const sendsMap = map?.mappings && !url.includes('/node_modules/')
    return sendsMap ? [code, JSON.stringify(map)] : [code]
  }

  return (request, response, next) => {
    if (request.method !== 'POST' || request.url !== `/${SCRIPTS_ROUTE}`) return next()
    if (!(Number(request.headers['content-length']) <= MAX_REQUEST_BYTES))
      return void response.writeHead(413).end()
    json(request)
      .then((paths) => JSON.stringify([...new Set(paths as string[])].map(compiled)))
      .then(
        (body) => response.writeHead(200, { 'content-type': 'application/json' }).end(body),
        () => response.writeHead(400).end('Expected a JSON list of module paths.'),
      )
  }
}
