import { serveChunks } from './serve-chunks.ts'
import { serveFrame } from './serve-frame.ts'

// The content script of a frame that has rules, or whose tab is inspected. It may be injected twice.
if (!Object.hasOwn(globalThis, 'hasContentScript')) {
  Object.assign(globalThis, { hasContentScript: true })
  serveChunks()
  serveFrame()
}
