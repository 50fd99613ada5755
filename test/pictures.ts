// Takes the pictures in docs/ anew: `npm run pictures`.
import { chromium } from '@playwright/test'
import { chromiumLaunchOptions } from './harness/chromium-launch.ts'
import { FixtureServer } from './harness/fixture-server.ts'
import { projectPath } from './harness/project-path.ts'
import { takeGuidePictures } from './guide-pictures.ts'
import { openOverlay, scripts } from './panel/panel-driver.ts'
import { takeRendersPicture } from './renders/picture.ts'
import { takeLoadingPictures } from './suspense/pictures.ts'

const server = await FixtureServer.start()
const browser = await chromium.launch(chromiumLaunchOptions)
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
const picture = (name: string) => ({
  path: projectPath('docs/pictures', `${name}.png`),
  caret: 'hide' as const,
})
const dock = page.getByRole('region', { name: 'Fiberscope' })

try {
  await takeGuidePictures(browser, server, picture)
  await takeLoadingPictures(browser, server, picture)
  await takeRendersPicture(browser, server, picture('renders'))

  const panel = await openOverlay(page, server.demo({ scripts }))
  await panel.switch('Only my code').filter({ hasText: '−' }).waitFor()
  await panel.search('#cookies', 1)
  await panel.button('Hide 1 match').click()
  await panel.select('OrderRow[status=pending]', 3)
  await panel.button('Disable 3 matches').hover()
  await page.screenshot(picture('overlay'))

  await panel.button('Disable 3 matches').click()
  await panel.dock('bottom')
  await page.setViewportSize({ width: 1000, height: 720 })
  await panel.button('Edit total').click()
  await dock.screenshot(picture('details'))

  await page.emulateMedia({ colorScheme: 'dark' })
  await panel.searchbox.clear()
  await panel.showTab('Types')
  await panel.showTab('Rules')
  await panel.root.getByRole('row').nth(5).hover()
  await dock.screenshot(picture('types-and-rules'))

  await page.emulateMedia({ colorScheme: 'light' })
  await openOverlay(page, server.app('hooks', { scripts }), { side: 'bottom', height: 620 })
  await panel.select('"Orders"')
  await panel.group('hooks').getByText('firstRow').waitFor()
  await page.getByRole('button', { name: 'Next', exact: true }).click()
  await panel.group('hooks').getByText('was 1', { exact: true }).waitFor()
  await panel.group('hooks').screenshot(picture('hooks'))
} finally {
  await browser.close()
  await server.close()
}
