// The overlay's code runs in the page even while the panel is in a window of its own. Frames, resize observers,
// the clipboard and file dialogs must then be that window's, since the page may be hidden or lack the focus.

type PanelWindow = Window & typeof globalThis

let current: PanelWindow | undefined

export function panelWindow(): PanelWindow {
  return current ?? window
}

export function setPanelWindow(shownIn: Window | undefined): void {
  current = shownIn as PanelWindow | undefined
}

/** Calls `measure` now and whenever the element's size changes. Returns a function that stops. */
export function observeSize(element: Element, measure: () => void): () => void {
  const observer = new (current?.ResizeObserver ?? ResizeObserver)(measure)
  observer.observe(element)
  measure()
  return () => observer.disconnect()
}

/** Runs an action just after the panel's next frame. Returns a function that cancels it. */
export function afterFrame(action: () => void, delayMs = 0): () => void {
  // The bare names are the browser's originals, which a page's fake clock does not replace.
  const [request, cancel] = current
    ? [current.requestAnimationFrame.bind(current), current.cancelAnimationFrame.bind(current)]
    : [requestAnimationFrame, cancelAnimationFrame]
  let timer: ReturnType<typeof setTimeout> | undefined
  const frame = request(() => (timer = setTimeout(action, delayMs)))
  return () => {
    cancel(frame)
    clearTimeout(timer)
  }
}
