import { createRef } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { connectBackend } from '../backend/backend.ts'
import { createClient } from '../bridge/client.ts'
import { createTransportPair } from '../bridge/transport.ts'
import type { Persistence } from '../inspector/rule-store.ts'
import type { Session } from '../inspector/session.ts'
import type { PanelHandle } from '../panel/Panel.tsx'
import type { Shell } from '../panel/shell.ts'
import { panelSheet } from '../panel/styles.ts'
import { Dock } from './Dock.tsx'

export interface OpenDock extends PanelHandle {
  close(): void
}

export interface DockParts {
  holder: HTMLElement
  session: Session
  persistence: Persistence
  abilities: Pick<Shell, 'openSource'>
  onClose: () => void
}

/** Starts the panel and its backend. `close` disposes of both. */
export function openDock({ holder, session, persistence, abilities, onClose }: DockParts): OpenDock {
  const [panelEnd, pageEnd] = createTransportPair()
  const backend = connectBackend(pageEnd, session, () => persistence.problem)
  const client = createClient(panelEnd)
  const shadow = holder.getRootNode() as ShadowRoot
  shadow.adoptedStyleSheets = [shadow.adoptedStyleSheets[0]!, panelSheet()]

  const container = holder.appendChild(document.createElement('div'))
  const warn = (error: unknown): void => console.warn('Fiberscope failed to render its panel.', error)
  const root = createRoot(container, { onUncaughtError: warn, onCaughtError: warn })
  // React marks the document too, which every inspector would take for a new copy of the app's React.
  for (const key of Object.keys(container).filter((each) => Object.hasOwn(document, each)))
    Object.defineProperty(document, key, { enumerable: false })
  const panel = createRef<PanelHandle>()
  // The click that closes it is still being dispatched by this root.
  const closeSoon = (): void => queueMicrotask(onClose)
  flushSync(() =>
    root.render(<Dock client={client} abilities={abilities} onClose={closeSoon} panel={panel} />),
  )

  return {
    search: (query) => panel.current?.search(query),
    focus: () => panel.current?.focus(),
    close() {
      root.unmount()
      container.remove()
      client.close()
      backend.dispose()
    },
  }
}
