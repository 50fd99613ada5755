import { onDisconnect } from '../on-disconnect.ts'
import { knock } from './knock.ts'
import type { Announcement, Broadcast, FromFrame, FromSwitchboard, ToSwitchboard } from './messages.ts'

export interface Switchboard {
  send(message: ToSwitchboard): void
  close(): void
}

export interface Subscriber {
  tabId: number
  viewerId: string
  receive(this: void, message: FromSwitchboard): void
}

/**
 * Connects a viewer to each frame of a tab. Frames speak only when a roll call asks, so pages that nobody
 * inspects send no message and wake no background script.
 */
export function openSwitchboard({ tabId, viewerId, receive }: Subscriber): Switchboard {
  const lines = new Map<number, { frameId: number; port: chrome.runtime.Port }>()
  const queryKey = `query:${tabId}`
  let lastLine = 0

  function hangUp(line: number): void {
    lines.get(line)?.port.disconnect()
    if (lines.delete(line)) receive({ type: 'frame', line, message: { type: 'gone' } })
  }

  function connect(frameId: number): void {
    // A document that went into the back-forward cache may have left its port open.
    for (const [line, each] of lines) if (each.frameId === frameId) hangUp(line)
    const line = ++lastLine
    const port = chrome.tabs.connect(tabId, { frameId, name: viewerId })
    lines.set(line, { frameId, port })
    port.onMessage.addListener((message: FromFrame) =>
      message.type === 'gone' ? hangUp(line) : receive({ type: 'frame', line, message }),
    )
    onDisconnect(port, () => hangUp(line))
  }

  function onAnnouncement(message: Announcement, { tab, frameId }: chrome.runtime.MessageSender): void {
    if (message.type === 'here' && message.viewerId === viewerId && tab?.id === tabId) connect(frameId!)
  }

  async function askAwakeFrames(): Promise<boolean> {
    const answer: unknown = await chrome.tabs
      .sendMessage<Broadcast>(tabId, { type: 'roll-call', viewerId })
      .catch(() => false)
    return answer === true
  }

  async function callRoll(): Promise<void> {
    const askWokenFrames = knock(tabId, 'anyone').then((hasWoken) => hasWoken && askAwakeFrames())
    receive({ type: 'roll-called', isAnswered: (await askAwakeFrames()) || (await askWokenFrames) })
  }

  chrome.runtime.onMessage.addListener(onAnnouncement)
  void chrome.storage.session.get(queryKey).then(({ [queryKey]: query }) => {
    receive({ type: 'saved-query', query: typeof query === 'string' ? query : '' })
  })

  return {
    send(message) {
      if (message.type === 'roll-call') void callRoll()
      else if (message.type === 'frame') lines.get(message.line)?.port.postMessage(message.message)
      else if (message.query) void chrome.storage.session.set({ [queryKey]: message.query })
      else void chrome.storage.session.remove(queryKey)
    },
    close() {
      chrome.runtime.onMessage.removeListener(onAnnouncement)
      for (const line of lines.keys()) hangUp(line)
    },
  }
}
