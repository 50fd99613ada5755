import type { Page } from '@playwright/test'
import type { ChromiumWithExtension } from '../harness/chromium-devtools.ts'
import { expect, test } from '../harness/shared-chromium.ts'
import { expectAccessible } from './accessibility.ts'
import { BOTH, expectCounters, firstCommitPage, LIGHT, VERSION_1 } from './counter-page.ts'
import { drive } from './panel-driver.ts'

async function expectBadge(chromium: ChromiumWithExtension, page: Page, text: string) {
  await page.bringToFront()
  const background = await chromium.background()
  const read = async () => {
    const [tab] = await chrome.tabs.query({ active: true, windowType: 'normal' })
    return chrome.action.getBadgeText({ tabId: tab!.id! })
  }
  await expect.poll(() => background.evaluate(read)).toBe(text)
}

test('rules kept for a site apply without DevTools, until the popup switches them off', async ({
  chromium,
  server,
}) => {
  const { page, context } = chromium
  const url = server.app('counter', LIGHT)
  const stored = async () => (await chromium.background()).evaluate(() => chrome.storage.local.get(null))
  await page.goto(url)

  await test.step('keeping, and giving the rules back to the tab', async () => {
    const devTools = await chromium.openDevTools()
    const ui = drive(devTools.panel)
    await expectBadge(chromium, page, '')
    await ui.apply('Hide', 'Counter#apples', 1)
    await expectBadge(chromium, page, 'ON')
    expect(await stored()).toEqual({})

    await ui.keep(true)
    await ui.keep(false)
    expect(await stored()).toEqual({})
    await page.reload()
    await expectCounters(page, ['Pears'])

    await expect(ui.rows('Counter #apples')).toBeVisible()
    await ui.keep(true)
    await ui.apply('Hide', 'Counter#pears', 1)
    await ui.button('Pause the rule').nth(1).click()
    await expect.poll(stored).toEqual({ [`site:${server.origin}`]: JSON.parse(VERSION_1) })
    await devTools.close()
  })

  const second = await context.newPage()

  await test.step('in a new tab they hold from the first commit', async () => {
    await second.goto(await firstCommitPage(server))
    await expect(second).toHaveTitle('hidden')
    await expectBadge(chromium, second, 'ON')
  })

  await test.step('they outlast the page’s own storage, and stay on their origin', async () => {
    await second.evaluate(() => localStorage.clear())
    await second.goto(server.onSecondOrigin(url))
    await expectCounters(second, BOTH)
    await expectBadge(chromium, second, '')
    await second.goto(url)
    await expectCounters(second, ['Pears'])
  })

  await test.step('the popup switches them off and on, in every tab', async () => {
    const popup = await chromium.openPopup(second)
    await expect(popup.getByText('1 of 2 rules in force, kept for this site')).toBeVisible()
    await expectAccessible(popup.mainFrame())
    await popup.getByRole('switch', { name: server.origin }).click()
    await expectCounters(page, BOTH)
    await second.reload()
    await expectCounters(second, BOTH)
    await expectBadge(chromium, second, '')
  })

  await test.step('and removes them', async () => {
    const popup =
      context.pages().find((each) => each.url().endsWith('popup.html')) ?? (await chromium.openPopup(second))
    await popup.getByRole('switch', { name: server.origin }).click()
    for (const tab of [page, second]) await expectCounters(tab, [])
    await popup.getByRole('button', { name: /^Remove/ }).click()
    for (const tab of [page, second]) await expectCounters(tab, BOTH)
    await expect.poll(stored).toEqual({})
    expect(await second.evaluate(() => sessionStorage.length + localStorage.length)).toBe(0)
  })
})

test('what the first release stored is read, and what a later one stored is left alone', async ({
  chromium,
  server,
}) => {
  const { page } = chromium
  const background = await chromium.background()
  const url = server.app('counter', LIGHT)
  const store = (origin: string, value: object) =>
    background.evaluate((fields) => chrome.storage.local.set(fields), { [`site:${origin}`]: value })

  await test.step('for a tab', async () => {
    await page.goto(url)
    await page.evaluate((text) => sessionStorage.setItem('fiberscope.extension.rules', text), VERSION_1)
    await page.reload()
    await expectCounters(page, ['Pears'])
    await page.evaluate(() => sessionStorage.clear())
  })

  await test.step('for a site, in a frame too', async () => {
    await store(server.secondOrigin, JSON.parse(VERSION_1))
    await page.goto(server.page(`<iframe src="${server.onSecondOrigin(url)}"></iframe>`))
    await expectCounters(page.frameLocator('iframe'), ['Pears'])
    await expectBadge(chromium, page, 'ON')
    await page.locator('iframe').evaluate((frame) => frame.remove())
    await expectBadge(chromium, page, '')
  })

  await test.step('by a later release', async () => {
    const later = { ...JSON.parse(VERSION_1), version: 2 }
    await store(server.origin, later)
    await page.goto(url)
    const popup = await chromium.openPopup()
    await expect(popup.getByRole('alert')).toContainText('format version 2')
    await expectCounters(page, BOTH)
    // The other site can be forgotten from here.
    await popup.getByRole('button', { name: `Remove the rules of ${server.secondOrigin}` }).click()
    await expect
      .poll(() => background.evaluate(() => chrome.storage.local.get(null)))
      .toEqual({ [`site:${server.origin}`]: later })
  })
})
