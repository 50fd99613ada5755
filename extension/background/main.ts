import { onSiteChange } from '../site-store.ts'
import { knock } from '../tab/knock.ts'
import type { Announcement } from '../tab/messages.ts'
import { serveRelay } from '../tab/relay.ts'
import { updateBadge } from './badge.ts'
import { injectChunks, wake } from './inject.ts'
import { updatePreloads, watchTabs } from './preload.ts'

function answer(message: Announcement, sender: chrome.runtime.MessageSender): Promise<unknown> | undefined {
  const tabId = sender.tab?.id
  if (tabId === undefined) return undefined
  switch (message.type) {
    case 'badge-is-stale':
      return updateBadge(tabId)
    case 'rung':
      return knock(tabId, 'with rules')
    case 'wake':
      return wake(sender)
    case 'load-chunks':
      return injectChunks(sender, message.files)
    case 'needs':
      return updatePreloads({ ...message, tabId })
    default:
      return undefined
  }
}

chrome.runtime.onConnect.addListener(serveRelay)
chrome.runtime.onMessage.addListener((message: Announcement, sender, respond) => {
  const answered = answer(message, sender)
  void answered?.then(respond)
  return answered !== undefined
})

// Each start brings the scripts up to date. These two only see to it that there is one.
chrome.runtime.onInstalled.addListener(() => {})
chrome.runtime.onStartup.addListener(() => {})
onSiteChange(() => void updatePreloads())
watchTabs()
void updatePreloads()
