import { createRef, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { connectBackend } from '../backend/backend.ts'
import { createClient } from '../bridge/client.ts'
import { createTransportPair } from '../bridge/transport.ts'
import { guarded } from '../fiber/guarded.ts'
import type { Persistence } from '../inspector/rule-store.ts'
import type { Session } from '../inspector/session.ts'
import { setPanelWindow } from '../panel/panel-window.ts'
import type { PanelHandle } from '../panel/Panel.tsx'
import type { Shell } from '../panel/shell.ts'
import { panelSheet } from '../panel/styles.ts'
import { Dock, type ShellProps } from './Dock.tsx'
import { isToggleShortcut } from './launcher.ts'
import {
  closeOwnWindow,
  findOwnWindow,
  keptQueryOf,
  openOwnWindow,
  prepareWindow,
  showPageGone,
} from './own-window.ts'
import { WindowPanel } from './WindowPanel.tsx'

const BLOCKED =
  'The browser blocked the window, so the panel stays here. Allow pop-ups for this site, and try again.'

export interface OpenDock extends Pick<PanelHandle, 'search' | 'focus'> {
  close(): void
}

export interface DockParts {
  holder: HTMLElement
  session: Session
  persistence: Persistence
  abilities: Pick<Shell, 'openSource'>
  onClose: () => void
  /** Called when the panel moves into its own window, or back. */
  onMove: (isInWindow: boolean) => void
}

/** Starts the panel and its backend. `close` disposes of both. */
export function openDock({ holder, session, persistence, abilities, onClose, onMove }: DockParts): OpenDock {
  const [panelEnd, pageEnd] = createTransportPair()
  const backend = connectBackend(pageEnd, session, () => persistence.problem)
  const client = createClient(panelEnd)
  const panel = createRef<PanelHandle>()
  const closed = new AbortController()
  let ownWindow = findOwnWindow()
  let query = ownWindow ? keptQueryOf(ownWindow) : ''
  let unmount: (() => void) | undefined

  // The click that closes or moves the panel is still being dispatched by its root.
  const props: ShellProps = {
    client,
    abilities,
    panel,
    onQueryChange: (text) => (query = text),
    onClose: () => queueMicrotask(onClose),
    onMove() {
      const target = ownWindow ? null : openOwnWindow()
      if (ownWindow || target) queueMicrotask(() => guarded(() => moveTo(target)))
      else panel.current?.showError(BLOCKED)
    },
  }

  function show(): void {
    setPanelWindow(ownWindow ?? undefined)
    unmount = ownWindow ? showInWindow(ownWindow) : showInPage()
    panel.current?.search(query)
    onMove(ownWindow !== null)
  }

  function hide(): void {
    unmount?.()
    unmount = undefined
    setPanelWindow(undefined)
  }

  function moveTo(target: Window | null): void {
    // The picker's layer would cover a dock that appears after it.
    client.request('setPicking', { isOn: false }).catch(() => {})
    hide()
    if (ownWindow) closeOwnWindow(ownWindow)
    ownWindow = target
    show()
    panel.current?.focus()
  }

  function showInPage(): () => void {
    const shadow = holder.getRootNode() as ShadowRoot
    shadow.adoptedStyleSheets = [shadow.adoptedStyleSheets[0]!, panelSheet()]
    return renderInto(holder.appendChild(document.createElement('div')), <Dock {...props} />)
  }

  function showInWindow(own: Window): () => void {
    const left = new AbortController()
    const { signal } = left
    own.document.adoptedStyleSheets = [panelSheet()]
    own.addEventListener('pagehide', () => guarded(() => moveTo(null)), { signal })
    own.addEventListener('keydown', (event) => isToggleShortcut(event) && props.onClose(), { signal })
    // React never removes its listener from the document, and that would keep each reloaded page alive.
    const listen = own.document.addEventListener.bind(own.document)
    own.document.addEventListener = (type: string, listener: EventListenerOrEventListenerObject) =>
      listen(type, listener, { signal })
    const remove = renderInto(prepareWindow(own), <WindowPanel {...props} />)
    Reflect.deleteProperty(own.document, 'addEventListener')
    return () => {
      left.abort()
      remove()
    }
  }

  function onPageHide(): void {
    if (!ownWindow) return
    hide()
    showPageGone(ownWindow, query)
  }

  function onPageShow(): void {
    if (unmount) return
    ownWindow = findOwnWindow()
    show()
  }

  addEventListener('pagehide', () => guarded(onPageHide), { signal: closed.signal })
  addEventListener('pageshow', () => guarded(onPageShow), { signal: closed.signal })
  show()

  return {
    search: (text) => panel.current?.search((query = text)),
    focus() {
      ownWindow?.focus()
      panel.current?.focus()
    },
    close() {
      closed.abort()
      hide()
      if (ownWindow) closeOwnWindow(ownWindow)
      client.close()
      backend.dispose()
    },
  }
}

/** Returns a function that unmounts it, and removes the container. */
function renderInto(container: HTMLElement, content: ReactNode): () => void {
  const warn = (error: unknown): void => console.warn('Fiberscope failed to render its panel.', error)
  const root = createRoot(container, { onUncaughtError: warn, onCaughtError: warn })
  // React marks the document too, which every inspector would take for a new copy of the app's React.
  for (const key of Object.keys(container).filter((each) => Object.hasOwn(document, each)))
    Object.defineProperty(document, key, { enumerable: false })
  flushSync(() => root.render(content))
  return () => {
    root.unmount()
    container.remove()
  }
}
