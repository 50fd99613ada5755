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

/** The main job in the overlay and in the real DevTools tab. Keep `npm test` under five minutes on two cores. */
const MAIN_IN_OVERLAY = [
  'browser/demo.spec.ts',
  'hooks/panel.spec.ts',
  'overlay/overlay.spec.ts',
  'panel/{details,picker,problems,search-and-rules,tree,what-is-meant}.spec.ts',
  'renders/tab.spec.ts',
]
const MAIN_IN_DEVTOOLS = ['extension/{daily-work,problems,renders,site-rules}.spec.ts']
const EXTENSION = 'extension/*.spec.ts'

// `npm test` runs the `main` projects and `npm run test:more` the others, which get every spec that is not listed above.
// The extension's tests share one Chromium and its DevTools, which take longer to open than most tests to run.
export default defineConfig(base, {
  projects: [
    { name: 'main-extension', testMatch: MAIN_IN_DEVTOOLS, workers: 1 },
    { name: 'main', testMatch: MAIN_IN_OVERLAY },
    { name: 'more-extension', testMatch: EXTENSION, testIgnore: MAIN_IN_DEVTOOLS, workers: 1 },
    { name: 'more', testIgnore: [EXTENSION, ...MAIN_IN_OVERLAY] },
  ],
})
