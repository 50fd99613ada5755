import { expect, test } from '../harness/test.ts'
import { openOverlay, scripts } from '../panel/panel-driver.ts'

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true })

test('on a phone a search shows ten rows, and a selection its props too', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('storefront', { scripts }), {
    makesRoom: false,
  })
  const rowsInSight = async () =>
    (await panel.tree.boundingBox())!.height / (await panel.row('File #f0x').boundingBox())!.height
  await panel.search('File', 300)
  await expect.poll(rowsInSight).toBeGreaterThanOrEqual(10)

  await panel.row('File #f1x').tap()
  await expect(panel.root.locator('.value', { hasText: 'owner' })).toBeInViewport({ ratio: 1 })
  expect(await rowsInSight()).toBeGreaterThanOrEqual(10)

  const tooSmall = await panel.root
    .locator(':is(.head, .bulk, .details-head, .side > .bar) button, .row')
    .evaluateAll((targets) =>
      targets
        .filter((each) => each.checkVisibility())
        .filter((each) => {
          const { width, height, right } = each.getBoundingClientRect()
          return Math.min(width, height) < 28 || right > innerWidth
        })
        .map((each) => each.ariaLabel ?? each.textContent),
    )
  expect(tooSmall).toEqual([])
})

test('the picker takes a tap where the panel was, and the app gets none', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('storefront', { scripts }), { makesRoom: false })
  await page.evaluate(() => {
    document.querySelector('footer')!.style.cssText = 'position:fixed;inset:500px 0 200px'
    document.getElementById('root')!.addEventListener('click', () => (document.title = 'clicked'))
  })
  expect((await panel.root.boundingBox())!.y).toBeLessThan(500)
  await panel.button('Pick a component on the page').tap()
  await expect(panel.root.getByText('Tap anything on the page')).toBeInViewport({ ratio: 1 })
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
  await page.touchscreen.tap(60, 550)
  await expect(panel.selected).toContainText('Footer')
  expect(await page.title()).not.toBe('clicked')
})

test('opening by touch does not bring up the keyboard', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('storefront', { scripts }), { makesRoom: false })
  await panel.button('Close the panel').tap()
  await page.getByRole('button', { name: 'Fiberscope' }).tap()
  await expect(panel.root.locator('.panel-body')).toBeFocused()
})

test('the buttons of a type do not cover its depth', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('storefront', { scripts }), { makesRoom: false })
  await panel.showTab('Types')
  const line = panel.root.locator('.rows .type-line').first()
  const depth = (await line.getByRole('cell').nth(2).boundingBox())!
  const button = (await line.getByRole('button', { name: /^Hide every/ }).boundingBox())!
  expect(button.x).toBeGreaterThanOrEqual(depth.x + depth.width)
})
