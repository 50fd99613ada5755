import { worldTransport } from '../world-channel.ts'
import { notify } from './notify.ts'

/** Forwards the page's requests for chunks to the background script. See page/chunk-loader.ts. */
export function serveChunks(): void {
  const channel = worldTransport('content', 'chunks')
  let queue = Promise.resolve()
  channel.on((request) => {
    const files = request as string
    queue = queue
      .then(() => notify({ type: 'load-chunks', files: files.split(' ') }))
      .then(() => channel.post(files))
  })
  channel.post('')
}
