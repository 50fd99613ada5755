import { expect, test } from '../harness/shared-chromium.ts'
import { PanelDriver } from '../panel/panel-driver.ts'
import { expectPlantedFindings, MENU, recordTyping, rendersTab } from '../renders/tab-driver.ts'
import { expectAccessible } from './accessibility.ts'

test.use({ hasMaps: true })

test('the DevTools tab finds them in both builds, and records a page from its load', async ({
  chromium,
  server,
}) => {
  const { page } = chromium
  await page.goto(server.demo())
  const { panel: frame } = await chromium.openDevTools()
  const panel = new PanelDriver(frame)
  const { findings, chain, names } = rendersTab(panel)
  await recordTyping(page, panel)
  await expectPlantedFindings(panel, true)
  await expectAccessible(frame)
  await findings.getByRole('button', { name: 'Show why' }).first().click()
  await expect(chain.last()).toBeVisible()
  await expectAccessible(frame)

  await page.goto(server.demo({ build: 'production' }))
  await panel.tree.getByRole('treeitem').first().waitFor()
  await recordTyping(page, panel)
  await expectPlantedFindings(panel, false)

  await Promise.all([page.waitForEvent('load'), panel.choose(MENU, 'Reload and record')])
  await expect(names.filter({ hasText: /^OrderRow$/ })).toBeVisible()
  await expect(panel.root.getByText('before it was found')).toHaveCount(0)
})
