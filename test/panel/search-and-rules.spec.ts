import { expect, test } from '../harness/test.ts'
import { EVERY_NODE, marksOn, openOverlay, PanelDriver, pointAt, scripts } from './panel-driver.ts'

test('on the demo: the tree, searches, and bulk rules that are undone', async ({ page, server }) => {
  const panel = await openOverlay(page, server.demo({ scripts }), {}, EVERY_NODE)
  const banners = page.locator('[data-banner]:visible')

  await test.step('the tree has names and depths', async () => {
    await expect(panel.row('App')).toHaveAttribute('aria-level', '1')
    await expect(panel.row('App').locator('.depth')).toHaveText('0')
    await expect(panel.row('CssVarsProvider').locator('.depth')).toHaveText('2')
    await panel.row('App').locator('.twisty').click()
    await expect(panel.root.getByRole('treeitem')).toHaveCount(1)
    await panel.row('App').locator('.twisty').click()
  })

  await test.step('a lone word is loose unless it is a name', async () => {
    await panel.search('banner', 4)
    await expect(panel.root.getByText('Loose match.')).toBeVisible()
    await panel.searchbox.fill('Banner')
    await expect(panel.count).toHaveText('2 matches')
  })

  await test.step('a bulk hide is previewed, takes effect and is undone', async () => {
    await panel.button('Hide 2 matches').hover()
    await expect(marksOn(page, 'outline')).toHaveCount(2)
    await panel.button('Hide 2 matches').click()
    await expect(banners).toHaveCount(0)
    await expect(panel.row('Banner #promo')).toHaveAccessibleName(/hidden by its own rule/)
    await panel.button('Undo').click()
    await expect(banners).toHaveCount(2)
  })

  await test.step('a search by id, and a bulk disable', async () => {
    await panel.search('#1042', 1)
    await expect(panel.row('OrderRow #1042')).toBeVisible()
    await panel.search('OrderRow[status=pending]', 3)
    await expect(panel.row('OrderRow #1043')).toContainText('status="pending"')
    await panel.button('Disable 3 matches').click()
    await expect(page.getByLabel('Refund order 1043')).toBeDisabled()
    await expect(page.getByLabel('Refund order 1042')).toBeEnabled()
    await panel.button('Enable 3 matches').click()
    await expect(page.getByLabel('Refund order 1043')).toBeEnabled()
  })

  await test.step('a malformed query keeps the last result', async () => {
    await panel.searchbox.fill('OrderRow[status=pending] >')
    await expect(panel.root.getByRole('alert')).toContainText('Expected a name')
    await expect(panel.count).toHaveText('3 matches')
    await expect(panel.button('Hide 3 matches')).toBeDisabled()
  })

  await test.step('the search box completes names, props, operators and values', async () => {
    const take = async (typed: string, option: RegExp) => {
      await panel.searchbox.pressSequentially(typed)
      await expect(panel.root.getByRole('option').first()).toHaveText(option)
      await page.keyboard.press('ArrowDown')
      await page.keyboard.press('Tab')
    }
    await panel.searchbox.clear()
    await take('orderr', /^OrderRow 8/)
    await take('[sta', /^status/)
    await take('', /^= is/)
    await take('ship', /^shipped 2/)
    await expect(panel.searchbox).toHaveValue('OrderRow[status=shipped]')
    await page.keyboard.press('Enter')
    await page.keyboard.press('Enter')
    await expect(panel.count).toHaveText('2 of 2')
    await expect(panel.selected).toContainText('#1039')
    await page.keyboard.press('ArrowDown')
    await expect(panel.tree).toBeFocused()
  })

  await test.step('a word that names nothing can be looked for as text', async () => {
    await panel.search('foobar', 0)
    await panel.button(/^Search the page/).click()
    await expect(panel.count).toHaveText('1 match')
    await expect(panel.row('OrderRow #1043')).toBeVisible()
  })

  await test.step('the selected rows, and isolate', async () => {
    await panel.search('StatCard:kind(function)', 4)
    await panel.row('StatCard').nth(0).click()
    await panel
      .row('StatCard')
      .nth(2)
      .click({ modifiers: ['Shift'] })
    await panel.button('Hide 3 selected').click()
    await expect(page.locator('[data-stat]:visible')).toHaveCount(1)
    await panel.search('"CustomerForm"', 1)
    await panel.button('Isolate 1 match').click()
    await expect(page.getByRole('table')).toBeHidden()
    await expect(page.locator('#save')).toBeVisible()
  })
})

test('on Swagger UI: reading, searching, picking and bulk rules', async ({ page, server }) => {
  const panel = await openOverlay(page, server.swagger({ scripts }))
  const operations = page.locator('.opblock:visible')
  await expect(operations).toHaveCount(5)
  await expect(panel.root.getByRole('treeitem').first().locator('.depth')).toHaveText('0')

  await panel.search('div[className^="opblock opblock-get"]', await page.locator('.opblock-get').count())
  await panel.button(/^Hide/).click()
  await expect(page.locator('.opblock-get:visible')).toHaveCount(0)
  await expect(page.locator('.opblock-post:visible')).not.toHaveCount(0)
  await panel.button('Undo').click()
  await expect(operations).toHaveCount(5)

  await panel.search(`#${await operations.first().getAttribute('id')}`, 1)
  await panel.search('"button"', await page.locator('#root button').count())
  await panel.button(/^Disable/).click()
  await (await pointAt(page.getByText('List orders'))).click()
  await expect(page.locator('#root button:enabled')).toHaveCount(0)
  await expect(page.locator('.opblock.is-open')).toHaveCount(0)
  await panel.button('Undo').click()
  await page.getByText('List orders').click()
  await expect(page.locator('.opblock.is-open')).toHaveCount(1)

  await panel.button('Pick a component on the page').click()
  await (await pointAt(page.locator('.opblock-post .opblock-summary-method').first())).click()
  await expect(panel.searchbox).toHaveValue('')
  await expect(panel.selected).toBeInViewport()
  await expect(panel.group('props')).toContainText('method: "post"')
  await expect(page.locator('.opblock.is-open')).toHaveCount(1)

  await panel.button('Edit method').click()
  await expect(panel.toast).toContainText('production build')
})

test('the list of rules: pause, edit, remove, reset, files and a reload', async ({ page, server }) => {
  const panel = await openOverlay(page, server.demo({ scripts }))
  const banners = page.locator('[data-banner]:visible')
  const rules = panel.root.getByRole('list', { name: 'Rules' }).getByRole('listitem')
  const importFile = async (buffer: Buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), panel.button('Import').click()])
    await chooser.setFiles({ name: 'rules.json', mimeType: 'application/json', buffer })
  }

  await panel.search('"Banner"', 2)
  await panel.row('Banner #promo').getByRole('switch', { name: 'Hidden' }).click()
  await panel.search('"OrderRow"', 8)
  await panel.button('Disable 8 matches').click()
  await panel.showTab('Rules')
  await expect(rules).toHaveText([
    /hide App .*PromoBanner Banner#promo 1 match/,
    /disable "OrderRow" 8 matches/,
  ])

  await test.step('counts are live', async () => {
    await panel.search('OrderRow[status=pending]', 3)
    await panel.button('Edit the rule').last().click()
    await panel.root.getByLabel('Query of the rule').fill('OrderRow[')
    await page.keyboard.press('Enter')
    await expect(rules.last().getByRole('alert')).toContainText('Expected a prop name')
    await panel.root.getByLabel('Query of the rule').fill('OrderRow[status=refunded]')
    await page.keyboard.press('Enter')
    await expect(rules.last()).toContainText('1 match')
    await page.getByLabel('Refund order 1042').click()
    await page.locator('#confirm-refund').click()
    await expect(rules.last()).toContainText('2 matches')
  })

  await panel.button('Pause the rule').first().click()
  await expect(banners).toHaveCount(2)
  await panel.button('Resume the rule').click()
  await expect(banners).toHaveCount(1)

  const exported = await panel.download('Export')
  expect(JSON.parse(exported).rules).toMatchObject([
    { effect: 'hide', query: expect.stringMatching(/^App .*PromoBanner Banner#promo$/), picked: 1 },
    { effect: 'disable', query: 'OrderRow[status=refunded]' },
  ])
  await panel.button('Remove the rule').first().click()
  await expect(rules).toHaveCount(1)
  await page.keyboard.press('Control+z')
  await expect(rules).toHaveCount(2)
  await panel.button('Reset all').click()
  await expect(banners).toHaveCount(2)

  await importFile(Buffer.from(`\ufeff${exported.replaceAll('\n', '\r\n')}`, 'utf16le'))
  await expect(banners).toHaveCount(1)
  await importFile(Buffer.from(exported.replace('"version": 1', '"version": 9')))
  await expect(panel.toast).toContainText('format version 9')
  await importFile(Buffer.alloc(5_000_000, ' '))
  await expect(panel.toast).toContainText('limit of 1 MB')
  await expect(rules).toHaveCount(2)

  await page.reload()
  await page.evaluate(() => void (globalThis as any).fiberscope.mountOverlay())
  await expect(page.locator('#save')).toBeVisible()
  await expect(banners).toHaveCount(1)
  await expect(page.getByRole('button', { name: 'Fiberscope' })).toHaveAttribute('title', /2 rules in force/)
})

test('with storage blocked, rules work and the panel says that they will not last', async ({
  page,
  server,
}) => {
  await page.addInitScript(() => {
    for (const name of ['sessionStorage', 'localStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError')
        },
      })
    }
  })
  await page.goto(server.app('counter', { scripts }))
  await page.evaluate(() => void (globalThis as any).fiberscope.mountOverlay())
  await page.getByRole('button', { name: 'Fiberscope' }).click()
  const panel = new PanelDriver(page)

  await panel.switch('DOM elements').click()
  await expect(panel.row('main')).toBeVisible()
  await panel.search('#apples', 1)
  await panel.button('Hide 1 match').click()

  await expect(page.getByText('Apples: 0')).toBeHidden()
  await expect(panel.root.getByRole('alert')).toContainText('will not outlast a reload')
})
