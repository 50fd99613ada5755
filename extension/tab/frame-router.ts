import { onDisconnect } from '../on-disconnect.ts'
import { injectFrames } from './inject-frames.ts'
import type { FrameNotification, Broadcast, FromFrame, FromRouter, ToRouter } from './messages.ts'

export interface FrameRouter {
  send(message: ToRouter): void
  close(): void
}

export interface Subscriber {
  tabId: number
  viewerId: string
  receive(this: void, message: FromRouter): void
}

/**
 * Connects a viewer to each frame of a tab. Frames only respond to `discover`, so a page that nobody
 * inspects sends no message and does not start the background script.
 */
export function openFrameRouter({ tabId, viewerId, receive }: Subscriber): FrameRouter {
  const connections = new Map<number, { frameId: number; port: chrome.runtime.Port }>()
  const queryKey = `query:${tabId}`
  let lastId = 0

  function disconnect(connectionId: number): void {
    connections.get(connectionId)?.port.disconnect()
    if (connections.delete(connectionId)) receive({ type: 'frame', connectionId, message: { type: 'gone' } })
  }

  function connect(frameId: number): void {
    // A document that went into the back-forward cache may have left its port open.
    for (const [connectionId, each] of connections) if (each.frameId === frameId) disconnect(connectionId)
    const connectionId = ++lastId
    const port = chrome.tabs.connect(tabId, { frameId, name: viewerId })
    connections.set(connectionId, { frameId, port })
    port.onMessage.addListener((message: FromFrame) =>
      message.type === 'gone' ? disconnect(connectionId) : receive({ type: 'frame', connectionId, message }),
    )
    onDisconnect(port, () => disconnect(connectionId))
  }

  function onNotification(message: FrameNotification, { tab, frameId }: chrome.runtime.MessageSender): void {
    if (message.type === 'frame-found' && message.viewerId === viewerId && tab?.id === tabId)
      connect(frameId!)
  }

  async function discoverInjectedFrames(): Promise<boolean> {
    const answer: unknown = await chrome.tabs
      .sendMessage<Broadcast>(tabId, { type: 'discover', viewerId })
      .catch(() => false)
    return answer === true
  }

  async function discover(): Promise<void> {
    const afterInjection = injectFrames(tabId, 'all').then(
      (wasInjected) => wasInjected && discoverInjectedFrames(),
    )
    receive({ type: 'discovered', isAnswered: (await discoverInjectedFrames()) || (await afterInjection) })
  }

  chrome.runtime.onMessage.addListener(onNotification)
  void chrome.storage.session.get(queryKey).then(({ [queryKey]: query }) => {
    receive({ type: 'saved-query', query: typeof query === 'string' ? query : '' })
  })

  return {
    send(message) {
      if (message.type === 'discover') void discover()
      else if (message.type === 'frame')
        connections.get(message.connectionId)?.port.postMessage(message.message)
      else if (message.query) void chrome.storage.session.set({ [queryKey]: message.query })
      else void chrome.storage.session.remove(queryKey)
    },
    close() {
      chrome.runtime.onMessage.removeListener(onNotification)
      for (const connectionId of connections.keys()) disconnect(connectionId)
    },
  }
}
