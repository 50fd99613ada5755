import { readFileSync } from 'node:fs'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { openOverlay, scripts } from '../panel/panel-driver.ts'
import { MENU, rendersTab } from '../renders/tab-driver.ts'

test.use({ hasMaps: true })

const LINES = readFileSync(projectPath('demo/reports/Targets.tsx'), 'utf8').split('\n')
const lineWith = (code: string): string => `Targets.tsx:${LINES.findIndex((line) => line.includes(code)) + 1}`
const SLOWLY = { timeout: 60_000 }

for (const build of ['development', 'production'] as const) {
  test(`the demo's loop is traced to its lines in a ${build} build`, async ({ page, server }, info) => {
    test.slow()
    const panel = await openOverlay(page, server.demo({ scripts, build }))
    const { findings, open } = rendersTab(panel)
    await page.getByLabel('Reports', { exact: true }).click()
    const toggle = page.getByRole('switch', { name: 'Show targets' })
    await toggle.waitFor()
    await open()
    await panel.button('Record').click()
    await panel.button('Stop').waitFor()
    await toggle.click()

    const loop = findings.filter({ hasText: 'is in a loop' })
    await expect(loop).toContainText('useEffect in useTarget of YearlyTarget is in a loop', SLOWLY)
    await expect(loop).toContainText('period is a new object with the same content')
    await expect(loop.getByRole('link', { name: lineWith('{ year: 2026 }') })).toBeVisible(SLOWLY)

    await test.step('the click opens as a chain', async () => {
      await panel.root.getByRole('button', { name: /^click on input.*\d commits/ }).click()
      const steps = panel.root.getByRole('list', { name: /^What followed from/ }).getByRole('listitem')
      await expect(
        steps.filter({ hasText: 'isShown of Targets set in an event handler: false → true' }),
      ).toContainText(lineWith('setIsShown(!'), SLOWLY)
      await expect(
        steps.filter({ hasText: 'YearlyTarget set after a wait that an effect began' }).first(),
      ).toContainText(lineWith('setTarget(answer)'))
      await page.screenshot({ path: info.outputPath('chain.png') })
    })

    await test.step('an unmount has the update that removed it', async () => {
      await toggle.click()
      await panel.button('Stop').click()
      await expect(panel.root.getByRole('list', { name: 'Unmounted components' })).toContainText(
        'YearlyTarget was unmounted, because isShown of Targets became false',
      )
      await expect(loop).toHaveCount(1)
    })

    await test.step('the tree and the details show it with no recording', async () => {
      await panel.choose(MENU, 'Clear the recording')
      await panel.root.getByRole('tab').first().click()
      await toggle.click()
      await panel.searchbox.fill(':looping')
      const row = panel.root.getByRole('treeitem').filter({ hasText: 'looping' })
      await expect(row).toContainText('YearlyTarget', SLOWLY)
      await row.click()
      const history = panel.root.getByRole('group', { name: 'Updates and effects' })
      await expect(history).toContainText('is in a loop, and last ran because period is a new object', SLOWLY)
      await expect(history).toContainText(lineWith('setTarget(answer)'), SLOWLY)
      await page.screenshot({ path: info.outputPath('details.png') })
    })
  })
}
