type Callback = (...parameters: unknown[]) => void
type Start = (callback: Callback, delay?: number) => unknown
type Cancel = (id: unknown) => void

/** How long after its time a timer that has not fired is taken for stopped. */
const GRACE_MS = 100

/**
 * A test's fake clock may stand still, and a panel would then show old values. So each timer that is set with it has
 * a real one behind it, from the scheduler, which fake clocks leave alone. The first of the two to fire counts.
 */
export function backedTimers(start: Start, cancel: Cancel, scheduler: Scheduler): [Start, Cancel] {
  const backups: { id: unknown; controller: AbortController }[] = []

  function cancelBoth(id: unknown): void {
    const index = backups.findIndex((each) => each.id === id)
    if (index >= 0) backups.splice(index, 1)[0]!.controller.abort()
    cancel(id)
  }

  function startBoth(callback: Callback, delay = 0): unknown {
    function fire(...parameters: unknown[]): void {
      cancelBoth(id)
      callback(...parameters)
    }
    const id = start(fire, delay)
    const controller = new AbortController()
    const { signal } = controller
    backups.push({ id, controller })
    scheduler
      .postTask(() => {}, { delay: delay + GRACE_MS, signal })
      .then(
        () => signal.aborted || fire(),
        () => {},
      )
    return id
  }

  return [startBoth, cancelBoth]
}
