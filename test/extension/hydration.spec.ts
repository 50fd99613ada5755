import { expect, test } from '../harness/shared-chromium.ts'
import { drive } from './panel-driver.ts'

test('a panel that opens after hydration says so, and a reload finds the mismatches', async ({
  chromium,
  server,
}) => {
  const { page } = chromium
  await page.goto(server.app('hydrated', { build: 'production' }))
  await page.locator('body[data-recovered]').waitFor()

  const { panel } = await chromium.openDevTools()
  const { rows, button } = drive(panel)
  await button('Hydration was not checked').click()
  await expect(panel.getByText('Fiberscope started after this page hydrated')).toBeVisible()
  await button('Reload and watch').click()
  await expect(rows('Clock')).toContainText('mismatch')
  await expect(rows('Theme')).toContainText('mismatch')
  await expect(button('Hydration was not checked')).toHaveCount(0)
})
