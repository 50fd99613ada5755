const DELAY_MS = 50

/** Leaves time for the reply to reach the panel. */
export function reloadAfterReply(): void {
  setTimeout(() => location.reload(), DELAY_MS)
}
