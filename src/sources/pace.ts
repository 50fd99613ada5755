const SLICE_MS = 12

/** A slice of work lasts until the event loop has had a turn. */
let slice: { start: number; ended: Promise<void> } | undefined

/** Yields to the page, if the slice is used up, or would be by a step that is expected to take so long. */
export async function pace(expectedMs = 0): Promise<void> {
  // Jest's jsdom has none, and no user who waits.
  if (typeof MessageChannel !== 'function') return
  const { start, ended } = currentSlice()
  if (performance.now() - start + expectedMs < SLICE_MS) return
  await ended
  currentSlice()
}

function currentSlice(): NonNullable<typeof slice> {
  return (slice ??= {
    start: performance.now(),
    ended: new Promise((resolve) => {
      // A timer would be throttled to one a second in a background tab.
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = () => {
        port1.close()
        resolve((slice = undefined))
      }
      port2.postMessage(null)
    }),
  })
}
