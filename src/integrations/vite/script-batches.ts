import { json } from 'node:stream/consumers'
import type { Connect, ViteDevServer } from 'vite'
import { SCRIPTS_ROUTE } from './routes.ts'

const MAX_REQUEST_BYTES = 1 << 20

/**
 * Answers a list of module paths with the code and map of each, since a fetch for each of thousands of modules costs the
 * page more than its own load. It must come after Vite's middlewares, which check the host and the origin.
 */
export function scriptBatches(server: ViteDevServer): Connect.NextHandleFunction {
  const { urlToModuleMap } = server.environments?.client.moduleGraph ?? server.moduleGraph

  /** Null unless it is the version that the page ran. The page then fetches it by itself. */
  function compiled(path: string): [code: string, map: string] | null {
    const [, url = '', timestamp = 0] = /^([^?]*)(?:\?t=(\d+))?$/.exec(path) ?? []
    const { transformResult, lastHMRTimestamp } = urlToModuleMap.get(decodeURI(url)) ?? {}
    const { code, map } = transformResult ?? {}
    // A pre-bundled dependency is large, and the browser has it in its cache.
    const isWanted = code && map?.mappings && !url.includes('/node_modules/')
    return isWanted && lastHMRTimestamp === Number(timestamp) ? [code, JSON.stringify(map)] : null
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
