import { expect, test } from '../harness/test.ts'
import { marksOn, openOverlay, scripts } from './panel-driver.ts'

test.use({ hasMaps: true, permissions: ['clipboard-read', 'clipboard-write'] })

test("the selected node's values, on the demo", async ({ page, server }) => {
  const panel = await openOverlay(page, server.demo({ scripts }))
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText())

  await test.step('props, context, ancestors and owners', async () => {
    await panel.select('OrderRow#1042')
    await panel.button(/^customer/).click()
    await expect(panel.button('name: "Acme Corp"')).toBeVisible()
    await expect(panel.group('hooks')).toContainText('{team: "Sales team"')
    await expect(panel.group('context')).toHaveCount(0)
    await expect(panel.root.getByRole('list', { name: 'Ancestors' })).toContainText('TableBody')
    await expect(panel.group('Rendered by')).toHaveText('Rendered by OrdersTable')
    await panel.button('All owners').click()
    await expect(panel.root.getByRole('list', { name: 'Rendered by' }).getByRole('button')).toHaveText([
      'OrdersTable',
      'Dashboard',
      'App',
    ])
  })

  await test.step('copy, log and keep', async () => {
    await panel.button('Copy selector').click()
    await expect.poll(clipboard).toBe('OrderRow#1042')
    await panel.button('Copy customer').click()
    await expect.poll(clipboard).toContain('"name": "Acme Corp"')
    const logged = page.waitForEvent('console', (message) => message.text().includes('OrderRow.props.total'))
    await panel.button('Log total').click()
    expect((await logged).text()).toContain('1290')
    await panel.choose('More actions', 'Keep it in a console variable')
    await expect(panel.toast).toContainText('$fs1')
    expect(await page.evaluate('[$fs1.props.number, $fs1.elements[0].localName]')).toEqual([1042, 'tr'])
  })

  await test.step('a click on a prop searches for its value', async () => {
    await panel.button('status: "paid"').click()
    await expect(panel.searchbox).toHaveValue('[status=paid]')
    await expect(panel.count).toHaveText(/of 4$/)
  })

  await test.step('a prop is edited on one node, then on every match', async () => {
    await panel.select('OrderRow[status=pending]', 3)
    await panel.button('Edit total').click()
    await page.keyboard.type('7')
    await page.keyboard.press('Enter')
    await expect(page.getByRole('cell', { name: '$7', exact: true })).toHaveCount(1)
    await expect(panel.group('Renders')).toContainText(/1 time.*props changed: total/)
    await panel.button('Edit total').click()
    await page.keyboard.type('9')
    await panel.button('Set on 3 matches').click()
    await expect(page.getByRole('cell', { name: '$9', exact: true })).toHaveCount(3)
  })

  await test.step('digits that are typed over a text are a text', async () => {
    await panel.select('OrderRow#1042')
    await panel.button('Edit name').click()
    await page.keyboard.type('1234')
    await page.keyboard.press('Enter')
    await expect(panel.button('name: "1234"')).toBeVisible()
  })

  await test.step('a prop is added', async () => {
    await panel.select('Button#save')
    await panel.button('Add a prop').click()
    await page.keyboard.type('disabled')
    await page.keyboard.press('Tab')
    await page.keyboard.type('true')
    await page.keyboard.press('Enter')
    await expect(page.locator('#save')).toBeDisabled()
    await expect(panel.selected).toHaveAccessibleName(/disabled by the app/)
  })

  await test.step('hooks and class state are live, and renders flash', async () => {
    await panel.button('View options').click()
    await panel.switch('Flash renders on the page').click()
    await page.keyboard.press('Escape')
    await panel.select('"CustomerForm"')
    const flashed = marksOn(page, 'flash').first().waitFor({ state: 'attached' })
    await page.getByLabel('Company').pressSequentially('xyz', { delay: 100 })
    await flashed
    await expect(panel.group('hooks')).toContainText('useState status: "Unsaved"')
    await expect(panel.group('Renders')).toContainText('state changed: draft')
    await panel.select('Field#email, EmailField#email')
    await expect(panel.group('state')).toContainText('touched: false')
    await page.getByLabel('Email *').click()
    await page.getByLabel('Company').click()
    await expect(panel.group('state')).toContainText('touched: true')
  })

  await test.step('a Suspense fallback is forced and released', async () => {
    await panel.switch('Force the Suspense fallback').click()
    await expect(page.getByLabel('Loading')).toBeVisible()
    await expect(panel.switch('Force the Suspense fallback')).toBeChecked()
    await expect(panel.root.locator('.details')).toContainText('Hidden while the panel holds its Suspense')
    await panel.switch('Force the Suspense fallback').click()
    await expect(page.getByLabel('Company')).toBeVisible()
  })
})

test('awkward values show at once, harm nothing and stay text', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('awkward-values', { scripts, csp: true }), {
    makesRoom: false,
  })
  await panel.select('/^<img/')
  const props = panel.group('props')

  await expect(panel.selected).toContainText('<img src=x onerror=alert(1)> #<b>id</b>')
  for (const line of [
    'big: 12n',
    'symbol: Symbol(tag)',
    'bytes: Uint8Array(50000000)',
    'node: <body>',
    'element: <i />',
    'endless: Generator {}',
    'revoked: (unreadable)',
    'sly: {secret: (getter)}',
  ])
    await expect(props).toContainText(line)
  await panel.button(/^failure/).click()
  await expect(props).toContainText('stack: "RangeError: too far')
  await panel.button(/^failure/).click()
  await panel.button(/^million/).click()
  await panel.button('Last page').click()
  await expect(props).toContainText('999999: 999999')
  await panel.button(/^million/).click()
  await panel.button(/^text/).click()
  await expect(props).toContainText('1–50 of 50,000')

  await expect(panel.group('hooks')).toContainText('useRef ref: 0')
  await page.evaluate('bumpRef()')
  await expect(panel.group('hooks')).toContainText('useRef ref: 1')
  await expect(panel.root.locator('img, b')).toHaveCount(0)
  // The second render is the one that gave the ref its name.
  expect(await page.evaluate('calls')).toEqual({ render: 2, getter: 0, iterator: 0 })

  await test.step('a getter runs on a click, and a search says that it ran none', async () => {
    await panel.button(/^text/).click()
    await panel.button(/^sly/).click()
    await panel.button('secret: (getter)').click()
    await expect(props).toContainText('secret: 0 (when clicked)')
    await panel.search('[sly.secret=0]', 0)
    await expect(panel.root).toContainText('sly.secret is behind a getter')
    expect(await page.evaluate('calls.getter')).toBe(1)
  })
})

test('Server Components are listed, with their props and as owners', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('shop', { scripts }))
  await panel.select('Product#Pears')
  await expect(panel.selected).toContainText('server')
  await expect(panel.group('props')).toContainText('price: 2')

  await panel.select('#Pears AddToCart')
  await panel.group('Rendered by').getByRole('button', { name: 'Product' }).click()
  await expect(panel.selected).toContainText('Product #Pears')
})
