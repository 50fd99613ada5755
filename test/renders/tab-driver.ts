import type { Page } from '@playwright/test'
import { expect } from '../harness/test.ts'
import type { PanelDriver } from '../panel/panel-driver.ts'

const PLANTED = [
  /^Forecast was slow 3 times, and took up to \d+ ms to render\.$/,
  /^ProductRow rendered 45 times for nothing: onPick is a new function at each render of StockPage\.$/,
  /^StockSummary rendered 3 times for nothing: limits is a new object at each render of StockPage\.$/,
  /^Warehouses rendered 3 times for nothing: the value of Units is a new object at each render of StockPage\.$/,
  /^Headings was remounted 3 times: it is defined anew at each render of StockPage\.$/,
]

export const MENU = 'Recording actions'

export function rendersTab({ root }: PanelDriver) {
  return {
    open: () => root.getByRole('tab', { name: 'Renders' }).click(),
    findings: root.getByRole('list', { name: 'Findings' }).getByRole('listitem'),
    names: root.getByRole('table').getByRole('row').locator('.name'),
    strip: root.getByRole('slider', { name: 'Commits' }),
    flame: root.getByRole('tree', { name: 'Flame chart' }),
    chain: root.getByRole('list', { name: 'Why it rendered' }).getByRole('listitem'),
  }
}

/** Records three keystrokes on the demo's Stock page. */
export async function recordTyping(page: Page, panel: PanelDriver): Promise<void> {
  await page.getByLabel('Stock', { exact: true }).click()
  const note = page.getByLabel('Note for the next order')
  await note.fill('A')
  await rendersTab(panel).open()
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await note.press('End')
  await note.pressSequentially('bcd')
  await panel.button('Stop').click()
}

/** The mistakes in the demo's Stock page are its only findings, in any order. */
export async function expectPlantedFindings(panel: PanelDriver, hasTimes: boolean): Promise<void> {
  const planted = hasTimes
    ? PLANTED
    : [/^Forecast rendered 3 times only because StockPage did\.$/, ...PLANTED.slice(1)]
  await expect(async () => {
    const more = panel.button(/more findings?$/)
    // It may be gone by the time of the click, as findings merge once their names are known.
    if (await more.isVisible()) await more.click({ timeout: 2000 })
    const texts = await rendersTab(panel).findings.locator('.finding-text').allInnerTexts()
    // On a busy machine any component may be slow.
    const top = texts.filter((text) => text.startsWith('Forecast') || !text.endsWith('ms to render.'))
    expect(top).toHaveLength(planted.length)
    expect(top).toEqual(expect.arrayContaining(planted.map((pattern) => expect.stringMatching(pattern))))
  }).toPass({ timeout: 60_000 })
}
