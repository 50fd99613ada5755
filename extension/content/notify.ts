import type { FrameNotification } from '../tab/messages.ts'

export async function notify(message: FrameNotification): Promise<void> {
  try {
    await chrome.runtime.sendMessage(message)
  } catch {
    // Nobody is listening, or the extension was updated or removed under this page.
  }
}

/** Returns a function that sends the latest message, one at a time, so that a page cannot flood the background script. */
export function coalescedNotifier(latest: () => FrameNotification): () => void {
  let state: 'idle' | 'sending' | 'queued' = 'idle'
  return function send(): void {
    if (state !== 'idle') return void (state = 'queued')
    state = 'sending'
    void notify(latest()).then(() => {
      const isQueued = state === 'queued'
      state = 'idle'
      if (isQueued) send()
    })
  }
}
