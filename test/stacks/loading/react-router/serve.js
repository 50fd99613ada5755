// Serves the production build: node serve.js PORT
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { createRequestHandler } from 'react-router'
import * as build from './build/server/index.js'

const render = createRequestHandler(build, 'production')

async function respond(request, response) {
  const url = new URL(request.url, 'http://127.0.0.1')
  if (url.pathname.startsWith('/assets/')) {
    const file = await readFile(`build/client${url.pathname}`).catch(() => null)
    return response.writeHead(file ? 200 : 404, { 'content-type': 'text/javascript' }).end(file)
  }
  const { status, headers, body } = await render(new Request(url))
  response.writeHead(status, Object.fromEntries(headers))
  return body ? Readable.fromWeb(body).pipe(response) : response.end()
}

createServer((request, response) => void respond(request, response)).listen(process.argv[2], '127.0.0.1')
