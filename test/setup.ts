import { setImmediate, setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import { afterAll, afterEach, expect, vi } from 'vitest'

// Set FAST_CHECK_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.FAST_CHECK_SEED ?? 20_261_219) })

const globalsBefore = new Set(Reflect.ownKeys(globalThis))
const consoleBefore = Object.getOwnPropertyDescriptors(console)

// Files share a process and its DOM, and each gets a Fiberscope of its own.
afterAll(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
  vi.resetModules()
  Object.defineProperties(console, consoleBefore)
  for (const key of Reflect.ownKeys(globalThis))
    if (!globalsBefore.has(key) && /fiberscope|REACT_DEVTOOLS/.test(String(key)))
      Reflect.deleteProperty(globalThis, key)
})

// A file that needs no DOM asks for the node environment.
if (typeof document !== 'undefined') {
  await import('@testing-library/jest-dom/vitest')
  // React 16 to 18 assign `window.event`, and Vitest would keep that value for every later file.
  let assigned: { value: unknown } | undefined
  Object.defineProperty(globalThis, 'event', {
    configurable: true,
    get: () => (assigned ? assigned.value : (globalThis as any).jsdom?.window.event),
    set(value) {
      assigned = { value }
    },
  })
  // React looks for the hook as Testing Library loads it, so a test file cannot install it in time.
  if (expect.getState().testPath?.includes('-with-hook.test.')) await import('../src/install.ts')
  const { registry } = await import('../src/fiber/commits/global-hook.ts')
  const { cleanup, configure } = await import('@testing-library/react')
  configure({ asyncUtilTimeout: 20_000 })
  afterEach(cleanup)
  afterAll(async () => {
    vi.useRealTimers()
    // React finishes an unmount in later tasks, which throw once the DOM's globals are gone.
    await setTimeout()
    for (let task = 0; task < 10; task++) await setImmediate()
    registry().listeners.clear()
    registry().watch?.stop()
    for (const part of [document.head, document.body]) part.replaceChildren()
    for (const storage of [localStorage, sessionStorage]) storage.clear()
  })
}
