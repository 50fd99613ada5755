import { defineConfig } from '@playwright/test'
import { base } from '../playwright.config.ts'

// These need the registry on their first run, and so are no part of `npm test`.
export default defineConfig(base, {
  testDir: '.',
  testMatch: '*.stacks.ts',
  outputDir: '../../test-results/stacks',
  globalSetup: './project.ts',
  // Some stacks share a project's folder, and one dev server with a browser fills two cores.
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 90_000 },
  use: { actionTimeout: 90_000 },
})
