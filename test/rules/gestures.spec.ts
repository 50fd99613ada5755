import type { Inspector } from '../../src/index.ts'
import { expect, test } from '../harness/test.ts'
import { MODES } from './modes.ts'

declare const app: Inspector
declare const show: (name: string) => Promise<void>

test('whatever began before a rule can end, and nothing new begins', async ({ page, server }) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  const going = page.locator('output')
  const pointAt = async (text: string) => {
    const { x, y, width, height } = (await page.getByText(text, { exact: true }).boundingBox())!
    await page.mouse.move(x + width / 2, y + height / 2)
  }
  const leave = () => page.mouse.move(1, 1)
  const link = page.getByRole('link')
  const name = page.getByLabel('Name')
  const cases: [
    shown: string,
    begin: () => Promise<unknown>,
    end: () => Promise<unknown>,
    effect?: 'hide',
  ][] = [
    ['hover', () => pointAt('Help'), leave],
    ['hover', () => pointAt('Help'), () => pointAt('me')],
    ['focus', () => link.focus(), () => page.locator('#outside').focus()],
    ['focus', () => name.focus(), async () => {}],
    ['focus', () => name.focus(), async () => {}, 'hide'],
    [
      'focuskey',
      async () => (await link.focus(), page.keyboard.down('x')),
      async () => (await page.keyboard.up('x'), link.blur()),
    ],
    ['press', async () => (await pointAt('Hold'), page.mouse.down()), () => page.mouse.up()],
  ]
  for (const [shown, begin, end, effect = 'disable'] of cases) {
    await leave()
    await page.evaluate(() => show('hints'))
    await begin()
    await expect(going).toHaveText(shown)
    await page.evaluate((each) => void app[each as 'hide']('Widget'), effect)
    await end()
    await expect(going, `${shown} ends under ${effect}`).toHaveText('')
  }

  await page.evaluate(() => show('hints'))
  await pointAt('Save')
  await expect(page.getByRole('tooltip')).toBeVisible()
  await page.evaluate(() => void app.disable('Widget'))
  await pointAt('Help')
  await expect(page.getByRole('tooltip')).toBeHidden()
  await page.mouse.down()
  await expect(going).toHaveText('')
})

test('disable goes on blocking input after the document is written anew', async ({ page, server }) => {
  await page.goto(server.app('counter', { scripts: ['/dist/global.js'] }))
  await page.evaluate('void fiberscope.createInspector().disable("Counter")')
  await expect(page.getByText('Pears: 0')).toBeDisabled()
  const src = `${server.appScript('counter')}?again`
  await page.setContent(`<div id="root"></div><script type="module" src="${src}"></script>`)
  await expect(page.getByText('Pears: 0')).toBeDisabled()
  const isHeard = await page.getByText('Pears: 0').evaluate((button) => {
    let heard = false
    button.addEventListener('pointerdown', () => (heard = true))
    button.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }))
    return heard
  })
  expect(isHeard).toBe(false)
})
