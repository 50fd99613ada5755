import { expect, test } from '../harness/test.ts'
import { marksOn, openOverlay, scripts, type PanelDriver } from './panel-driver.ts'

test.use({ hasMaps: true, viewport: { width: 1440, height: 900 } })

async function expectInSight(panel: PanelDriver, names: string) {
  for (const name of names.split(', '))
    await expect(panel.row(name).last(), name).toBeInViewport({ ratio: 1 })
}

test('the first screen of the demo names its regions, and the details take room only when needed', async ({
  page,
  server,
}) => {
  const panel = await openOverlay(page, server.demo({ scripts }))
  await expect(panel.switch('Only my code')).toHaveText(/My code\s*−\d{3}/)
  await expectInSight(
    panel,
    'App, TopBar, SideNav, PromoBanner, CookieBanner, StatCard, OrdersTable, OrderRow, CustomerForm, ChatWidget',
  )
  const heightOfTree = async () => (await panel.tree.boundingBox())!.height
  expect(await heightOfTree()).toBeGreaterThan(700)

  await panel.row('CustomerForm').locator('.name').click()
  await expect(panel.group('Source')).toContainText(/customers\/CustomerForm\.tsx:\d+.*Dashboard\.tsx:\d+/)
  for (const part of [panel.selected, panel.group('Source'), panel.group('Renders')])
    await expect(part).toBeInViewport({ ratio: 0.9 })
  expect(await heightOfTree()).toBeLessThan(450)

  await panel.choose('More actions', 'Show only its own JSX')
  await expect(panel.row('Panel')).toBeVisible()
  await expect(panel.row('Card')).toHaveCount(0)
  await panel.button('Back to the whole tree').click()
  await panel.button('Close the details').click()
  await expect.poll(heightOfTree).toBeGreaterThan(700)

  await panel.tree.press('Home')
  await panel.row('App').locator('.unfold').click()
  await expect(panel.row('CssBaseline')).toHaveAttribute('aria-level', '3')

  await panel.searchbox.focus()
  await panel.row('TopBar').hover()
  await expect(marksOn(page, 'outline')).toHaveCount(1)
  await page.keyboard.insertText('#nothing')
  await expect(panel.count).toHaveText('0 matches')
  await expect(marksOn(page, 'outline')).toHaveCount(0)
})

test('so does that of Swagger UI, which has no source maps', async ({ page, server }) => {
  const panel = await openOverlay(page, server.swagger({ scripts }))
  await expect(page.locator('.opblock')).toHaveCount(5)
  await expectInSight(
    panel,
    'App, InfoContainer, ServersContainer, AuthorizeBtnContainer, OperationContainer #/orders-get, OperationContainer #/customers-get, JSONSchemaUnifiedModelsGate',
  )
  await expect(panel.switch('Only my code')).not.toBeChecked()
})
