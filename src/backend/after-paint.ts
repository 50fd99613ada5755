import { guarded } from '../fiber/guarded.ts'

const PAUSE_MS = 20
/** A tab in the background has no frames. */
const AT_THE_LATEST_MS = 300

/** Runs an action once, a moment after the next frame. Returns a function that cancels it. */
export function afterPaint(action: () => void): () => void {
  let timer = setTimeout(run, AT_THE_LATEST_MS)
  const frame = requestAnimationFrame(() => {
    clearTimeout(timer)
    // The pause begins once the frame is done.
    timer = setTimeout(() => (timer = setTimeout(run, PAUSE_MS)))
  })

  function cancel(): void {
    clearTimeout(timer)
    cancelAnimationFrame(frame)
  }

  function run(): void {
    cancel()
    guarded(action)
  }

  return cancel
}
