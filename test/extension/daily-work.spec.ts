import { readFile } from 'node:fs/promises'
import { expect, test } from '../harness/shared-chromium.ts'
import { expectAccessible } from './accessibility.ts'
import { drive } from './panel-driver.ts'

test.use({ hasMaps: true })

test('the panel’s daily work, inside DevTools', async ({ chromium, server }) => {
  const { page } = chromium
  await page.goto(server.demo())
  const { panel, window, selectTab } = await chromium.openDevTools()
  const { searchbox, selected, button, showTab, apply } = drive(panel)
  const card = page.locator('[data-stat=orders]')
  const value = (label: string) => panel.locator('.value').filter({ hasText: new RegExp(`^${label}:`) })

  async function select(query: string) {
    await searchbox.fill(query)
    await expect(button('Hide 1 match')).toBeEnabled()
    await searchbox.press('Enter')
  }

  async function download(name: string): Promise<string> {
    const [file] = await Promise.all([window.waitForEvent('download'), button(name).click()])
    return readFile(await file.path(), 'utf8')
  }

  await test.step('details, and editing a prop', async () => {
    await select('StatCard#orders')
    await expect(value('label')).toContainText('"Orders"')
    await value('label').hover()
    await button('Edit label').click()
    await panel.getByLabel('New value of label').fill('Parcels')
    await window.keyboard.press('Enter')
    await expect(card).toContainText('Parcels')
  })

  await test.step('copying reaches the clipboard', async () => {
    await button('Copy selector').click()
    await expect(panel.getByText(/^Copied/)).toBeVisible()
    await page.getByLabel('Company').fill('')
    await page.keyboard.press('ControlOrMeta+V')
    await expect(page.getByLabel('Company')).toHaveValue('StatCard#orders')
  })

  await test.step('shortcuts', async () => {
    await selected.click()
    await window.keyboard.press('Alt+H')
    await expect(card).toBeHidden()
    await window.keyboard.press('ControlOrMeta+Z')
    await expect(card).toBeVisible()
    await window.keyboard.press('ControlOrMeta+F')
    await expect(searchbox).toBeFocused()
    // Escape is DevTools' own key for its console drawer.
    await window.keyboard.press('Escape')
    await expect(searchbox).toHaveValue('')
    await expect(window.getByRole('button', { name: 'Close drawer' })).toBeHidden()
  })

  await test.step('a click on the source opens it in Sources', async () => {
    await panel.getByRole('button', { name: /StatCard\.tsx:12$/ }).click()
    await expect(window.getByRole('tab', { name: 'StatCard.tsx' })).toHaveAttribute('aria-selected', 'true')
    await expect(window.getByText(/^Line 12, column/)).toBeVisible()
    await selectTab('Fiberscope')
  })

  await test.step('the picker', async () => {
    await button('Pick a component on the page').click()
    await expect(button('Pick a component on the page')).toHaveAttribute('aria-pressed', 'true')
    const { x, y } = (await page.getByRole('button', { name: 'Accept' }).boundingBox())!
    await page.mouse.click(x + 10, y + 10)
    await expect(selected).toHaveAccessibleName(/Button/)
    await expect(page.locator('[data-banner=cookies]')).toBeVisible()
  })

  await test.step('with the Elements panel, both ways', async () => {
    await select('StatCard#pending')
    await expect(selected).toHaveAccessibleName(/^StatCard #pending/)
    await button('Reveal').click()
    await expect(window.getByRole('treeitem', { selected: true })).toContainText('data-stat="pending"')
    await selectTab('Fiberscope')
    await expect(selected).toHaveAccessibleName(/^StatCard #pending/)

    await selectTab('Elements')
    await window
      .getByRole('treeitem', { name: /data-stat.*refunds/ })
      .last()
      .click()
    await selectTab('Fiberscope')
    // The search would have kept it out of sight.
    await expect(searchbox).toHaveValue('')
    await expect(panel.locator('.details')).toContainText(/data-stat: "refunds"/)
  })

  await test.step('files out and in', async () => {
    await apply('Hide', '"Banner"', 2)
    await button('View options').click()
    expect(await download('Export the matches as Text')).toMatch(/Banner.*promo/)
    await window.keyboard.press('Escape')

    await showTab('Rules')
    const exported = await download('Export')
    await button('Reset all').click()
    await expect(page.locator('[data-banner]:visible')).toHaveCount(2)
    const [chooser] = await Promise.all([window.waitForEvent('filechooser'), button('Import').click()])
    await chooser.setFiles({
      name: 'rules.json',
      mimeType: 'application/json',
      buffer: Buffer.from(exported),
    })
    await expect(page.locator('[data-banner]:visible')).toHaveCount(0)
  })

  await test.step('it follows DevTools’ theme, and axe finds nothing in either', async () => {
    for (const colorScheme of ['dark', 'light'] as const) {
      await window.emulateMedia({ colorScheme })
      await expect(panel.locator('.panel')).toHaveAttribute('data-theme', colorScheme)
      await expectAccessible(panel)
    }
  })
})
