import { setImmediate, setTimeout } from 'node:timers/promises'
import fc from 'fast-check'
import { afterAll, afterEach, expect } from 'vitest'

// Set FAST_CHECK_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.FAST_CHECK_SEED ?? 20_261_219) })

// A file that needs no DOM asks for the node environment, which starts a second sooner.
if (typeof document !== 'undefined') {
  await import('@testing-library/jest-dom/vitest')
  // React looks for the hook as Testing Library loads it, so a test file cannot install it in time.
  if (expect.getState().testPath?.includes('-with-hook.test.')) await import('../src/install.ts')
  const { cleanup, configure } = await import('@testing-library/react')
  configure({ asyncUtilTimeout: 20_000 })
  afterEach(cleanup)
  // React finishes an unmount in later tasks, which throw once the DOM's globals are gone.
  afterAll(async () => {
    await setTimeout()
    for (let task = 0; task < 10; task++) await setImmediate()
  })
}
