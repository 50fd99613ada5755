import { expect, test } from '../harness/test.ts'
import { marksOn } from '../panel/panel-driver.ts'
import { rendersTab } from '../renders/tab-driver.ts'
import { openFromStart, reloadAndRecord } from './load-driver.ts'

test.use({ hasMaps: true })

test('"Reload and record" draws the waits of a minified build, and finds the waterfall', async ({
  page,
  server,
}) => {
  const panel = await openFromStart(page, server, 'waiting', { build: 'production', minify: true })
  const rows = await reloadAndRecord(page, panel)
  await expect(rows).toHaveText([
    /^Product waiting.tsx:19the promise “product”[\d.]+ m?s$/,
    /^Reviews waiting.tsx:15the promise “reviews”/,
    /^Basket waiting.tsx:30the code of a lazy component/,
  ])
  await expect(rendersTab(panel).findings).toContainText([
    /Reviews.*waiting.tsx:15.*only when.*Product.*waiting.tsx:19/,
  ])

  await rows.nth(1).hover()
  await expect(marksOn(page, 'outline')).toHaveCount(1)
  expect(await marksOn(page, 'outline').boundingBox()).toEqual(await page.locator('article p').boundingBox())
})

test('the details name a component that has never mounted, with its line', async ({ page, server }) => {
  await page.addInitScript(() => {
    const { setTimeout } = window
    // The product never arrives.
    Object.assign(window, {
      setTimeout: (...all: [never, number, unknown]) => all[2] === 'The product' || setTimeout(...all),
    })
  })
  const panel = await openFromStart(page, server, 'waiting', { build: 'production', minify: true })
  await page.getByText('The basket', { exact: true }).waitFor()
  await panel.select(':suspended')
  await expect(panel.root).toContainText(
    'Product (test/apps/waiting.tsx:19) waits for the promise “product”.',
  )
})
