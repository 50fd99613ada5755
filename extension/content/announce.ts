import type { Announcement } from '../tab/messages.ts'

export async function announce(message: Announcement): Promise<void> {
  try {
    await chrome.runtime.sendMessage(message)
  } catch {
    // Nobody is listening, or the extension was updated or removed under this page.
  }
}

/** Gives a function that sends the latest news, one notice at a time, so that a page cannot flood the background script. */
export function announcer(latest: () => Announcement): () => void {
  let notice: 'none' | 'under way' | 'due again' = 'none'
  return function send(): void {
    if (notice !== 'none') return void (notice = 'due again')
    notice = 'under way'
    void announce(latest()).then(() => {
      const isDue = notice === 'due again'
      notice = 'none'
      if (isDue) send()
    })
  }
}
