import { readFileSync } from 'node:fs'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { openOverlay, PanelDriver, scripts } from '../panel/panel-driver.ts'
import { expectPlantedFindings, MENU, recordTyping, rendersTab } from './tab-driver.ts'

test.use({ hasMaps: true })

test('the overlay finds the mistakes in a development build, says why, and saves it', async ({
  page,
  server,
}) => {
  const panel = await openOverlay(page, server.demo({ scripts }))
  const { findings, names, flame, chain, strip } = rendersTab(panel)
  await recordTyping(page, panel)
  await expectPlantedFindings(panel, true)
  const finding = findings.filter({ hasText: 'onPick' })
  const line = readFileSync(projectPath('demo/stock/StockPage.tsx'), 'utf8')
    .split('\n')
    .findIndex((text) => text.includes('onPick='))
  await expect(finding.getByRole('link', { name: `StockPage.tsx:${line + 1}` })).toBeVisible()

  await test.step('a finding leads to the chain of causes', async () => {
    await finding.getByRole('button', { name: 'Show why' }).press('Enter')
    await expect(chain).toHaveText([
      /^ProductRow#P\d+avoidable.*prop onPick is a new function from StockPage/,
      /^StockPage.*state note: "A\w*" → "A\w+"$/,
      /typing in input "Note for the next order"/,
    ])
    await expect(panel.button(/^\d+ findings$/)).toBeFocused()
    await flame.press('ArrowUp')
    await expect(chain.first()).not.toContainText('ProductRow')
    await strip.press('Home')
    await expect(panel.group('Commit 1')).toBeVisible()
    await panel.button(/^\d+ findings$/).click()
    await expect(strip).toBeFocused()
  })

  await test.step('the search box filters it, and the tree has the counts', async () => {
    await panel.search('ProductRow:avoidable(3)', 15)
    await expect(names).toHaveText(['ProductRow'])
    await panel.showTab('Tree')
    await expect(panel.row('ProductRow #P101')).toHaveAccessibleName(/3 renders, 3 avoidable/)
    await panel.searchbox.clear()
    await rendersTab(panel).open()
  })

  await test.step('a file comes back, and a bad one changes nothing', async () => {
    await panel.button(MENU).click()
    const text = await panel.download('Export the recording')
    await expect(panel.toast).toContainText('holds previews')
    await panel.button(MENU).click()
    expect(JSON.parse(await panel.download('Export as a Chrome trace')).traceEvents).toContainEqual(
      expect.objectContaining({ name: '<Forecast>', ph: 'X' }),
    )
    await panel.choose(MENU, 'Clear the recording')
    await expect(findings).toHaveCount(0)
    for (const content of [text, text.replace('"version":2', '"version":3')]) {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        panel.choose(MENU, 'Import a recording'),
      ])
      await chooser.setFiles({
        name: 'saved.json',
        mimeType: 'application/json',
        buffer: Buffer.from(`\ufeff${content}`, 'utf16le'),
      })
      await expect(panel.toast).toContainText(content === text ? 'Imported saved.json' : 'format version 3')
      await expectPlantedFindings(panel, true)
    }
  })
})

test('a baseline outlasts a reload, and the next recording is shown against it', async ({ page, server }) => {
  const url = server.demo({ scripts, build: 'production' })
  let panel = await openOverlay(page, url)
  await recordTyping(page, panel)
  await expectPlantedFindings(panel, false)
  await panel.choose(MENU, 'Keep as the baseline')
  await expect(panel.toast).toHaveText(
    /^Kept as the baseline\. Make your change, and record the same actions again\./,
  )

  panel = await openOverlay(page, url)
  await rendersTab(panel).open()
  await expect(panel.root.getByText('will be shown against the baseline')).toBeVisible()
  await panel.button('Record').click()
  await panel.button('Stop').click()
  await expect(panel.root.getByRole('list', { name: 'Gone since the baseline' })).toContainText(
    'ProductRow rendered 45',
  )
  await expect(panel.root.getByRole('row', { name: /^ProductRow 45 → 0/ })).toBeVisible()
})

test('the overlay finds them in a minified build, and says how to get times', async ({ page, server }) => {
  const panel = await openOverlay(page, server.demo({ scripts, build: 'production' }))
  await recordTyping(page, panel)
  await expectPlantedFindings(panel, false)
  await expect(panel.root.getByText('No times')).toContainText('react-dom/profiling')
})

test('the overlay records a page from its load', async ({ page, server }) => {
  server.route('/open.js', { body: 'fiberscope.mountOverlay({ open: true })' })
  await page.goto(server.app('counter', { react: 17, scripts: [...scripts, '/open.js'] }))
  const panel = new PanelDriver(page)
  await rendersTab(panel).open()
  await Promise.all([page.waitForEvent('load'), panel.choose(MENU, 'Reload and record')])

  await expect(panel.root.getByRole('row', { name: /^Counter 2 0 0 .* mount$/ })).toBeVisible()
  await expect(panel.root.getByText('before it was found')).toHaveCount(0)
  await page.reload()
  await rendersTab(panel).open()
  await expect(panel.root.getByText('Press Record and use the app')).toBeVisible()
})
