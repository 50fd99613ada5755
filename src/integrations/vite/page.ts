import type { SourceLocation } from '../../bridge/replies.ts'
import { installHook } from '../../fiber/commits/global-hook.ts'
import { mountOverlayWith, type OverlayOptions } from '../../overlay/mount.ts'
import { EDITOR_ROUTE } from './editor-route.ts'

/** Runs in the page. `moduleUrl` tells where the dev server is, which need not be the page's origin. */
export function start(options: OverlayOptions, moduleUrl: string): void {
  const server = moduleUrl.slice(0, moduleUrl.lastIndexOf('@id/'))
  try {
    installHook()
    mountOverlayWith(options, { openSource: (source) => openInEditor(source, server) })
  } catch (error) {
    // An error here would stop Vite's client, and with it the app.
    console.warn('Fiberscope failed to start.', error)
  }
}

async function openInEditor({ file, line, column }: SourceLocation, server: string): Promise<void> {
  const place = new URLSearchParams({ file: file ?? '', line: `${line ?? 1}`, column: `${column ?? 1}` })
  const response = await fetch(`${server}${EDITOR_ROUTE}?${place}`, { method: 'POST' }).catch(() => {
    throw new Error('Cannot open the editor: the dev server does not answer.')
  })
  if (!response.ok) throw new Error(`Cannot open the editor: the dev server has no file ${file}.`)
}
