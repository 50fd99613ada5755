import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { ChromiumWithExtension } from './chromium-devtools.ts'
import { FirefoxWithExtension } from './firefox-devtools.ts'
import { FixtureServer } from './fixture-server.ts'
import { PageErrors } from './page-errors.ts'
import { projectPath } from './project-path.ts'

export { expect }
export { BUILDS, REACT_VERSIONS } from './app-bundles.ts'
export { CSP_NONCE, STRICT_CSP } from './fixture-pages.ts'

interface Fixtures {
  /** An option: whether the server's apps have source maps, which an open panel would read at every load. */
  hasMaps: boolean
  server: FixtureServer
  pageErrors: PageErrors
  /** An option: the folder that holds the unpacked chrome/ and firefox/ extensions. */
  extensionsDir: string
  chromium: ChromiumWithExtension
  firefox: FirefoxWithExtension
}

function requireExtension(dir: string): string {
  if (existsSync(join(dir, 'manifest.json'))) return dir
  throw new Error(`There is no extension in ${dir}. Run \`npm run build\` first.`)
}

// Playwright calls the second parameter `use`, which the linter would take for React's hook.
export const test = base.extend<Fixtures>({
  hasMaps: [false, { option: true }],

  // One for each test, so that no route outlives it. Bundles are cached apart from the server.
  server: async ({ hasMaps }, provide) => {
    const server = await FixtureServer.start()
    server.hasMaps = hasMaps
    await provide(server)
    await server.close()
    expect(server.failures, 'errors in the fixture server').toEqual([])
  },

  pageErrors: async ({}, provide) => {
    const errors = new PageErrors()
    await provide(errors)
    expect(errors.unexpected, 'errors in the browser').toEqual([])
  },

  // Asking for the server keeps it up until the browser is done with it.
  context: async ({ server: _server, pageErrors, context }, provide) => {
    pageErrors.watch(context)
    await provide(context)
  },

  extensionsDir: [projectPath('dist'), { option: true }],

  chromium: async ({ server: _server, pageErrors, extensionsDir }, provide) => {
    const chromium = await ChromiumWithExtension.launch(requireExtension(join(extensionsDir, 'chrome')))
    pageErrors.watch(chromium.context)
    await provide(chromium)
    await chromium.close()
  },

  firefox: async ({ server: _server, pageErrors, extensionsDir }, provide) => {
    const firefox = await FirefoxWithExtension.launch(requireExtension(join(extensionsDir, 'firefox')))
    await provide(firefox)
    try {
      pageErrors.messages.push(...(await firefox.uncaughtErrors()))
    } finally {
      await firefox.close()
    }
  },
})
