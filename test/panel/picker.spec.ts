import { expect, test } from '../harness/test.ts'
import { EVERY_NODE, marksOn, openOverlay, pointAt, scripts } from './panel-driver.ts'

test.use({ hasMaps: true })

test('the picker reaches every sort of element, and the app hears nothing', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('obstacles', { scripts }), {}, EVERY_NODE)
  const button = panel.button('Pick a component on the page')
  async function pick(text: string, name: string) {
    await button.click()
    await expect(button).toHaveAttribute('aria-pressed', 'true')
    const mouse = await pointAt(
      page.locator('#root, #root ~ :not([data-fiberscope-ui])').getByText(text, { exact: true }),
    )
    await expect(marksOn(page, 'label')).toContainText(name)
    await mouse.click()
    await expect(panel.selected).toContainText(name)
    await expect(button).toHaveAttribute('aria-pressed', 'false')
    await expect(marksOn(page, 'outline')).toHaveCount(0)
  }

  await pick('Live', 'Live')
  await pick('Off', 'Off')
  await pick('MUI off', 'MuiButtonBaseRoot')
  await pick('In a portal', 'InPortal')
  await pick('In a shadow root', 'InShadow')
  await panel.search('"App"', 1)
  await panel.button('Disable 1 match').click()
  await pick('Live', 'Live')
  await panel.button('Undo').click()

  await button.click()
  await pointAt(page.getByText('Scroll here'))
  await page.mouse.wheel(0, 400)
  await expect(page.getByText('Far down')).toBeInViewport()
  await button.click()
  await expect(button).toHaveAttribute('aria-pressed', 'false')
  expect(await page.evaluate('heard')).toEqual([])

  await page.getByRole('button', { name: 'Live' }).click()
  expect(await page.evaluate('heard')).toContain('click')
})
