// The pictures of the page load, for docs/guide.md.
import type { Browser } from '@playwright/test'
import type { FixtureServer } from '../harness/fixture-server.ts'
import { openFromStart, reloadAndRecord } from './load-driver.ts'

export async function takeLoadingPictures(
  browser: Browser,
  server: FixtureServer,
  picture: (name: string) => object,
) {
  const page = await browser.newPage({ viewport: { width: 1000, height: 600 } })
  const panel = await openFromStart(page, server, 'hydrated', { build: 'production', minify: true })
  await panel.search(':mismatch', 2)
  await panel.row('Clock').click()
  await panel.group('Hydration mismatch').getByText('hydrated.tsx').waitFor()
  await page.mouse.move(0, 0)
  await page.screenshot(picture('guide-hydration'))

  await openFromStart(page, server, 'waiting', { build: 'production', minify: true })
  const rows = await reloadAndRecord(page, panel)
  await rows.getByText('waiting.tsx:30').waitFor()
  await rows.nth(1).hover()
  await page.screenshot(picture('guide-waits'))
  await page.close()
}
