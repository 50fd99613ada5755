import { expect, test } from '../harness/shared-chromium.ts'
import { drive } from './panel-driver.ts'

test.use({ hasMaps: true })

test('the DevTools panel shows, searches, hides and disables', async ({ chromium, server }) => {
  const { page } = chromium
  await page.goto(server.demo())
  const { panel } = await chromium.openDevTools()
  const { rows, searchbox, button, apply, selected } = drive(panel)

  await button('View options').click()
  await panel.getByRole('switch', { name: 'Fold wrappers and small parts' }).click()
  await button('View options').click()
  await panel.getByRole('switch', { name: 'Only my code', checked: true }).click()

  async function expectTreeWithDepth() {
    for (const depth of [0, 1, 2]) {
      const row = panel.getByRole('treeitem').nth(depth)
      await expect(row).toHaveAttribute('aria-level', `${depth + 1}`)
      await expect(row.locator('.depth')).toHaveText(`${depth}`)
    }
  }

  async function expectFirstMatch(query: string, matches: string, name: RegExp) {
    await searchbox.fill(query)
    await expect(button(`Hide ${matches}`)).toBeEnabled()
    await searchbox.press('Enter')
    await expect(selected).toHaveAccessibleName(name)
  }

  await test.step('the demo: the tree, by type and by id', async () => {
    await expect(rows('App')).toHaveAccessibleName('App, 0 deep')
    await expectTreeWithDepth()
    await expectFirstMatch('<OrderRow />', '8 matches', /^OrderRow #/)
    await expectFirstMatch('StatCard#refunds', '1 match', /^StatCard #refunds,/)
  })

  await test.step('the demo: hide and disable, and undo', async () => {
    const banners = page.locator('[data-banner]:visible')
    await apply('Hide', '"Banner"', 2)
    await expect(banners).toHaveCount(0)
    await apply('Disable', '"CustomerForm"', 1)
    await expect(page.locator('#save')).toBeDisabled()
    await expect(page.getByLabel('Company')).toBeDisabled()

    await button('Undo').click()
    await page.getByLabel('Company').fill('Acme Holdings')
    await expect(banners).toHaveCount(0)
    await button('Undo').click()
    await expect(banners).toHaveCount(2)
  })

  await test.step('Swagger UI: the tree, by type and by id', async () => {
    await searchbox.fill('')
    await page.goto(server.swagger())
    await expect(page.locator('.opblock')).toHaveCount(5)
    await expect(rows('ThemeProvider')).toHaveCount(0)
    await expectTreeWithDepth()
    await expectFirstMatch('"OperationSummary"', '5 matches', /^OperationSummary,/)
    await expectFirstMatch('#"/orders-get"', '1 match', /#\/orders-get,/)
  })

  await test.step('Swagger UI: hide and disable, and undo', async () => {
    const summaries = page.locator('.opblock-summary:visible')
    const listOrders = page.getByRole('button', { name: /List orders/ })
    await apply('Hide', '"OperationSummary"', 5)
    await expect(summaries).toHaveCount(0)
    await button('Undo').click()
    await expect(summaries).toHaveCount(5)

    await button('Disable 5 matches').click()
    await expect(listOrders).toBeDisabled()
    await button('Undo').click()
    await listOrders.click()
    await expect(page.getByRole('button', { name: 'Try it out' })).toBeVisible()
  })
})
