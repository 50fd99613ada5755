import { drive } from '../extension/panel-driver.ts'
import { expect, test } from '../harness/test.ts'
import { MIXED, serve, withEsbuild } from './builds.ts'

const PAGE = '<div id="root"></div><script type="module" src="/assets/main.js"></script>'

test('the DevTools panel recovers names, and opens a location in Sources', async ({ chromium, server }) => {
  serve(server, await withEsbuild(MIXED))
  await chromium.page.goto(server.page(PAGE))
  const { panel } = await chromium.openDevTools()
  const { rows, button } = drive(panel)
  await rows('Logo').click()
  await button('test/apps/mixed/shell/header.tsx:7').click()
  await expect(panel.page().locator('.cm-content')).toContainText('export const Logo = () => <b>Logo</b>')
})

test('the panel recovers names in Firefox', async ({ firefox, server }) => {
  serve(server, await withEsbuild(MIXED))
  await firefox.goto(server.page(PAGE))
  const panel = await firefox.openDevTools()
  await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Boundary' })
  await expect
    .poll(() => panel.evaluate(() => document.querySelector('[aria-label=Source]')?.textContent))
    .toContain('test/apps/mixed/shell/header.tsx:')
})
