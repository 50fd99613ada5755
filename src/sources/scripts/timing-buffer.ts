const LARGEST_BUFFER = 10_000

/**
 * A browser lists only a page's first 250 loads, and a dev server serves more modules than that. This makes
 * the list longer when it fills, which needs no observer while nobody inspects.
 */
export function growResourceTimingBuffer(): void {
  if (typeof document !== 'undefined') performance.addEventListener?.('resourcetimingbufferfull', makeRoom)
}

function makeRoom(): void {
  if (performance.getEntriesByType('resource').length < LARGEST_BUFFER)
    performance.setResourceTimingBufferSize(LARGEST_BUFFER)
}
