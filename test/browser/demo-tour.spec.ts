import { expect, test } from '../harness/test.ts'
import { openOverlay, scripts } from '../panel/panel-driver.ts'

test("each task of the demo's tour does what its note says", async ({ page, server }) => {
  const panel = await openOverlay(page, server.demo({ scripts }))
  const start = (name: string) =>
    page.getByRole('group', { name: 'Try a task' }).getByRole('button', { name }).click()

  await start('Hide a type')
  await panel.button('Hide 2 matches').click()
  await expect(page.getByText('This site would like to use cookies')).toBeHidden()
  await panel.button('Undo').click()
  await expect(page.getByText('This site would like to use cookies')).toBeVisible()

  await start('Find by prop')
  await panel.row('OrderRow #1043').click()
  await expect(panel.button('Edit total')).toBeAttached()

  await start('See a wait')
  await panel.root.getByRole('tab', { name: 'Renders' }).click()
  await panel.button('Record').click()
  await start('Find a loop')
  await page.getByLabel('Show targets').waitFor()
  await panel.button('Stop').click()
  await panel.searchbox.fill('')
  await expect(panel.root.getByRole('region', { name: 'Suspense waits' })).toContainText('Reports')

  await panel.showTab('Tree')
  await start('Find a loop')
  await page.getByLabel('Show targets').click()
  await panel.row('YearlyTarget').click()
  await expect(panel.group('Details of YearlyTarget')).toContainText('period')
})
