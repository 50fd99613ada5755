import type { Page } from '@playwright/test'
import type { FixtureServer } from '../harness/fixture-server.ts'
import { PanelDriver, scripts } from '../panel/panel-driver.ts'
import { MENU, rendersTab } from '../renders/tab-driver.ts'

/** Opens an app with the overlay there from the start. */
export async function openFromStart(page: Page, server: FixtureServer, app: string, options = {}) {
  const open = server.route('/open.js', { body: 'fiberscope.mountOverlay({ open: true })' })
  await page.goto(server.app(app, { scripts: [...scripts, open], ...options }))
  return new PanelDriver(page)
}

/** Returns the rows of the time axis. */
export async function reloadAndRecord(page: Page, panel: PanelDriver) {
  await rendersTab(panel).open()
  await Promise.all([page.waitForEvent('load'), panel.choose(MENU, 'Reload and record')])
  await page.getByText('The reviews', { exact: true }).waitFor()
  return panel.root.getByRole('region', { name: 'Suspense waits' }).getByRole('listitem')
}
