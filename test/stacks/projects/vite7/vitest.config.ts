import { playwright } from '@vitest/browser-playwright'
import { mergeConfig } from 'vitest/config'
import vite from './vite.config'

export default mergeConfig(vite, {
  test: {
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      connectTimeout: 180_000,
      api: { host: '127.0.0.1' },
      provider: playwright({ launchOptions: JSON.parse(process.env.LAUNCH_OPTIONS!) }),
      instances: [{ browser: 'chromium' }],
    },
  },
})
