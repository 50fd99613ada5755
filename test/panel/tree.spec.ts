import { readFileSync } from 'node:fs'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { EVERY_NODE, marksOn, openOverlay, scripts } from './panel-driver.ts'

test('the tree by keyboard, and the shortcuts', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('counter', { scripts }))
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await panel.switch('DOM elements').click()

  await press('Tab', 'ArrowDown')
  await expect(panel.selected).toHaveText([/^main/])
  await expect(panel.tree).toHaveAttribute(
    'aria-activedescendant',
    (await panel.selected.getAttribute('id'))!,
  )
  await press('c', 'ArrowLeft')
  await expect(panel.row('Counter #apples')).toHaveAttribute('aria-expanded', 'false')
  await expect(panel.row('Counter #apples')).toHaveAttribute('aria-posinset', '2')
  await expect(panel.row('Counter #apples')).toHaveAttribute('aria-setsize', '3')
  await press('Shift+ArrowDown')
  await expect(panel.selected).toHaveText([/apples/, /pears/])

  await press('Alt+h')
  await expect(page.locator('#root button:visible')).toHaveCount(0)
  await press('Control+z', 'Control+ArrowUp', 'Space')
  await expect(panel.selected).toHaveText([/pears/])
  await press('Alt+d')
  await expect(page.locator('#root button:disabled')).toHaveText(['Pears: 0'])
  await press('*')
  await expect(panel.row('Counter #apples')).toHaveAttribute('aria-expanded', 'true')
  await press('End')
  await expect(panel.selected).toHaveAccessibleName('button, 2 deep, disabled by a rule on an ancestor')
  await press('Control+a')
  await expect(panel.selected).toHaveCount(7)

  await press('/')
  await page.keyboard.type('h1')
  await expect(panel.count).toHaveText(/1/)
  await press('Alt+h')
  await expect(page.locator('h1')).toBeHidden()
  await press('Alt+p')
  await expect(panel.button('Pick a component on the page')).toHaveAttribute('aria-pressed', 'true')
  await press('Escape')
  await expect(panel.button('Pick a component on the page')).toHaveAttribute('aria-pressed', 'false')
})

test('roots, filters, folding, types and exports, on the demo', async ({ page, server }) => {
  const panel = await openOverlay(page, server.demo({ scripts }), {}, EVERY_NODE)
  const rows = panel.root.getByRole('treeitem')

  await panel.search('OrderRow#1042', 1)
  await panel.row('OrderRow #1042').hover()
  await expect(marksOn(page, 'label')).toHaveText(/^OrderRow#1042 +\d+ × \d+$/)
  await expect
    .poll(() => marksOn(page, 'outline').boundingBox())
    .toEqual(await page.locator('[data-order="1042"]').boundingBox())
  await panel.row('OrderRow #1042').dblclick()
  await panel.search('"TableCell"', 5)
  await panel.searchbox.clear()
  await expect(rows.first()).toContainText('OrderRow #1042')

  await panel.button('View options').click()
  await panel.root.getByLabel('Filter out wrappers').fill('/^Mui|Insertion|ButtonBase/, :kind(provider)')
  const text = [
    'OrderRow#1042',
    '  TableRow',
    '    TableCell',
    '    TableCell',
    '    TableCell',
    '      StatusChip',
    '        Chip',
  ]
  await expect(rows.nth(6)).toContainText('Chip')
  expect((await panel.download('Export the tree as Text')).split('\n').slice(0, 7)).toEqual(text)
  expect(JSON.parse(await panel.download('Export the tree as JSON'))).toMatchObject([
    { name: 'OrderRow', id: '1042' },
  ])
  await panel.root.getByLabel('Filter out wrappers').clear()
  await page.keyboard.press('Escape')
  await panel.button('Back to the whole tree').click()

  await panel.button('View options').click()
  await panel.root.getByLabel('Collapse to depth').fill('2')
  await expect(rows).toHaveText([/^App/, /^ThemeProvider/, /^CssVarsProvider/])
  await panel.button('Expand all').click()
  await page.keyboard.press('Escape')

  await panel.showTab('Types')
  const lines = panel.root.getByRole('rowgroup').getByRole('row')
  await expect(panel.root.getByRole('img', { name: /nodes by depth, from 0/ })).toBeVisible()
  await panel.button('Type').click()
  await expect(lines.first()).toContainText('Alert')
  await panel.search('"OrderRow", "StatCard"', 12)
  await panel.button('Count').click()
  await expect(lines.getByRole('cell')).toHaveText([
    'OrderRow',
    '8',
    /^\d+$/,
    '',
    'StatCard',
    '4',
    /^\d+$/,
    '',
  ])
  await panel.button('Hide every StatCard').click()
  await expect(page.locator('[data-stat]:visible')).toHaveCount(0)
})

test('a deep and wide tree stays readable in a narrow panel, and stays put as it changes', async ({
  page,
  server,
}) => {
  const panel = await openOverlay(
    page,
    server.app('extremes', { scripts, build: 'production' }),
    {
      width: 350,
    },
    EVERY_NODE,
  )

  await panel.select('Level:depth(200)')
  await panel.searchbox.clear()
  await expect(panel.root.locator('[aria-level="203"]')).toBeInViewport()
  const name = (level: number) => panel.root.locator(`[aria-level="${level}"] .name`)
  const [parent, child] = [(await name(202).boundingBox())!, (await name(203).boundingBox())!]
  expect(child.x - parent.x).toBeGreaterThanOrEqual(4)
  expect((await panel.root.locator('[aria-level="203"] .label').boundingBox())!.width).toBeGreaterThan(170)

  await panel.tree.press('End')
  await expect(panel.selected).toContainText('Row [49999]')
  await expect(panel.selected).toBeInViewport({ ratio: 0.9 })
  await panel.tree.evaluate((tree) => tree.scrollBy(0, -22 * 1000))
  await panel.row('Row [48990]').click()
  const before = await panel.row('Row [48990]').boundingBox()
  await page.evaluate('dropFirstRow()')
  await expect(panel.selected).toHaveAttribute('aria-posinset', '48990')
  expect(await panel.selected.boundingBox()).toEqual(before)

  await panel.showTab('Types')
  await panel.showTab('Tree')
  await expect(panel.selected).toBeInViewport()
})

test('axe-core finds no violation in any view, light or dark', async ({ page, server }) => {
  server.hasMaps = true
  const panel = await openOverlay(page, server.demo({ scripts }))
  await page.evaluate(readFileSync(projectPath('node_modules/axe-core/axe.min.js'), 'utf8'))
  async function audit() {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme })
      const found = await page.evaluate(async () => {
        const { violations, passes } = await (globalThis as any).axe.run('[data-fiberscope-ui=overlay]')
        if (!passes.some(({ id }: any) => id === 'color-contrast')) return ['nothing was checked']
        return violations.flatMap(({ id, nodes }: any) =>
          nodes
            .slice(0, 3)
            .map(({ html, failureSummary }: any) => `${id}: ${html.slice(0, 150)} ${failureSummary}`),
        )
      })
      expect(found, colorScheme).toEqual([])
    }
  }

  await panel.select('OrderRow[status=pending]', 3)
  await panel.button('Hide 3 matches').click()
  await panel.button('Edit total').click()
  await panel.searchbox.fill('OrderRow[s')
  await expect(panel.root.getByRole('option').first()).toBeVisible()
  await audit()
  await panel.searchbox.fill('rderro')
  await expect(panel.root.getByText('Loose match.')).toBeVisible()
  await panel.showTab('Types')
  await panel.showTab('Rules')
  await panel.button('Edit the rule').click()
  await audit()
  await panel.showTab('Tree')
  await panel.search('Nothing', 0)
  await panel.button('View options').click()
  await audit()
  await page.keyboard.press('Escape')
  await panel.button('Query syntax').click()
  await audit()
})
