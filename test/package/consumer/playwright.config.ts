import { defineConfig } from '@playwright/test'

export default defineConfig({
  testMatch: '*.spec.ts',
  workers: 1,
  timeout: 90_000,
  use: JSON.parse(process.env.PLAYWRIGHT_USE!),
})
