import { expect, test } from '../harness/test.ts'
import { PanelDriver, pointAt, scripts } from './panel-driver.ts'
import { placeOf } from './troubled-places.ts'

test.use({ hasMaps: true, permissions: ['clipboard-read', 'clipboard-write'] })

for (const react of [18, 19] as const) {
  test(`React ${react}: who threw, who lacks a key, and which line wrote a button`, async ({
    page,
    server,
    pageErrors,
  }) => {
    pageErrors.allow(/No customer|unique "key"|The above error/)
    const closed = server.route('/closed-overlay.js', { body: 'fiberscope.mountOverlay()' })
    await page.goto(server.app('troubled', { react, scripts: [...scripts, closed] }))
    await page.getByText('Break').click()
    await page.keyboard.press('Alt+Shift+F')
    const panel = new PanelDriver(page)
    await expect(panel.row('Guard')).toContainText('Receipt threw')

    await panel.button('1 error. Go to the next').click()
    await expect(panel.group('Caught an error from Receipt')).toContainText(
      new RegExp(`Error: No customer.*${placeOf('thrown')}`),
    )
    await panel.button('1 warning. Go to the next').click()
    await expect(panel.selected).toHaveAccessibleName(/^Chips, .*1 warning/)
    await expect(panel.group('Logged a warning')).toContainText(
      new RegExp(`unique "key".*${placeOf('keyless')}`, 's'),
    )
    await panel.button('Clear all').click()
    await expect(panel.button(/warning/)).toHaveCount(0)

    await panel.button('Pick a component on the page').click()
    const mouse = await pointAt(page.locator('#root button'))
    await page.keyboard.down('Alt')
    await mouse.click()
    await page.keyboard.up('Alt')
    await expect(panel.toast).toContainText(`test/apps/${placeOf('button')}.`)
    await expect(panel.selected).toContainText('Till')
  })
}

test('a minified build names the component that threw before the panel was there', async ({
  page,
  server,
  pageErrors,
}) => {
  pageErrors.allow(/No customer/)
  await page.goto(server.app('troubled', { scripts, build: 'production', minify: true }))
  await page.getByText('Break').click()
  await page.evaluate('fiberscope.mountOverlay({ open: true })')
  const panel = new PanelDriver(page)
  await expect(panel.row('Guard')).toContainText('Receipt threw')
  await panel.row('Guard').click()
  await expect(panel.group('Caught an error from Receipt')).toContainText(placeOf('thrown'))
  await expect(panel.switch('Force the error state')).toHaveCount(0)
})
