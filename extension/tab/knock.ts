import type { Announcement } from './messages.ts'

/** Which of a tab's sleeping frames to wake: all, those that found rules in their storage, or those of some origins. */
export type Callee = 'anyone' | 'with rules' | string[]

/** Runs as a content script. It is sent as text, so it can use nothing around it. */
async function knockInFrame(callee: Callee): Promise<boolean> {
  if (Object.hasOwn(globalThis, 'hasContentScript')) return false
  const detail = Array.isArray(callee) && callee.includes(origin) ? 'anyone' : String(callee)
  // The hook answers by cancelling. A page older than the extension has no hook.
  if (performance.dispatchEvent(new CustomEvent('fiberscope:knock', { detail, cancelable: true })))
    return false
  return (await chrome.runtime.sendMessage<Announcement>({ type: 'wake' })) === true
}

/** Each frame asks for its own scripts, so one that hangs holds up no other. Resolves to whether any woke. */
export async function knock(tabId: number, callee: Callee): Promise<boolean> {
  try {
    const frames = await chrome.scripting.executeScript({
      target: { tabId, allFrames: true },
      injectImmediately: true,
      func: knockInFrame,
      args: [callee],
    })
    return frames.some((frame) => frame?.result === true)
  } catch {
    // The tab has closed, or no extension may touch its page.
    return false
  }
}
