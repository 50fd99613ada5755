import { expect, test } from '../harness/shared-chromium.ts'
import { MIXED, serve, withEsbuild } from '../sources/builds.ts'
import { drive } from './panel-driver.ts'

test.use({ hasMaps: true })

const PAGE = '<div id="root"></div><script type="module" src="/assets/main.js"></script>'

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
