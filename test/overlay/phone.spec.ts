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
