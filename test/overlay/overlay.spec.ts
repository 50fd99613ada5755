import type { Page } from '@playwright/test'
import { expect, test } from '../harness/test.ts'
import { openOverlay, PanelDriver, pointAt, scripts } from '../panel/panel-driver.ts'

const mountOverlay = (page: Page) => page.evaluate('window.overlay = fiberscope.mountOverlay()')
const launcherOf = (page: Page) => page.getByRole('button', { name: 'Fiberscope' })

test('it opens, docks, resizes and remembers its place', async ({ page, server }) => {
  await page.goto(server.app('counter', { scripts, csp: true }))
  await mountOverlay(page)
  const panel = new PanelDriver(page)
  const dock = page.getByRole('region', { name: 'Fiberscope' })
  const apples = page.getByRole('button', { name: 'Apples' })

  await launcherOf(page).click()
  await expect(panel.searchbox).toBeFocused()
  expect(await dock.boundingBox()).toEqual({ x: 940, y: 0, width: 460, height: 900 })
  await page.mouse.move(940, 400)
  await page.mouse.down()
  await page.mouse.move(800, 400, { steps: 3 })
  await page.mouse.up()
  await expect(dock).toHaveCSS('width', '600px')
  await panel.dock('bottom')
  await page.getByRole('separator', { name: 'Size of the panel' }).press('ArrowUp')
  await expect(dock).toHaveCSS('height', '367px')

  await page.reload()
  await mountOverlay(page)
  expect(await dock.boundingBox()).toEqual({ x: 0, y: 533, width: 1400, height: 367 })
  await panel.dock('right')
  await expect(dock).toHaveCSS('width', '600px')
  await panel.button('Close the panel').click()
  await expect(launcherOf(page)).toBeFocused()

  await apples.focus()
  await page.keyboard.press('Alt+Shift+F')
  await expect(panel.searchbox).toBeFocused()
  await page.keyboard.press('Alt+Shift+F')
  await expect(dock).toBeHidden()
  await expect(apples).toBeFocused()
})

test('it docks by the present width, and keeps the chosen side for a wide window', async ({
  page,
  server,
}) => {
  await openOverlay(page, server.app('counter', { scripts }), { side: 'right' })
  const dock = page.getByRole('region', { name: 'Fiberscope' })
  await page.setViewportSize({ width: 600, height: 800 })
  await expect(dock).toHaveAttribute('data-side', 'bottom')
  await page.setViewportSize({ width: 1000, height: 800 })
  await expect(dock).toHaveCSS('height', '800px')
})

test('the place as released opens whole', async ({ page, server }) => {
  const released = { version: 1, side: 'bottom', width: 500, height: 250, makesRoom: true }
  const panel = await openOverlay(page, server.app('counter', { scripts }), released)
  await expect(page.locator('html')).toHaveCSS('padding-bottom', '250px')
  await panel.dock('right')
  await expect(page.locator('html')).toHaveCSS('padding-right', '500px')
})

test('no CSS leaks either way, and unmounting leaves the page as it was', async ({ page, server }) => {
  server.hasMaps = true
  await page.goto(server.app('counter', { scripts }))
  const stylesIn = (selector: string) =>
    page.locator(selector).evaluateAll((elements) =>
      elements.map((element) => {
        const style = getComputedStyle(element)
        return Array.from(style, (name) => (name.startsWith('--') ? '' : style.getPropertyValue(name))).join(
          '',
        )
      }),
    )
  const pageNow = async () => [await page.content(), await stylesIn('html, body, #root *')]
  const before = await pageNow()

  await mountOverlay(page)
  await page.evaluate('window.second = fiberscope.mountOverlay({ open: true })')
  const panel = new PanelDriver(page)
  await expect(panel.row('Counter #pears')).toBeVisible()
  expect(await stylesIn('html, body, #root *')).toEqual(before[1])
  expect(await page.evaluate(`fiberscope.createInspector().findAll(':not(:kind(element))').length`)).toBe(3)

  // The rest of the panel comes a frame after the rows, and My code once the source map is read.
  await expect(panel.row('Counter #pears').getByRole('switch')).toHaveCount(2)
  await expect(panel.switch('Only my code')).toBeChecked()
  const ownStyles = await stylesIn('.dock, .search, .search *, .bulk *, .row *')
  const hostile = await page.addStyleTag({
    content: `html { font-size: 40px; direction: rtl } body { transform: scale(0.5) }
      * { color: red !important; font: italic 30px serif !important; letter-spacing: 5px !important; visibility: hidden !important }
      body > div { display: none !important; opacity: 0 !important }`,
  })
  expect(await stylesIn('.dock, .search, .search *, .bulk *, .row *')).toEqual(ownStyles)
  await hostile.evaluate((style: Element) => style.remove())

  await panel.search('"Counter"', 2)
  await panel.row('Counter #pears').hover()
  await panel.button('Hide 2 matches').click()
  await page.evaluate('overlay.unmount()')
  await expect(panel.tree).toBeVisible()
  await page.evaluate('second.unmount()')
  expect(await pageNow()).toEqual(before)
})

test('it stays usable over a modal, which stays open and hears nothing', async ({ page, server }) => {
  await page.goto(server.app('obstacles', { scripts }))
  await mountOverlay(page)
  const panel = new PanelDriver(page)
  const field = page.getByLabel('In the modal')

  for (const name of ['native', 'Radix', 'MUI']) {
    await test.step(name, async () => {
      await page.getByRole('button', { name: `Open ${name}` }).click()
      await field.click()
      await page.evaluate('heard.length = 0')

      await launcherOf(page).click()
      await page.keyboard.type('"Content"', { delay: 10 })
      await expect(panel.searchbox).toHaveValue('"Content"')
      await panel.row('Content').click()
      await page.keyboard.press('ArrowUp')
      await expect(panel.tree).toBeFocused()
      await page.keyboard.press('Escape')
      await panel.searchbox.click()
      await page.keyboard.press('Escape')
      await expect(panel.searchbox).toHaveValue('')
      await panel.tree.evaluate((tree) => tree.scrollTo(0, 0))
      await panel.button('Pick a component on the page').click()
      await (await pointAt(field)).click()
      await expect(panel.selected).toContainText('Content')
      expect(await page.evaluate('heard')).toEqual([])

      // Neither rule may shut the user out of the overlay.
      for (const effect of ['Disable', 'Hide']) {
        await panel.search('"App"', 1)
        await panel.button(`${effect} 1 match`).click()
        await (effect === 'Hide' ? expect(field).toBeHidden() : expect(field).toBeDisabled())
        await panel.button('Undo').click()
        await expect(field).toBeEditable()
      }
      await panel.button('Close the panel').click()
      await field.fill('still here')
      await page.keyboard.press('Escape')
      await expect(field).toBeHidden()
      await expect(launcherOf(page)).toBeVisible()
    })
  }
})

test('the app hears the end of each press that it heard begin', async ({ page, server }) => {
  await page.goto(server.app('obstacles', { scripts }))
  await mountOverlay(page)
  await page.keyboard.down('Alt')
  await page.keyboard.press('Shift+F')
  await expect(new PanelDriver(page).searchbox).toBeFocused()
  await page.evaluate('heard.length = 0')

  await page.keyboard.up('Alt')
  await page.keyboard.press('Alt')
  expect(await page.evaluate('heard')).toEqual(['keyup'])
})

test('the global script works in a page of any encoding', async ({ page, server }) => {
  const body = await (await page.request.get(`${server.origin}/dist/global.js`)).body()
  const src = server.route('/no-charset.js', { body, headers: { 'content-type': 'text/javascript' } })
  const html = `<script src="${src}"></script><div id="root"></div><script type="module" src="${server.appScript('counter')}"></script>`
  const panel = await openOverlay(
    page,
    server.page(html, { 'content-type': 'text/html; charset=windows-1252' }),
  )
  await panel.search('Counter[label=“Pears”]', 1)
  await expect(panel.row('Counter #pears')).toBeVisible()
})

test('with no React it says so, and shows the tree when React comes', async ({ page, server }) => {
  await page.goto(
    server.page(
      '<head><script src="/dist/global.js"></script><script>fiberscope.mountOverlay({ open: true })</script></head><div id="root"></div>',
    ),
  )
  const panel = new PanelDriver(page)
  await expect(panel.root).toContainText('No React on this page')

  await page.addScriptTag({ url: server.appScript('counter'), type: 'module' })
  await expect(panel.row('Counter #pears')).toBeVisible()
  await page.evaluate(() => document.querySelector('[data-fiberscope-ui]')!.remove())
  await expect(panel.row('Counter #pears')).toBeVisible()
})

test('added to a running page, it follows the app, and once closed it runs nothing', async ({
  page,
  server,
}) => {
  server.hasMaps = true
  await page.addInitScript(() => {
    const timers = new Set()
    const { setInterval: start, clearInterval: stop } = window
    Object.assign(window, {
      timers,
      setInterval: (...rest: [() => void]) => [start(...rest)].find((id) => timers.add(id)),
      clearInterval: (id: number) => (timers.delete(id), stop(id)),
    })
  })
  await page.goto(server.app('counter', { react: 17, build: 'production' }))
  await page.addScriptTag({ url: '/dist/global.js' })
  await mountOverlay(page)
  expect(await page.evaluate('timers.size')).toBe(0)
  await launcherOf(page).click()
  const panel = new PanelDriver(page)

  await panel.select('#pears')
  await page.getByText('Pears: 0').click()
  await expect(panel.group('hooks')).toContainText('useState count: 1')
  await expect(panel.group('Renders')).toContainText('again 1 time')
  expect(await page.evaluate('timers.size')).toBe(1)
  await panel.button('Close the panel').click()
  await expect.poll(() => page.evaluate('timers.size')).toBe(0)
})

test('it lists a React that came before the hook, beside one that the hook hears', async ({
  page,
  server,
}) => {
  await page.goto(server.app('counter', { react: 17 }))
  await page.getByText('Pears: 0').waitFor()
  await page.evaluate(() => {
    document.querySelector('#root')!.id = 'early'
    document.body.append(Object.assign(document.createElement('div'), { id: 'root' }))
  })
  await page.addScriptTag({ url: '/dist/global.js' })
  await page.addScriptTag({ url: server.appScript('counter'), type: 'module' })
  await expect(page.getByText('Pears: 0')).toHaveCount(2)

  await page.evaluate('void fiberscope.mountOverlay({ open: true })')
  await expect(new PanelDriver(page).row('App')).toHaveCount(2)
})
