import type { SourceLine } from '../../bridge/reply-parts.ts'
import { mountOverlayWith } from '../../overlay/mount.ts'
import { requestEditor } from '../open-editor.ts'

// The App Router runs instrumentation-client.ts before it loads react-dom. For the Pages Router, see document.ts.
try {
  mountOverlayWith({}, { openSource })
} catch (error) {
  // An error here would stop the app from hydrating.
  console.warn('Fiberscope failed to start.', error)
}

/** Uses the route of Next's own error overlay. */
function openSource({ file, line, column, url }: SourceLine): Promise<void> {
  // In a monorepo, Turbopack's paths begin at the workspace, and this route's at the app.
  const path = url?.href.startsWith('file:') ? url.href : (file ?? '')
  const place = new URLSearchParams({ file: path, line1: `${line ?? 1}`, column1: `${column ?? 1}` })
  // Next puts the app's `basePath` in place of this expression.
  const basePath = process.env.__NEXT_ROUTER_BASEPATH ?? ''
  return requestEditor(`${basePath}/__nextjs_launch-editor?${place}`, file)
}
