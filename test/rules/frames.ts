const probe = document.documentElement.appendChild(document.createElement('span'))
const beforePaint = new Set<() => void>()

// Resize observers run after every animation callback and after layout: last of all before the paint.
new ResizeObserver(() => [...beforePaint].forEach((look) => look())).observe(probe)
let isStirring = false
function stir(): void {
  isStirring = beforePaint.size > 0
  if (!isStirring) return
  probe.style.cssText = `position:fixed;height:1px;width:${probe.style.width === '1px' ? 2 : 1}px`
  requestAnimationFrame(stir)
}

/** Calls `look` with the page as each frame paints it. Returns its stop. */
export function eachFrame(look: () => void): () => void {
  beforePaint.add(look)
  if (!isStirring) requestAnimationFrame(stir)
  isStirring = true
  return () => beforePaint.delete(look)
}

export function painted(): Promise<void> {
  return new Promise((resolve) => {
    const stop = eachFrame(() => {
      stop()
      setTimeout(resolve)
    })
  })
}
