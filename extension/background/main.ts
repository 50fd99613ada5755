import { onSiteChange } from '../site-store.ts'
import { injectFrames } from '../tab/inject-frames.ts'
import type { FrameNotification } from '../tab/messages.ts'
import { serveRelay } from '../tab/relay.ts'
import { updateBadge } from './badge.ts'
import { injectChunks, injectFrame } from './inject.ts'
import { updatePreloads, watchTabs } from './preload.ts'

function handle(
  message: FrameNotification,
  sender: chrome.runtime.MessageSender,
): Promise<unknown> | undefined {
  const tabId = sender.tab?.id
  if (tabId === undefined) return undefined
  switch (message.type) {
    case 'badge-is-stale':
      return updateBadge(tabId)
    case 'injection-requested':
      return injectFrames(tabId, 'with rules')
    case 'inject-frame':
      return injectFrame(sender)
    case 'load-chunks':
      return injectChunks(sender, message.files)
    case 'needs':
      return updatePreloads({ ...message, tabId })
    default:
      return undefined
  }
}

chrome.runtime.onConnect.addListener(serveRelay)
chrome.runtime.onMessage.addListener((message: FrameNotification, sender, respond) => {
  const response = handle(message, sender)
  void response?.then(respond)
  return response !== undefined
})

// These listeners only make the browser start this script, which then updates the preloads.
chrome.runtime.onInstalled.addListener(() => {})
chrome.runtime.onStartup.addListener(() => {})
onSiteChange(() => void updatePreloads())
watchTabs()
void updatePreloads()
