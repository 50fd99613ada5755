import type { ToRouter } from './messages.ts'
import { openFrameRouter, type Subscriber, type FrameRouter } from './frame-router.ts'

// Firefox gives a DevTools panel no `tabs` API, so there the background script runs its router.

/** The panel's end. `onLost` is called when the background script stops. */
export function openRelay({ tabId, viewerId, receive }: Subscriber, onLost: () => void): FrameRouter {
  const port = chrome.runtime.connect({ name: `${tabId} ${viewerId}` })
  port.onMessage.addListener(receive)
  port.onDisconnect.addListener(onLost)
  return { send: (message) => port.postMessage(message), close: () => port.disconnect() }
}

/** The background script's end. */
export function serveRelay(port: chrome.runtime.Port): void {
  // A content script must not be able to reach another tab.
  if (port.sender?.url !== chrome.runtime.getURL('panel.html')) return port.disconnect()
  const [tabId, viewerId = ''] = port.name.split(' ')
  let isOpen = true
  const router = openFrameRouter({
    tabId: Number(tabId),
    viewerId,
    receive: (message) => isOpen && port.postMessage(message),
  })
  port.onMessage.addListener((message: ToRouter) => router.send(message))
  port.onDisconnect.addListener(() => {
    isOpen = false
    router.close()
  })
}
