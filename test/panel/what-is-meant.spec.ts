import { expect, test } from '../harness/test.ts'
import { marksOn, openOverlay, pointAt, scripts, type PanelDriver } from './panel-driver.ts'

let panel: PanelDriver
test.beforeEach(async ({ page, server }) => {
  panel = await openOverlay(page, server.app('storefront', { scripts }))
})
const PICK = 'Pick a component on the page'

test('a name means that name, and the looser matches are a key away', async ({ page }) => {
  await panel.search('Ad', 2)
  await expect(panel.button('Hide 2 matches')).toHaveText('Hide 2')
  await panel.searchbox.press('Alt+H')
  await expect(page.getByText('Buy now').first()).toBeHidden()
  await expect(page.getByRole('heading')).toBeVisible()

  await expect(panel.button('4 loose matches')).toBeVisible()
  await panel.searchbox.press('Alt+L')
  await panel.button('Disable 4 matches').click()
  await panel.showTab('Rules')
  await expect(panel.root.locator('.rule').last()).toContainText(/Header, Ad, Badge.*loose search “Ad”/)
})

test('with no match, the keys leave the earlier selection alone', async ({ page }) => {
  await panel.row('Header').click()
  await panel.search('Coupon', 0)
  await panel.searchbox.press('Alt+H')
  await panel.showTab('Rules')
  await expect(panel.root.locator('.rule')).toContainText('hide Coupon 0 matches')
  await expect(page.getByRole('heading')).toBeVisible()
})

test('the focus stays in the panel when the focused control goes away', async ({ page }) => {
  await panel.search('Storefront > File', 0)
  await panel.button('Storefront File').press('Enter')
  await expect(panel.count).toHaveText('300 matches')
  await expect(panel.root.locator(':focus')).toHaveCount(1)

  await panel.select('Header')
  await panel.button('Close the details').press('Enter')
  await expect(panel.tree).toBeFocused()
  await page.keyboard.press('/')
  await expect(panel.searchbox).toBeFocused()
})

test('a rule on a picked field holds after its page is left, and only there', async ({ page }) => {
  await panel.search('Input', 3)
  await panel.button('Disable 3 matches').click()
  await panel.searchbox.fill('')
  await panel.button(PICK).click()
  await (await pointAt(page.getByLabel('Note', { exact: true }))).click()
  await panel.button('Enable 1 selected').click()
  await page.getByText('Navigate').click()
  await expect(page.getByLabel('Search', { exact: true })).toBeDisabled()
  await page.getByText('Navigate').click()
  await expect(page.getByLabel('Note', { exact: true })).toBeEnabled()
  await expect(page.getByLabel('City', { exact: true })).toBeDisabled()
})

test('the picker takes all of a double click, and picks inside a popover', async ({ page }) => {
  await panel.button(PICK).click()
  await expect(panel.button(PICK)).toHaveAttribute('aria-pressed', 'true')
  const { x, y } = (await page.getByText('Count 0').boundingBox())!
  await page.mouse.dblclick(x + 5, y + 5)
  await expect(panel.selected).toContainText('Counter')
  await expect(page.getByText('Count 0')).toBeVisible()

  await page.getByText('Open', { exact: true }).click()
  await expect(page.locator('#menu [data-fiberscope-ui=overlay]')).toBeAttached()
  await panel.button(PICK).click()
  await expect(panel.button(PICK)).toHaveAttribute('aria-pressed', 'true')
  await (await pointAt(page.getByText('Rename', { exact: true }))).click()
  await expect(panel.selected).toContainText('MenuItem')
  await expect(page.getByText('Rename', { exact: true })).toBeVisible()

  await page.getByText('Footer', { exact: true }).first().click()
  await expect(page.getByText('Rename', { exact: true })).toBeHidden()
  await expect(panel.tree).toBeVisible()
})

test('a long list starts short, and an outline is cut to its scroll box', async ({ page }) => {
  await expect(panel.row('Footer')).toBeInViewport()
  await panel.root.getByText('294 more like it').click()
  await panel.row('File #f2x').hover()
  await expect(marksOn(page, 'outline')).toHaveCount(1)
  await panel.row('File #f13x').hover()
  await expect(marksOn(page, 'outline')).toHaveCount(0)

  await panel.search('File', 300)
  await panel.button('Hide 300 matches').hover()
  await expect(marksOn(page, 'outline').first()).toBeAttached()
  const list = (await page.getByRole('navigation').boundingBox())!
  const last = (await marksOn(page, 'outline').last().boundingBox())!
  expect(last.y + last.height).toBeCloseTo(list.y + list.height, 0)
})

test('Tab enters a search at its first match, and the buttons offer only what is in view', async ({
  page,
}) => {
  await panel.search('Counter', 1)
  await panel.root.locator('.views button').last().focus()
  await page.keyboard.press('Tab')
  await expect(panel.count).toHaveText('1 of 1')
  await page.keyboard.press('Space')
  await expect(panel.selected).toContainText('Counter')
  await expect(panel.button('Only the 1 selected')).toBeHidden()

  await panel.searchbox.fill('')
  await expect(panel.button('Hide 1 selected')).toBeVisible()
  await panel.showTab('Types')
  await expect(panel.group('Bulk actions')).toBeHidden()
})
