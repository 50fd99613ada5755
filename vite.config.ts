import { defineConfig } from 'vitest/config'

// The builds are in scripts/build.ts, since each target needs settings of its own.
export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    environment: 'jsdom',
    setupFiles: ['test/setup.ts'],
    testTimeout: 60_000,
    // By default one core is left idle, which on two cores doubles the run.
    maxWorkers: '100%',
  },
})
