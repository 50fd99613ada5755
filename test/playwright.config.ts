import { defineConfig } from '@playwright/test'
import { pageLaunchOptions } from './harness/chromium-launch.ts'

/** What the other Playwright suites start from. */
export const base = defineConfig({
  testDir: '.',
  testMatch: '**/*.spec.ts',
  outputDir: '../test-results',
  fullyParallel: true,
  // Tests often wait for a frame, so two would leave two cores partly idle.
  workers: 3,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, since two browsers may share two cores. Only a failing test waits this long.
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions: pageLaunchOptions,
    viewport: { width: 1400, height: 900 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
  },
})

export default defineConfig(base, {
  projects: [
    // These share one Chromium and its DevTools, which take longer to open than most tests to run.
    { name: 'extension', testMatch: 'extension/*.spec.ts', workers: 1 },
    { testIgnore: 'extension/*.spec.ts' },
  ],
})
