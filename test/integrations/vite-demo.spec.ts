import { readFileSync } from 'node:fs'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { startVite } from './dev-server.ts'

test('npm start serves the demo with the panel open beside it', async ({ page }) => {
  const { scripts } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'))
  const [command, ...parameters] = scripts.start.split(' ')
  expect(command).toBe('vite')
  const vite = await startVite(projectPath('node_modules/vite'), projectPath(), parameters)
  try {
    await page.goto(vite.url)
    const panel = page.getByRole('region', { name: 'Fiberscope' })
    await expect(panel.getByRole('treeitem').first()).toContainText('App', { timeout: 60_000 })
    const [app, dock] = [await page.locator('#root').boundingBox(), await panel.boundingBox()]
    expect(app!.x + app!.width).toBeLessThanOrEqual(dock!.x)

    await page.getByRole('button', { name: 'OrderRow#1042 Button' }).click()
    await expect(panel.getByRole('searchbox')).toHaveValue('OrderRow#1042 Button')
    await panel.getByRole('button', { name: /^Hide/ }).first().click()
    await expect(page.getByLabel('Refund order 1042')).toBeHidden()
  } finally {
    await vite.stop()
  }
})
