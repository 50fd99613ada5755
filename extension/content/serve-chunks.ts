import { worldTransport } from '../world-channel.ts'
import { announce } from './announce.ts'

/** Has the background script put parts of the page script into the page. See page/chunk-loader.ts. */
export function serveChunks(): void {
  const channel = worldTransport('content', 'chunks')
  let queue = Promise.resolve()
  channel.on((request) => {
    const files = request as string
    queue = queue
      .then(() => announce({ type: 'load-chunks', files: files.split(' ') }))
      .then(() => channel.post(files))
  })
  channel.post('')
}
