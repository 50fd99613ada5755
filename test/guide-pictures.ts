// The pictures of docs/guide.md and docs/tree.md. Each follows the steps that its page describes.
import type { Browser, Locator } from '@playwright/test'
import type { FixtureServer } from './harness/fixture-server.ts'
import { openOverlay, PanelDriver, scripts } from './panel/panel-driver.ts'

export async function takeGuidePictures(
  browser: Browser,
  server: FixtureServer,
  picture: (name: string) => object,
) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } })
  const dock = page.getByRole('region', { name: 'Fiberscope' })
  /** From the top of one part to the bottom of another, as wide as the panel. */
  async function take(name: string, from: Locator, to: Locator) {
    await page.mouse.move(0, 0)
    await to.waitFor()
    const [{ x, width }, { y }, end] = (
      await Promise.all([dock, from, to].map((each) => each.boundingBox()))
    ).map((box) => box!)
    await page.screenshot({ ...picture(name), clip: { x, y, width, height: end.y + end.height + 4 - y } })
  }

  let panel = await openOverlay(page, server.demo({ scripts }))
  const rows = panel.root.getByRole('treeitem')
  await panel.switch('Only my code').filter({ hasText: '−' }).waitFor()
  await panel.row('OrdersTable').hover()
  await page.waitForTimeout(1000)
  await page.screenshot(picture('guide-start'))
  await take('first-screen', panel.root.getByRole('tab', { name: 'Tree' }), panel.row('OrderRow #1043'))

  await panel.search('OrderRow[status=pending]', 3)
  await panel.row('OrderRow #1038').waitFor()
  await take('guide-find', dock, rows.last())

  await panel.select('"CustomerForm"')
  await panel.group('hooks').getByText('draft').first().waitFor()
  await page.getByLabel('Company').fill('Acme Ltd')
  await panel.group('hooks').getByText('"Unsaved"').waitFor()
  await take('guide-state', panel.root.getByRole('tab', { name: 'Details' }), panel.group('hooks'))
  await panel.button('Close the details').click()

  await panel.search('Banner, ChatWidget', 3)
  await panel.button('Hide 3 matches').click()
  await panel.showTab('Rules')
  await panel.root.getByRole('list', { name: 'Rules' }).waitFor()
  await page.screenshot(picture('guide-hide'))
  await panel.button('Undo').click()
  await panel.searchbox.clear()
  await panel.showTab('Details')

  await page.getByRole('button', { name: 'Stock' }).click()
  const note = page.getByLabel('Note for the next order')
  await note.waitFor()
  await panel.root.getByRole('tab', { name: 'Renders' }).click()
  await panel.button('Record').click()
  await note.pressSequentially('Soon', { delay: 200 })
  await panel.button('Stop').click()
  await take('guide-renders', dock, panel.root.getByRole('list', { name: 'Findings' }))

  const closed = server.route('/closed-overlay.js', { body: 'fiberscope.mountOverlay()' })
  await page.setViewportSize({ width: 900, height: 560 })
  await page.goto(server.app('troubled', { scripts: [...scripts, closed] }))
  await page.getByText('Break').click()
  await page.keyboard.press('Alt+Shift+F')
  panel = new PanelDriver(page)
  await panel.row('Guard').click()
  await panel.group('Source').getByText('Used at').waitFor()
  await take('problems', dock, panel.group('Source'))
  await page.close()
}
