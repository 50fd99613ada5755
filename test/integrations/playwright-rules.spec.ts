import { applyRules } from '../../src/integrations/playwright/index.ts'
import { expect, test } from '../harness/test.ts'

test('rules hold at once, on each later document before its first paint, and until removed', async ({
  page,
  server,
}) => {
  const app = server.app('locators', { csp: true, build: 'production' })
  await page.goto(app)
  const [banner, refund41, refund42] = ['Half price', 'Refund 41', 'Refund 42'].map((text) =>
    page.getByText(text),
  )
  await expect(banner).toBeVisible()

  const rules = await applyRules(page, { enable: 'Row#42', disable: ['Row', 'Widget'], hide: 'Banner' })
  expect(await banner.isVisible()).toBe(false)
  expect([await refund41.isDisabled(), await refund42.isDisabled()]).toEqual([true, false])
  expect(await page.getByText('In the shadow').isDisabled()).toBe(true)

  await page.goto(server.onSecondOrigin(app))
  await expect(refund41).toBeDisabled()
  expect(await page.evaluate('wasBannerShown')).toBe(false)

  await rules.remove()
  expect([await banner.isVisible(), await refund41.isDisabled()]).toEqual([true, false])
  await page.reload()
  await expect(refund41).toBeEnabled()
  expect(await page.evaluate('wasBannerShown')).toBe(true)
})

test('a later call wins, and can be removed alone', async ({ page, server }) => {
  await applyRules(page, { hide: 'Row' })
  const exception = await applyRules(page, { show: 'Row#42' })
  await page.goto(server.app('locators'))
  await expect(page.getByRole('listitem')).toHaveText(['Refund 42'])

  await exception.remove()
  await expect(page.getByRole('listitem')).toHaveCount(0)
})

test("a context's rules reach its pages and their frames, present and future", async ({
  context,
  page,
  server,
}) => {
  const app = server.app('locators')
  const framing = server.page(`<iframe id="same" src="${app}"></iframe>
    <iframe id="other" src="${server.onSecondOrigin(app)}"></iframe>
    <iframe sandbox srcdoc="No scripts"></iframe>
    <iframe loading="lazy" style="margin-top: 20000px" src="${app}"></iframe>`)
  await page.goto(framing)

  await applyRules(context, { hide: 'Banner' })
  const later = await context.newPage()
  await later.goto(framing)

  for (const frame of [page, later].flatMap((each) =>
    ['#same', '#other'].map((id) => each.frameLocator(id)),
  )) {
    await expect(frame.getByText('Refund 41')).toBeVisible()
    expect(await frame.getByText('Half price').isVisible()).toBe(false)
  }
})

test('an exported rule set applies as a value, as text and as bytes', async ({ page, server }) => {
  await page.goto(server.app('locators', { scripts: ['/dist/global.js'] }))
  const exported: any = await page.evaluate(`{
    const app = fiberscope.createInspector()
    app.hide('Row[status=open]')
    const rules = app.exportRules()
    app.dispose()
    rules
  }`)

  for (const source of [exported, JSON.stringify(exported), Buffer.from(JSON.stringify(exported))]) {
    await expect(page.getByRole('listitem')).toHaveCount(4)
    const rules = await applyRules(page, source)
    await expect(page.getByRole('listitem')).toHaveText(['Refund 51', 'Refund 52'])
    await rules.remove()
  }
})

test('sourceNames lets rules use the original names of a minified build', async ({ page, server }) => {
  server.hasMaps = true
  await page.goto(server.app('locators', { build: 'production', minify: true }))
  await applyRules(page, { hide: 'Banner' })
  await expect(page.getByText('Half price')).toBeVisible()

  await applyRules(page, { hide: 'Banner', sourceNames: true })
  expect(await page.getByText('Half price').isVisible()).toBe(false)

  await page.reload()
  await expect(page.getByText('Refund 41')).toBeVisible()
  await expect(page.getByText('Half price')).toBeHidden()
})

test('bad rules are refused before the page is touched', async () => {
  const untouched = { addInitScript: () => Promise.reject(new Error('touched')), frames: () => [] }
  const refusals: [any, string | RegExp][] = [
    [{ hide: ['Banner', 'Row['] }, /^Cannot hide "Row\["\. Expected a prop name at position 4/],
    [{ hidden: 'Banner' }, '"hidden" is not one of isolate, hide, show, disable, enable.'],
    [{ disable: () => null }, '"disable" takes a query or a list of queries.'],
    [{ format: 'fiberscope-rules', version: 2, rules: [] }, 'format version 2'],
    ['rules.json', 'it is not valid JSON'],
    [undefined, 'Cannot read the rule set'],
  ]
  for (const [rules, message] of refusals) await expect(applyRules(untouched, rules)).rejects.toThrow(message)
  await expect(applyRules({} as any, {})).rejects.toThrow('takes a Playwright page or browser context')
})
