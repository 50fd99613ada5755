import { readFileSync } from 'node:fs'
import { expect, type Frame, type FrameLocator, type Page } from '@playwright/test'
import { CSP_NONCE, STRICT_CSP } from '../harness/fixture-pages.ts'
import type { FixtureServer } from '../harness/fixture-server.ts'

/** Waits until test/apps/counter.tsx has rendered, with just these of its two counters in sight. */
export async function expectCounters(page: Page | Frame | FrameLocator, labels: string[]): Promise<void> {
  await expect(page.locator('#root h1')).toBeVisible()
  await expect(page.locator('#root button:visible')).toHaveText(
    labels.map((label) => new RegExp(`^${label}`)),
  )
}

/** A tenth of the code, for tests that load the page often and edit nothing. */
export const LIGHT = { build: 'production', react: 18 } as const

export const BOTH = ['Apples', 'Pears']

/** As the first release stores rules. Every later one has to read it, under the same keys. */
export const VERSION_1 = readFileSync(new URL('stored/version-1.json', import.meta.url), 'utf8')

/**
 * The counters under a strict CSP. The title says how the first of them was at the first commit: `shown`, `hidden`, or
 * `unseen` with the whole page. React 17 renders before its script ends, so nothing asynchronous can get in ahead.
 */
export async function firstCommitPage(server: FixtureServer): Promise<string> {
  const app = await (await fetch(server.appScript('counter', { react: 17, build: 'production' }))).text()
  const check = `const first = document.querySelector('button')
    document.title = !first.checkVisibility() ? 'hidden' : first.checkVisibility({ checkOpacity: true }) ? 'shown' : 'unseen'`
  const script = app.replaceAll(/<(\/?script)/g, '\\x3c$1')
  return server.page(`<div id="root"></div><script nonce="${CSP_NONCE}">{${script}\n}{${check}}</script>`, {
    'content-security-policy': STRICT_CSP,
  })
}
