import { expect, test } from '../harness/test.ts'
import { openOverlay, scripts } from '../panel/panel-driver.ts'

test("rules and edits leave no trace beside libraries that work behind React's back", async ({
  page,
  server,
}) => {
  const panel = await openOverlay(page, server.app('outside-writers', { scripts }))
  await page.evaluate('void (window.app = fiberscope.createInspector())')

  await test.step('mark.js normalizes around hidden text', async () => {
    await page.evaluate('void app.hide("Price")')
    await page.evaluate('highlight("for")')
    await page.evaluate('highlight("cup")')
    await expect(page.locator('#menu')).toHaveText('Green tea for a cup, or black tea')
    await page.evaluate('app.reset()')
    await expect(page.locator('#menu')).toHaveText('Green tea for 5 euros a cup, or black tea')
    await expect(page.locator('#menu mark')).toHaveText('cup')
  })

  await test.step('SortableJS clones a disabled button', async () => {
    await page.evaluate('void app.disable("Add")')
    await page.getByText('Sencha').hover()
    await page.mouse.down()
    const { x, y } = (await page.locator('#basket').boundingBox())!
    await expect(async () => {
      await page.mouse.move(x + 40, y + 20)
      await page.mouse.move(x + 50, y + 30)
      expect(await page.locator('#basket li').count()).toBe(1)
    }).toPass()
    await page.mouse.up()
    await page.evaluate('app.reset()')
    await expect
      .poll(() => page.locator('main button').evaluateAll((all) => all.map(({ outerHTML }) => outerHTML)))
      .toEqual(Array(2).fill('<button type="button">Add</button>'))
  })

  await test.step("an edit inside valtio's proxy is refused, and one beside it is made", async () => {
    await panel.select('Cart')
    await panel.button(/^cart:/).click()
    await panel.group('props').getByRole('button', { name: 'Edit label' }).click()
    await expect(panel.toast).toContainText('inside a proxy')
    await panel.button(/^settings:/).click()
    await panel.button('Edit title').click()
    await page.keyboard.type('Coffee')
    await page.keyboard.press('Enter')
    await expect(panel.button('title: "Coffee"')).toBeVisible()
    await expect(page.locator('main output')).toHaveText('Cart')
  })
})
