import { selectors } from '@playwright/test'
import { checkHydration, registerReactSelector } from '../../src/integrations/playwright/index.ts'
import { expect, test } from '../harness/test.ts'
import { marksOn } from '../panel/panel-driver.ts'
import { openFromStart } from '../suspense/load-driver.ts'

test.use({ hasMaps: true })
test.beforeAll(() => registerReactSelector(selectors))
test.beforeEach(({ pageErrors }) => pageErrors.allow(/hydrat|did not match|does not match/i))

const file = 'test/apps/hydrated.tsx'

for (const react of [18, 19] as const) {
  test(`checkHydration traces the mismatches of a minified React ${react} build`, async ({
    page,
    server,
  }) => {
    const url = server.app('hydrated', { react, build: 'production', minify: true })
    const found = await checkHydration(page, () => page.goto(url), { sourceNames: true })
    expect(found).toMatchObject([
      { name: 'Theme', source: { file, line: 13 }, attribute: 'class', server: 'light', client: 'dark' },
      { name: 'Clock', source: { file, line: 9 }, attribute: null, server: '10:00', client: '11:00' },
    ])
    expect(found.total).toBe(2)
    await expect(page.locator('body[data-recovered]')).toBeAttached()
    expect(await checkHydration(page, () => page.goto(`${url}&again#correct`))).toEqual([])
  })
}

test('checkHydration never passes a page whose hydration it did not see', async ({ page, server }) => {
  await page.goto(server.app('hydrated'))
  await page.locator('body[data-recovered]').waitFor()
  await expect(checkHydration(page, () => {}, { timeout: 200 })).rejects.toThrow('had hydrated already')
  await expect(checkHydration(page, () => page.goto(server.page('Text')), { timeout: 200 })).rejects.toThrow(
    'no React root',
  )
  await expect(checkHydration(page, () => page.goto(server.app('counter', { react: 16 })))).rejects.toThrow(
    'legacy root',
  )
  expect(await checkHydration(page, () => page.goto(server.app('counter')))).toEqual([])
})

test('a locator with :mismatch fails on a page whose hydration was not seen', async ({ page, server }) => {
  await page.goto(server.app('hydrated'))
  await page.locator('body[data-recovered]').waitFor()
  await expect(page.locator('react=:mismatch').count()).rejects.toThrow('has to load before the app')
})

test('the panel marks, outlines and explains each mismatch', async ({ page, server }) => {
  const panel = await openFromStart(page, server, 'hydrated')
  await expect(panel.row('Clock')).toContainText('mismatch')
  await panel.select(':mismatch', 2)
  await expect(marksOn(page, 'outline')).toHaveCount(2)
  await expect(panel.group('Hydration mismatch')).toContainText(
    /kept.*Serverlight.*Clientdark.*hydrated.tsx:14/,
  )
  await panel.row('Clock').click()
  await expect(panel.group('Hydration mismatch')).toContainText(
    /boundary.*: 2 of.*10:00.*11:00.*hydrated.tsx:10/,
  )
  await panel.searchbox.fill('')
  await page.mouse.move(0, 0)
  await expect(marksOn(page, 'outline')).toHaveCount(0)
})
