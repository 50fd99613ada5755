import type { Announcement } from '../tab/messages.ts'
import { serveRelay } from '../tab/relay.ts'
import { updateBadge } from './badge.ts'

chrome.runtime.onConnect.addListener(serveRelay)

chrome.runtime.onMessage.addListener((message: Announcement, { tab }, respond) => {
  if (message.type !== 'badge-is-stale' || tab?.id === undefined) return false
  void updateBadge(tab.id).then(respond)
  return true
})
