import { expect, test } from '../harness/shared-chromium.ts'
import { BOTH, expectCounters, firstCommitPage, LIGHT, VERSION_1 } from './counter-page.ts'
import { drive } from './panel-driver.ts'

test('the panel recovers by itself, with its query and the rules of its tab', async ({
  chromium,
  server,
}) => {
  const { page } = chromium
  const url = server.app('counter', LIGHT)
  await page.goto(url)
  let devTools = await chromium.openDevTools()
  let ui = drive(devTools.panel)
  await ui.apply('Hide', 'Counter#apples', 1)
  await expectCounters(page, ['Pears'])

  /** A panel that only shows its last rows would not get the page to change. */
  async function expectRecovered() {
    await expectCounters(page, ['Pears'])
    await expect(ui.searchbox).toHaveValue('Counter#apples')
    // A click may still reach the panel of the page before, or land after its time is up.
    await expect(async () => {
      await ui.showTab('Rules')
      if (await ui.button('Resume the rule').isHidden())
        await ui.button('Pause the rule').click({ timeout: 3000 })
      await expect(ui.button('Resume the rule')).toBeVisible({ timeout: 3000 })
    }).toPass()
    await expectCounters(page, BOTH)
    await ui.button('Resume the rule').click()
    await expectCounters(page, ['Pears'])
  }

  await test.step('a reload', async () => {
    await page.reload()
    await expectRecovered()
  })

  await test.step('a navigation to another origin, which has rules of its own', async () => {
    await page.evaluate(() =>
      addEventListener('pageshow', ({ persisted }) => (document.title = `${persisted}`)),
    )
    await page.goto(server.onSecondOrigin(url))
    await expect(ui.rows('Counter #apples')).toHaveAccessibleName('Counter #apples, memo, 1 deep')
    await expectCounters(page, BOTH)
  })

  await test.step('back and forward through the cache', async () => {
    await page.goBack({ waitUntil: 'commit' })
    await expect(page).toHaveTitle('true')
    await expectRecovered()
    await page.goForward({ waitUntil: 'commit' })
    await expect(ui.rows('Counter #apples')).toHaveAccessibleName('Counter #apples, memo, 1 deep')
    await page.goBack({ waitUntil: 'commit' })
    await expectRecovered()
  })

  await test.step('a stopped background script, which is all that idleness does', async () => {
    await chromium.stopBackground()
    await expectRecovered()
  })

  await test.step('a page without React, and React loading late', async () => {
    await page.goto(server.page('<div id="root"></div>'))
    await expect(devTools.panel.getByRole('status')).toContainText(
      /No React on this page.*Open a page that uses/,
    )
    await page.addScriptTag({ url: server.appScript('counter', LIGHT), type: 'module' })
    await expectRecovered()
  })

  await test.step('a page that no extension may touch', async () => {
    await page.goto('chrome://version')
    await expect(devTools.panel.getByRole('status')).toContainText(/keeps extensions out.*Go to your app/)
    await page.goto(url)
    await expectRecovered()
  })

  await test.step('closing DevTools, reloading, and opening it again', async () => {
    await devTools.close()
    await page.reload()
    await expectCounters(page, ['Pears'])
    devTools = await chromium.openDevTools()
    ui = drive(devTools.panel)
    await expectRecovered()
  })

  await test.step('a second tab sees nothing of the first', async () => {
    const second = await chromium.context.newPage()
    await second.goto(url)
    const other = drive((await chromium.openDevTools(second)).panel)
    await expect(other.rows('Counter')).toHaveCount(2)
    await expect(other.searchbox).toHaveValue('')
    await other.apply('Hide', 'Counter#pears', 1)
    await expectCounters(second, ['Apples'])
    await expectRecovered()
    await expectCounters(second, ['Apples'])
  })
})

test('an update under an open page is explained, and a reload mends it', async ({ chromium, server }) => {
  const { page } = chromium
  await page.goto(server.app('counter', LIGHT))
  const before = await chromium.openDevTools()
  await drive(before.panel).apply('Hide', 'Counter#apples', 1)
  await drive(before.panel).button('Pick a component on the page').click()
  await expect(drive(before.panel).button('Pick a component on the page')).toHaveAttribute(
    'aria-pressed',
    'true',
  )

  const kept = { [`site:${server.secondOrigin}`]: JSON.parse(VERSION_1) }
  await (await chromium.background()).evaluate((fields) => chrome.storage.local.set(fields), kept)
  const restarted = chromium.context.waitForEvent('serviceworker')
  await (await chromium.background()).evaluate(() => void setTimeout(() => chrome.runtime.reload()))
  await restarted
  // Chromium closes DevTools. The picker goes with it, so the click reaches the app.
  await page.getByText('Pears: 0').click()
  await expect(page.getByText('Pears: 1')).toBeVisible()
  await before.close()

  // To the new extension, this page was opened before it was installed.
  const { panel } = await chromium.openDevTools()
  await expect(panel.getByRole('status')).toContainText('opened before Fiberscope was installed or updated')
  await drive(panel).button('Reload the page').click()
  await expect(drive(panel).rows('Counter #apples')).toHaveAccessibleName(/hidden by its own rule/)
  await expectCounters(page, ['Pears'])

  // An update clears the registered scripts, which kept rules need. The first visit makes the page's copy.
  const keeping = await chromium.context.newPage()
  await keeping.goto(server.onSecondOrigin(await firstCommitPage(server)))
  await expectCounters(keeping, ['Pears'])
  await keeping.reload()
  await expect(keeping).toHaveTitle('hidden')
})
