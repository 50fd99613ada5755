import { defineConfig } from '@playwright/test'
import { pageLaunchOptions } from './harness/chromium-launch.ts'

export default defineConfig({
  testDir: '.',
  testMatch: '**/*.spec.ts',
  outputDir: '../test-results',
  fullyParallel: true,
  workers: 2,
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
