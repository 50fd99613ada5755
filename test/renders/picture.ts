import type { Browser } from '@playwright/test'
import type { FixtureServer } from '../harness/fixture-server.ts'
import { openOverlay, scripts } from '../panel/panel-driver.ts'
import { rendersTab } from './tab-driver.ts'

/** The Renders tab, after some typing on the demo's Stock page. */
export async function takeRendersPicture(browser: Browser, server: FixtureServer, options: { path: string }) {
  const page = await browser.newPage({ viewport: { width: 1180, height: 1000 } })
  const panel = await openOverlay(page, server.demo({ scripts }), { side: 'bottom', height: 640 })
  const tab = rendersTab(panel)
  await panel.switch('Only my code').filter({ hasText: '−' }).waitFor()
  await page.getByLabel('Stock', { exact: true }).click()
  const note = page.getByLabel('Note for the next order')
  await note.focus()
  await tab.open()
  await panel.button('Record').click()
  await note.pressSequentially('Order more tape', { delay: 150 })
  await panel.button('Stop').click()
  const finding = tab.findings.filter({ hasText: 'onPick' })
  await finding.getByRole('link').waitFor()
  await finding.getByRole('button', { name: 'Show why' }).click()
  await tab.chain.getByText('note', { exact: true }).waitFor()
  await page.mouse.move(0, 0)
  await page.getByRole('region', { name: 'Fiberscope' }).screenshot(options)
  await page.close()
}
