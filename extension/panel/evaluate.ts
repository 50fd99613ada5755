import type { FrameStatus } from '../tab/messages.ts'

/** Only Chromium can evaluate in an iframe. Firefox throws at the option. */
export const CAN_EVALUATE_IN_FRAMES: boolean = location.protocol === 'chrome-extension:'

/**
 * Evaluates code as the console would, in the top frame unless another is given. The result is the page's
 * word, and undefined if the code threw or the browser would not run it.
 */
export function evaluate(code: string, frame?: FrameStatus): Promise<unknown> {
  const options = frame && !frame.isTop && CAN_EVALUATE_IN_FRAMES ? { frameURL: frame.url } : {}
  return new Promise((resolve) =>
    chrome.devtools.inspectedWindow.eval(code, options, (...[result]) => {
      // Firefox logs an error unless it is read.
      resolve(chrome.runtime.lastError ? undefined : result)
    }),
  )
}
