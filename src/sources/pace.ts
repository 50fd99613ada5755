const SLICE_MS = 12

let sliceStart = 0

/** Starts a slice of work. One that ends in time never waits, so it is done before the next paint. */
export function startSlice(): void {
  sliceStart = performance.now()
}

/** Lets the page run, if the slice is used up, or would be by a step that is expected to take so long. */
export async function pace(expectedMs = 0): Promise<void> {
  if (performance.now() - sliceStart + expectedMs < SLICE_MS) return
  // A timer would be slowed to one a second in a tab that is out of sight.
  const { port1, port2 } = new MessageChannel()
  await new Promise((resolve) => {
    port1.onmessage = resolve
    port2.postMessage(null)
  })
  port1.close()
  startSlice()
}
