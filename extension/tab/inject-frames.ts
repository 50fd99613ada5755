import type { FrameNotification } from './messages.ts'

/** All frames, those that found rules in their storage, or those of some origins. */
export type FrameFilter = 'all' | 'with rules' | string[]

/** Runs as a content script. It is serialized, so it cannot refer to anything outside itself. */
async function probeFrame(filter: FrameFilter): Promise<boolean> {
  if (Object.hasOwn(globalThis, 'hasContentScript')) return false
  const detail = Array.isArray(filter) && filter.includes(origin) ? 'all' : String(filter)
  // The hook cancels the event if the frame needs the scripts. A page older than the extension has no hook.
  if (performance.dispatchEvent(new CustomEvent('fiberscope:probe', { detail, cancelable: true })))
    return false
  return (await chrome.runtime.sendMessage<FrameNotification>({ type: 'inject-frame' })) === true
}

/**
 * Injects the content and page scripts into the frames that have only the hook. Each frame requests its own, so one
 * that hangs delays no other. Resolves to whether any was injected.
 */
export async function injectFrames(tabId: number, filter: FrameFilter): Promise<boolean> {
  try {
    const frames = await chrome.scripting.executeScript({
      target: { tabId, allFrames: true },
      injectImmediately: true,
      func: probeFrame,
      args: [filter],
    })
    return frames.some((frame) => frame?.result === true)
  } catch {
    // The tab has closed, or no extension may touch its page.
    return false
  }
}
