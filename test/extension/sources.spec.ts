import { expect, test } from '../harness/test.ts'
import { placeOf } from '../panel/troubled-places.ts'
import { MIXED, serve, withEsbuild } from '../sources/builds.ts'
import { drive } from './panel-driver.ts'

const PAGE = '<div id="root"></div><script type="module" src="/assets/main.js"></script>'

test.use({ showsSources: true })

test('the DevTools panel opens what it has named in Sources', async ({ chromium, server }) => {
  serve(server, await withEsbuild(MIXED))
  await chromium.page.goto(server.page(PAGE))
  const devTools = await chromium.openDevTools()
  const { panel, window } = devTools
  const { rows, button } = drive(panel)

  await test.step('a component of a minified build', async () => {
    await rows('Logo').click()
    await button('test/apps/mixed/shell/header.tsx:7').click()
    await expect(window.locator('.cm-content')).toContainText('export const Logo = () => <b>Logo</b>')
  })

  await test.step('a call of a hook, under a strict CSP', async () => {
    await chromium.page.goto(server.app('hooks', { csp: true }))
    await devTools.selectTab('Fiberscope')
    await rows('Orders').click()
    await expect(panel.getByRole('group', { name: 'hooks' })).toContainText('useToggle compact: false')
    await button('useMemo').click()
    await expect(window.locator('.cm-content')).toContainText('const firstRow = useMemo(')
  })
})

test("the panel finds names and lines by Firefox's stacks too", async ({ firefox, server, pageErrors }) => {
  serve(server, await withEsbuild(MIXED))
  await firefox.goto(server.page(PAGE))
  const panel = await firefox.openDevTools()
  const details = () => panel.evaluate(() => document.querySelector('.details')?.textContent)

  await test.step('of a minified build', async () => {
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Boundary' })
    await expect
      .poll(() => panel.evaluate(() => document.querySelector('[aria-label=Source]')?.textContent))
      .toContain('test/apps/mixed/shell/header.tsx:')
  })

  await test.step('of nested hooks', async () => {
    await firefox.goto(server.app('hooks'))
    await panel.click('[role=treeitem][aria-label^="Orders,"]')
    await expect
      .poll(() =>
        panel.evaluate(() =>
          [...document.querySelectorAll('.hook-line')].slice(1, 5).map((line) => line.textContent.trim()),
        ),
      )
      .toEqual(['useState page: 1', 'useToggle compact: false Off', 'useState on: false', 'useForm form'])
  })

  await test.step('of JSX, and of an error', async () => {
    pageErrors.allow(/No customer/)
    await firefox.goto(server.app('troubled'))
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Chips' })
    await expect
      .poll(details)
      .toMatch(new RegExp(`unique "key".*${placeOf('keyless')}.*Used at test/apps/${placeOf('chips')}`, 's'))
    await firefox.page.click('#root button')
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Guard' })
    await expect.poll(details).toMatch(new RegExp(`from Receipt.*No customer.*${placeOf('thrown')}`))
  })
})
