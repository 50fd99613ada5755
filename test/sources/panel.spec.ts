import type { Page } from '@playwright/test'
import { BUILDS, expect, test } from '../harness/test.ts'
import { MIXED, serve, withEsbuild, type Files } from './builds.ts'
import { GLOBAL, watchFetches } from './inspected.ts'

test.use({ hasMaps: true })

const overlay = (options: object) =>
  `<script type="module">fiberscope.mountOverlay(${JSON.stringify(options)})</script>`
const OPEN = overlay({ open: true })

let files: Files
test.beforeAll(async () => {
  files = await withEsbuild(MIXED)
})

const row = (page: Page, name: string) => page.getByRole('treeitem', { name: new RegExp(`^${name},`) })
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name })

async function pick(page: Page, name: string, text: string): Promise<void> {
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Load source maps…').click()
  await (await chooser).setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) })
}

test('recovered names are in the tree, details, completion, search, types and selectors', async ({
  page,
  server,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.goto(serve(server, files, OPEN))
  await row(page, 'Logo').click()
  const source = page.getByRole('group', { name: 'Source', exact: true })
  await expect(source).toContainText('test/apps/mixed/shell/header.tsx:7')
  await button(page, 'All locations').click()
  await expect(source).toContainText(/Built as \w{1,3}$/)
  await button(page, /selector/i).click()
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('Logo')
  await expect(page.locator('.toast')).toContainText('a test needs the option sourceNames')

  const search = page.getByRole('searchbox')
  await search.pressSequentially('Coup')
  await expect(page.getByRole('option', { name: /CouponField/ })).toBeVisible()
  await search.fill(':file(checkout/)')
  await expect(page.locator('[data-match] .name')).toHaveText([
    'Basket',
    'Price',
    'Quantity',
    'CouponField',
    'Total',
  ])

  await search.fill('')
  await page.getByRole('tab', { name: 'Types' }).click()
  await expect(page.getByRole('row', { name: /^Title/ })).toContainText('2')
})

test('"Only my code" leaves out the components and contexts of packages', async ({ page, server }) => {
  for (const build of BUILDS) {
    await page.goto(server.app('mixed', { ...GLOBAL, build, minify: build === 'production' }))
    await page.evaluate(() => {
      localStorage.setItem('fiberscope.panel', '{"listsEveryNode":true,"onlyOwnCode":false}')
      fiberscope.mountOverlay({ open: true })
    })
    await page.getByRole('switch', { name: 'Only my code' }).click()
    await button(page, 'View options').click()
    await page.getByLabel('Filter out wrappers').fill('Header *, Sidebar *, Basket *')
    const names = ['Shop', 'Boundary', 'Header', 'Sidebar', 'Basket', 'Terms.Provider', 'Suspense', 'Footer']
    // A development build also knows the libraries' components that the app has in its JSX.
    if (build === 'development')
      names.splice(
        5,
        1,
        ...'Collapsible CollapsibleTrigger Terms.Provider CollapsibleContent Checkbox CheckboxIndicator Separator'.split(
          ' ',
        ),
      )
    await expect(page.getByRole('treeitem').locator('.name')).toHaveText(names)
  }
})

test('saved rules fetch maps after a reload only if they use recovered names', async ({ page, server }) => {
  const fetched = watchFetches(page)
  const logo = page.locator('#root b')
  server.route('/probe', { body: '' })
  await page.goto(serve(server, files, overlay({ open: false })))
  const hide = async (query: string) => {
    await page.keyboard.press('Alt+Shift+F')
    await expect(row(page, 'Logo')).toBeVisible()
    await page.getByRole('searchbox').fill(query)
    await expect(page.locator('[data-match]')).toHaveCount(1)
    await button(page, /^Hide/).click()
  }

  await hide('main > footer')
  await expect(page.locator('#root footer')).toBeHidden()
  await page.reload()
  fetched.length = 0
  await expect(page.locator('#root footer')).toBeHidden()
  await page.evaluate(() => fetch('/probe').then(() => {}))
  expect(fetched).toEqual(['/probe'])

  await hide('Header > Logo')
  await expect(logo).toBeHidden()
  await page.reload()
  await expect(logo).toBeAttached()
  await expect(logo).toBeHidden()
  await expect(page.getByRole('tree')).toHaveCount(0)
})

test('shows progress, then why a map failed, and takes one from disk', async ({
  page,
  server,
  pageErrors,
}) => {
  pageErrors.allow(/403/)
  const url = serve(server, files, OPEN)
  let refuse = () => {}
  const refusal = new Promise<void>((resolve) => (refuse = resolve))
  server.route('/assets/main.js.map', () => refusal.then(() => ({ status: 403, body: '' })))
  await page.goto(url)
  await expect(page.getByRole('progressbar')).toHaveText('Reading the source map of main.js…')
  refuse()
  await expect(page.getByRole('progressbar')).toHaveCount(0)

  const cause = 'The source map of main.js could not be fetched (HTTP 403).'
  await page.getByRole('treeitem').first().click()
  await expect(page.getByRole('group', { name: 'Source', exact: true })).toContainText(cause)
  await button(page, 'View options').click()
  const problems = page.getByRole('list', { name: 'Problems' })
  await expect(problems).toHaveText(cause)

  await pick(page, 'other.js.map', files['main.js.map']!)
  await expect(problems).toContainText('other.js.map is for none of the scripts loaded so far.')
  await pick(page, 'main.js.map', '')
  await expect(problems).toContainText('main.js.map is not valid JSON.')
  // Longer than one message may be.
  await pick(page, 'main.js.map', files['main.js.map'] + ' '.repeat(4_000_000))
  await expect(row(page, 'Logo')).toBeVisible()
  await expect(problems).not.toContainText('main.js')
})

test('a search or a rule that matches nothing offers a near name', async ({ page, server }) => {
  await page.goto(serve(server, files, OPEN))
  await page.getByRole('searchbox').fill('Header > Titel[text=Shop]')
  await page.getByTitle('Search for Header > Title[text=Shop]').click()
  await expect(page.getByRole('searchbox')).toHaveValue('Header > Title[text=Shop]')
  await expect(page.locator('[data-match]')).toHaveCount(1)

  await page.getByRole('searchbox').fill('Logo2')
  await expect(page.getByText('Did you mean Logo (1 match)?')).toBeVisible()
  await page.getByRole('tab', { name: /Rules/ }).click()
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Import').click()
  const rules = { format: 'fiberscope-rules', version: 1, rules: [{ effect: 'hide', query: 'Logo2' }] }
  await (
    await chooser
  ).setFiles({ name: 'rules.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(rules)) })
  await page.getByTitle('Change the rule to Logo').click()
  await expect(page.locator('#root').getByText('Logo')).toBeHidden()
})
