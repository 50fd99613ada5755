import { defineConfig } from 'vitest/config'

// The builds are in scripts/build.ts, since each target needs settings of its own.
export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    environment: 'jsdom',
    setupFiles: ['test/setup.ts'],
    testTimeout: 60_000,
    // Only a failing test waits this long. The default of one second is too short for a busy machine.
    expect: { poll: { timeout: 20_000, interval: 10 } },
    // By default one core is left idle, which on two cores doubles the run.
    maxWorkers: '100%',
  },
})
