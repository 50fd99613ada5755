import '@testing-library/jest-dom/vitest'
import fc from 'fast-check'
import { afterEach, expect } from 'vitest'

// Set FAST_CHECK_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.FAST_CHECK_SEED ?? 20_261_219) })

// React looks for the hook as Testing Library loads it, so a test file cannot install it in time.
if (expect.getState().testPath?.includes('-with-hook.test.')) await import('../src/install.ts')
const { cleanup } = await import('@testing-library/react')

afterEach(cleanup)
