import { drive } from '../extension/panel-driver.ts'
import { expect, test } from '../harness/test.ts'

test('the DevTools panel names hooks, and opens a call in Sources', async ({ chromium, server }) => {
  await chromium.page.goto(server.app('hooks', { csp: true }))
  const { panel } = await chromium.openDevTools()
  const { rows, button } = drive(panel)
  await rows('Orders').click()
  await expect(panel.getByRole('group', { name: 'hooks' })).toContainText('useToggle compact: false')
  await button('useMemo').click()
  await expect(panel.page().locator('.cm-content')).toContainText('const firstRow = useMemo(')
})

test("hooks are nested by Firefox's stacks too", async ({ firefox, server }) => {
  await firefox.goto(server.app('hooks'))
  const panel = await firefox.openDevTools()
  await panel.click('[role=treeitem][aria-label^="Orders,"]')
  await expect
    .poll(() =>
      panel.evaluate(() =>
        [...document.querySelectorAll('.hook-line')].slice(1, 5).map((line) => line.textContent.trim()),
      ),
    )
    .toEqual(['useState page: 1', 'useToggle compact: false Off', 'useState on: false', 'useForm form'])
})
