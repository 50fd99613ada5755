import { defineConfig } from '@playwright/test'
import { base } from '../playwright.config.ts'

// The same checks as in `npm run test:more`, on real installs. These need the registry, and see only what is committed.
export default defineConfig(base, {
  testDir: '.',
  testMatch: 'installed.spec.ts',
  outputDir: '../../test-results',
  projects: [{ name: 'pack' }, { name: 'git' }],
})
