import { ChromiumWithExtension } from './chromium-devtools.ts'
import { projectPath } from './project-path.ts'
import { test as base } from './test.ts'

export { expect } from './test.ts'

/**
 * Like the usual `test`, but a worker's tests share one Chromium and its DevTools window, which takes longer to open
 * than most tests to run. Each test has origins of its own, from its server. It must dispose of its init scripts.
 */
export const test = base.extend<object, { sharedChromium: ChromiumWithExtension }>({
  sharedChromium: [
    async ({}, provide) => {
      const chromium = await ChromiumWithExtension.launch(projectPath('dist/chrome'))
      await provide(chromium)
      await chromium.close()
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  chromium: async ({ server: _server, pageErrors, sharedChromium }, provide) => {
    const { context } = sharedChromium
    pageErrors.watch(context)
    await provide(sharedChromium)
    // After a failure Playwright starts a new worker, and with it a new browser.
    if (test.info().status === 'passed') await sharedChromium.reset()
    for (const type of ['weberror', 'console', 'request']) context.removeAllListeners(type)
  },
})
