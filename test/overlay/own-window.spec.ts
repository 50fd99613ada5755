import type { Page } from '@playwright/test'
import { expect, test } from '../harness/test.ts'
import { marksOn, openOverlay, PanelDriver, pointAt, scripts } from '../panel/panel-driver.ts'

async function moveOut(page: Page, docked: PanelDriver) {
  const [own] = await Promise.all([
    page.waitForEvent('popup'),
    docked.button('Move to its own window').click(),
  ])
  return { own, panel: new PanelDriver(own) }
}

test('under a strict CSP, the window has the search, the picker, outlines, keys and files', async ({
  page,
  server,
}) => {
  const docked = await openOverlay(page, server.app('storefront', { scripts, csp: true }))
  await docked.search('Ad', 2)
  const { own, panel } = await moveOut(page, docked)
  await expect(panel.count).toHaveText('2 matches')
  await expect(docked.root).toHaveCount(0)
  await expect(page.locator('html')).toHaveCSS('padding-right', '0px')
  await own.emulateMedia({ colorScheme: 'dark' })
  await expect(panel.root).toHaveCSS('background-color', 'rgb(32, 34, 38)')

  await panel.button('Hide 2 matches').hover()
  await expect(marksOn(page, 'outline')).toHaveCount(2)
  await panel.searchbox.press('Alt+H')
  await expect(page.getByText('Buy now').first()).toBeHidden()

  await panel.searchbox.press('Alt+P')
  await expect(panel.button('Pick a component on the page')).toHaveAttribute('aria-pressed', 'true')
  await (await pointAt(page.getByText('3 new'))).click()
  await expect(panel.selected).toContainText('Badge')

  await panel.showTab('Rules')
  const saved = await panel.download('Export')
  await panel.button('Reset all').click()
  await expect(panel.root.locator('.rule')).toHaveCount(0)
  const [chooser] = await Promise.all([own.waitForEvent('filechooser'), panel.button('Import').click()])
  await chooser.setFiles({ name: 'rules.json', mimeType: 'application/json', buffer: Buffer.from(saved) })
  await expect(panel.root.locator('.rule')).toHaveCount(1)

  await Promise.all([
    own.waitForEvent('close'),
    panel
      .button('Move back into the page')
      .dispatchEvent('click')
      .catch(() => {}),
  ])
  await expect(docked.selected).toContainText('Badge')
})

test('it says when the page is gone, and reconnects with its search and rules', async ({ page, server }) => {
  const url = server.app('storefront', { scripts })
  const { own, panel } = await moveOut(page, await openOverlay(page, url))
  await panel.search('Ad', 2)
  await panel.button('Hide 2 matches').click()
  await expect(page.getByText('Buy now').first()).toBeHidden()

  await page.reload()
  await expect(own.getByRole('status')).toContainText('The page is gone.')
  await page.evaluate(() => void (globalThis as any).fiberscope.mountOverlay())
  await expect(panel.searchbox).toHaveValue('Ad')
  await expect(panel.count).toHaveText('2 matches')
  await expect(page.getByText('Buy now').first()).toBeHidden()

  // A tab that the page opens gets a copy of its storage, and with it the window's name.
  const [other] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate((href) => void open(href), url),
  ])
  await other.waitForLoadState()
  await other.evaluate(() => void (globalThis as any).fiberscope.mountOverlay())
  await expect(new PanelDriver(other).tree).toBeVisible()
  await expect(panel.searchbox).toHaveValue('Ad')

  await own.close({ runBeforeUnload: true })
  await expect(new PanelDriver(page).searchbox).toHaveValue('Ad')
})

test('a blocked window is reported, and the panel stays docked', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('counter', { scripts }))
  await page.evaluate(() => void (window.open = () => null))
  await panel.button('Move to its own window').click()
  await expect(panel.toast).toContainText('The browser blocked the window')
  await expect(panel.tree).toBeVisible()
})

test('moving the panel ends a pick, whose layer would cover it', async ({ page, server }) => {
  const docked = await openOverlay(page, server.app('storefront', { scripts }))
  const { panel: own } = await moveOut(page, docked)
  const pick = 'Pick a component on the page'
  await own.button(pick).click()
  await expect(own.button(pick)).toHaveAttribute('aria-pressed', 'true')
  // The window closes during the click.
  await own
    .button('Move back into the page')
    .evaluate((button: HTMLElement) => void setTimeout(() => button.click(), 100))
  await docked.showTab('Types')
  await expect(docked.button(pick)).toHaveAttribute('aria-pressed', 'false')
})
