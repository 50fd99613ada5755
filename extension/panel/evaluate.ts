import type { FrameStatus } from '../tab/messages.ts'

/** Only Chromium can evaluate in an iframe. Firefox throws at the option. */
export const CAN_EVALUATE_IN_FRAMES: boolean = location.protocol === 'chrome-extension:'

/**
 * Evaluates code as the console would, in the top frame unless another is given. The result is
 * untrusted, and undefined if the code threw or the browser would not run it.
 */
export async function evaluate(code: string, frame?: FrameStatus): Promise<unknown> {
  if (!frame || frame.isTop || !CAN_EVALUATE_IN_FRAMES) return evaluateWith(code, {})
  // DevTools knows a frame by its address, with or without the fragment, depending on how it got there.
  for (const frameURL of new Set([frame.url.replace(/#.*/s, ''), frame.url])) {
    const result = await evaluateWith(code, { frameURL })
    if (result != null) return result
  }
  return undefined
}

function evaluateWith(code: string, options: { frameURL?: string }): Promise<unknown> {
  return new Promise((resolve) =>
    chrome.devtools.inspectedWindow.eval(code, options, (...[result]) => {
      // Firefox logs an error unless it is read.
      resolve(chrome.runtime.lastError ? undefined : result)
    }),
  )
}
