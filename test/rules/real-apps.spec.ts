import type { Inspector } from '../../src/index.ts'
import { expect, test } from '../harness/test.ts'

declare const fiberscope: { createInspector(): Inspector }

const scripts = ['/dist/global.js']

test('the demo becomes a read-only form with no banners, and comes back as it was', async ({
  page,
  server,
}) => {
  await page.goto(server.demo({ build: 'development', scripts }))
  await page.getByLabel('Company').fill('Acme Holdings')
  const app = await page.evaluateHandle(() => fiberscope.createInspector())
  await app.evaluate((each) => {
    each.hide('Banner, ChatWidget, RefundDialog button')
    each.disable('CustomerForm')
  })

  await expect(page.locator('#chat')).toBeHidden()
  await expect(page.getByLabel('Company')).toBeDisabled()
  await expect(page.locator('#save')).toBeDisabled()
  await page.getByLabel('Refund order 1042').click()
  await expect(page.getByRole('dialog')).toBeVisible()
  await expect(page.locator('#confirm-refund')).toBeHidden()
  await page.keyboard.press('Escape')

  await app.evaluate((each) => each.reset())
  expect(await page.content()).not.toMatch(/data-fiberscope-/)
  await expect(page.getByLabel('Company')).toHaveValue('Acme Holdings')
  await page.locator('#save').click()
  await expect(page.getByRole('status')).toHaveText('Saved')
})

test('rules work on Swagger UI, a minified app of another make', async ({ page, server }) => {
  await page.goto(server.swagger({ scripts }))
  await page.getByText('List orders').click()
  const tryOut = page.getByRole('button', { name: 'Try it out' })
  await tryOut.waitFor()
  const before = await page.content()
  const app = await page.evaluateHandle(() => fiberscope.createInspector())

  await app.evaluate((each) => void each.disable(':depth(0)'))
  await expect(tryOut).toBeDisabled()
  await app.evaluate((each) => void each.isolate('div[className*=is-open][id^=operations-]'))
  await expect(page.locator('.opblock:visible')).toHaveCount(1)
  await expect(page.locator('.info')).toBeHidden()

  await app.evaluate((each) => each.reset())
  expect(await page.content()).toBe(before)
  await tryOut.click()
  await expect(page.getByRole('button', { name: 'Execute' })).toBeVisible()
})
