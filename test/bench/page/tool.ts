/** What the benchmark needs of an inspector's UI. */
export interface Tool {
  open(): void
  hasRows(): boolean
  /** Characters of JSON that have crossed its bridge. */
  traffic(): number
  searchBox(): HTMLInputElement
  /** The number of matches that it shows. */
  found(): number
  /** Whether that number is final. */
  hasCounted(): boolean
}

/** Milliseconds from an action to the end of the first frame in which a condition holds. */
function untilPainted(action: () => void, isDone: () => boolean): Promise<number> {
  return new Promise((resolve, reject) => {
    const began = performance.now()
    const check = () => {
      if (performance.now() - began > 60_000) return reject(new Error('Nothing was painted in a minute.'))
      if (!isDone()) return void requestAnimationFrame(check)
      const channel = new MessageChannel()
      channel.port1.onmessage = () => resolve(performance.now() - began)
      channel.port2.postMessage(null)
    }
    action()
    requestAnimationFrame(check)
  })
}

export function publish(tool: Tool): void {
  const ui = {
    ...tool,
    untilPainted,
    timeOpening: () =>
      untilPainted(
        () => tool.open(),
        () => tool.hasRows(),
      ),
    /** Changes the search text by one input event, and waits for another count of matches. */
    timeTyping(text: string, waitsForCount = false) {
      const before = tool.found()
      const input = tool.searchBox()
      input.focus()
      return untilPainted(
        () => {
          Reflect.set(HTMLInputElement.prototype, 'value', text, input)
          input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }))
        },
        () => tool.found() !== before && (!waitsForCount || tool.hasCounted()),
      )
    },
  }
  Object.assign(globalThis, { ui })
}
