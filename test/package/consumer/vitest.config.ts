import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { dir: 'src', environment: 'jsdom', globals: true, setupFiles: ['./vitest.setup.ts'], maxWorkers: 1 },
})
