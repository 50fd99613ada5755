import type { Announcement } from '../tab/messages.ts'

export async function announce(message: Announcement): Promise<void> {
  try {
    await chrome.runtime.sendMessage(message)
  } catch {
    // Nobody is listening, or the extension was updated or removed under this page.
  }
}

let badgeNotice: 'none' | 'under way' | 'due again' = 'none'

/** One notice at a time, so that a page cannot flood the background script. */
export function refreshBadge(): void {
  if (badgeNotice !== 'none') return void (badgeNotice = 'due again')
  badgeNotice = 'under way'
  void announce({ type: 'badge-is-stale' }).then(() => {
    const isDue = badgeNotice === 'due again'
    badgeNotice = 'none'
    if (isDue) refreshBadge()
  })
}
