import type { SourceLine } from '../../bridge/reply-parts.ts'
import { installHook } from '../../fiber/commits/global-hook.ts'
import { mountOverlayWith, pageOverlay, type OverlayOptions } from '../../overlay/mount.ts'
import { addProjectRoot, setBatchServer } from '../../sources/index.ts'
import { requestEditor } from '../open-editor.ts'
import { serveToolCalls, type HotChannel } from '../mcp/page-client.ts'
import { EDITOR_ROUTE, SCRIPTS_ROUTE } from './routes.ts'

interface PageOptions extends OverlayOptions {
  root: string
  base: string
  hasBatches: boolean
}

/** Runs in the page. `moduleUrl` locates the dev server, which need not be the page's origin. */
export function start({ root, base, hasBatches, ...options }: PageOptions, moduleUrl: string): void {
  try {
    const server = new URL(base, moduleUrl).href
    addProjectRoot(root)
    addProjectRoot(server)
    if (hasBatches) setBatchServer(server, SCRIPTS_ROUTE)
    installHook()
    mountOverlayWith(options, { openSource: (source) => openInEditor(source, server) })
  } catch (error) {
    // An error here would stop Vite's client, and with it the app.
    console.warn('Fiberscope failed to start.', error)
  }
}

/** Runs in the page once Vite's client has, if the plugin serves MCP. */
export function answerAgents(client: { createHotContext(path: string): HotChannel }): void {
  const { running } = pageOverlay()
  if (running) serveToolCalls(client.createHotContext('/__fiberscope'), running.runTool)
}

function openInEditor({ file, line, column }: SourceLine, server: string): Promise<void> {
  const position = new URLSearchParams({ file: file ?? '', line: `${line ?? 1}`, column: `${column ?? 1}` })
  return requestEditor(`${server}${EDITOR_ROUTE}?${position}`, file)
}
