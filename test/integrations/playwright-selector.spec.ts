import { readFileSync } from 'node:fs'
import { selectors } from '@playwright/test'
import { registerReactSelector } from '../../src/integrations/playwright/index.ts'
import { projectPath } from '../harness/project-path.ts'
import { expect, REACT_VERSIONS, test } from '../harness/test.ts'

test.beforeAll(() => registerReactSelector(selectors))

test('finds by any query, on every React, with no hook and under a strict CSP', async ({ page, server }) => {
  for (const react of REACT_VERSIONS) {
    await page.goto(
      server.app('locators', { react, build: react % 2 ? 'production' : 'development', csp: true }),
    )

    await expect(page.locator('react=Row#42 Button')).toHaveText('Refund 42')
    await expect(page.locator('react=Row[status=paid], Widget')).toHaveText([
      'Refund 51',
      'Refund 52',
      'In the shadow',
    ])
    await expect(page.locator('react=Row:has(:text("51"))')).toHaveText('Refund 51')
    await expect(page.locator('react=Terms')).toHaveText(['Due', 'Today'])
    await expect(page.locator('react=Nothing')).toHaveCount(0)
  }
})

test('chains with other locators both ways', async ({ page, server }) => {
  await page.goto(server.app('locators'))
  const paid = page.locator('#paid')

  await expect(page.locator('react=Row#42').getByRole('button')).toHaveText('Refund 42')
  await expect(paid.locator('react=Button')).toHaveText(['Refund 51', 'Refund 52'])
  await expect(page.locator('react=Row#42 >> react=Button')).toHaveText('Refund 42')
  await expect(page.locator('ul').filter({ has: page.locator('react=Row#52') })).toHaveId('paid')
  await expect(page.locator('react=Row').filter({ hasText: '41' })).toHaveText('Refund 41')
  await expect(page.locator('#widget').locator('react=Button')).toHaveText('In the shadow')
  await expect(page.locator('#root').locator('react=App')).toHaveCount(1)

  await test.step('the query is read from the outer element', async () => {
    await expect(paid.locator('react=Row:nth(2)')).toHaveText('Refund 52')
    await expect(paid.locator('react=App Row')).toHaveCount(2)
    await expect(paid.locator('react=> li')).toHaveCount(2)
    await expect(paid.locator('react=> button')).toHaveCount(0)
    await expect(paid.locator('react=App, ul')).toHaveCount(0)
  })

  await test.step('components that share their element chain too', async () => {
    await expect(page.locator('react=Row#42').locator('react=Paper')).toHaveText('Refund 42')
    await expect(page.locator('dt').locator('react=Terms')).toHaveCount(0)
  })

  await test.step('a portal belongs to its owner and to its place', async () => {
    await page.locator('react=Row#42 Button').click()
    await expect(page.locator('react=Row#42')).toHaveText('Refund 42')
    await expect(page.locator('react=Row#42 Dialog')).toHaveText('Confirm 42')
    await expect(page.locator('react=Row#42').locator('react=Dialog')).toHaveText('Confirm 42')
    await expect(page.locator('#modals').locator('react=Dialog')).toHaveText('Confirm 42')
    await expect(paid.locator('react=Dialog')).toHaveCount(0)
  })
})

test('waits for React to load and for a match to mount', async ({ page, server }) => {
  await page.goto(server.page('<div id="root"></div>'))
  const clicked = page.locator('react=Row#43 Button').click()

  await page.addScriptTag({ url: server.appScript('locators'), type: 'module' })
  await expect(page.locator('react=Row')).toHaveCount(4)
  await page.evaluate('addRow(43)')

  await clicked
  await expect(page.getByRole('dialog')).toHaveText('Confirm 43')
})

test('works in frames, each with its own matches', async ({ page, server }) => {
  const app = server.app('locators', { csp: true })
  await page.goto(
    server.page(
      `<iframe id="same" src="${app}"></iframe><iframe id="other" src="${server.onSecondOrigin(app)}"></iframe>`,
    ),
  )

  for (const id of ['#same', '#other']) {
    const frame = page.frameLocator(id)
    await frame.locator('react=Preview > Button').click()
    await expect(frame.locator('react=Banner')).toHaveCount(1)
    await expect(frame.frameLocator('react=Preview > iframe').locator('react=Preview Banner')).toHaveText(
      'Half price',
    )
  }
  await expect(page.locator('react=Banner')).toHaveCount(0)
})

test('never finds the overlay', async ({ page, server }) => {
  await page.goto(server.app('counter', { scripts: ['/dist/global.js'] }))
  await expect(page.getByRole('heading')).toBeVisible()
  const before = await page.locator('react=*').count()

  await page.evaluate('fiberscope.mountOverlay({ open: true })')
  await expect(page.getByRole('treeitem').first()).toBeVisible()

  expect(before).toBeGreaterThan(0)
  await expect(page.locator('react=*')).toHaveCount(before)
})

test('a malformed query fails at once and says what was expected', async ({ page, server }) => {
  await page.goto(server.app('locators'))
  const malformed = page.locator('react=Row[status')
  const message = /Malformed selector react=Row\[status\. Expected "\]" .* at position 10/

  // With no time limit, only an error can end these.
  await expect(malformed.click({ timeout: 0 })).rejects.toThrow(message)
  await expect(expect(malformed).toBeHidden({ timeout: 0 })).rejects.toThrow(message)
})

test('can be registered twice, but not with other options', async () => {
  await expect(registerReactSelector(selectors)).resolves.toBeUndefined()
  await expect(registerReactSelector(selectors, { sourceNames: true })).rejects.toThrow('already registered')
  await expect(registerReactSelector(undefined as any)).rejects.toThrow('takes the `selectors`')
})

test('reads source maps only when asked to', async ({ page, server }) => {
  server.hasMaps = true
  const underAnotherName = {
    register: (_: string, script: { content: string }) => selectors.register('mapped', script),
  }
  await registerReactSelector(underAnotherName, { sourceNames: true })
  const maps: string[] = []
  page.on('request', (request) => request.url().endsWith('.map') && maps.push(request.url()))
  await page.goto(server.app('locators', { build: 'production', minify: true }))

  await expect(page.locator('react=#42')).toHaveText('Refund 42')
  await expect(page.locator('react=Row')).toHaveCount(0)
  expect(maps).toEqual([])

  await expect(page.locator('mapped=Row#42 Button')).toHaveText('Refund 42')
  expect(maps).toHaveLength(1)
})

test("the docs' forms for _react= and resq find what the old ones did", async ({ page, server }) => {
  const [king, austen] = ['Steven King', 'Jane Austen']
  const fromPlaywright = [
    [king, austen],
    [king],
    [king],
    [king],
    [austen],
    [king],
    [austen],
    [king, austen],
    [king],
  ]
  const fromResq = [[king, austen], [king], [king, austen], [king, austen], [austen]]
  const doc = readFileSync(projectPath('docs/testing.md'), 'utf8')
  const queries = [...doc.matchAll(/^\| `(?!_react=`)[^`]+` \| `([^`]+)` \|$/gm)].map(([, query]) => query)
  await page.goto(server.app('locators'))
  await expect(page.getByText(king)).toBeVisible()

  const found = await Promise.all(queries.map((query) => page.locator(`react=${query}`).allTextContents()))

  expect(found).toEqual([...fromPlaywright, ...fromResq])
})
