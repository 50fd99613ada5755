import type { Broadcast } from '../tab/messages.ts'

/** Queries the tab's frames each time, since the background script loses its state when it is stopped. */
export async function updateBadge(tabId: number): Promise<void> {
  const answer: unknown = await chrome.tabs
    .sendMessage<Broadcast>(tabId, { type: 'any-rules-in-force' })
    .catch(() => false)
  const isInForce = answer === true
  try {
    await Promise.all([
      chrome.action.setBadgeBackgroundColor({ tabId, color: '#b45309' }),
      chrome.action.setBadgeTextColor({ tabId, color: '#ffffff' }),
      chrome.action.setBadgeText({ tabId, text: isInForce ? 'ON' : '' }),
      chrome.action.setTitle({ tabId, title: isInForce ? 'Fiberscope: rules are in force' : 'Fiberscope' }),
    ])
  } catch {
    // The tab has closed.
  }
}
