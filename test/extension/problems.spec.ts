import { expect, test } from '../harness/shared-chromium.ts'
import { drive } from './panel-driver.ts'

test('the console is listened to only under a panel, and then from the start of the page', async ({
  chromium,
  server,
  pageErrors,
}) => {
  pageErrors.allow(/unique "key"/)
  const { page } = chromium
  await page.goto(server.app('troubled'))
  await page.getByText('Break').waitFor()
  expect(await page.evaluate('String(console.error)')).toContain('[native code]')

  const { panel } = await chromium.openDevTools()
  const { rows } = drive(panel)
  await expect(rows('Chips')).toBeVisible()
  await page.reload()
  await expect(rows('Chips')).toHaveAccessibleName(/1 warning/)
})
