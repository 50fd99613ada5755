import type { Locator, Page } from '@playwright/test'
import { expect, test } from '../harness/test.ts'
import { marksOn, openOverlay, PanelDriver, scripts } from '../panel/panel-driver.ts'
import { replaceGlobals } from './own-globals.ts'

/** Asks the real pointer whether the target lies just there, as Playwright's own boxes are off in a scaled iframe. */
async function expectAt({ left, top, right, bottom }: DOMRect, target: Locator) {
  for (const [x, y, isOver] of [
    [left + 3, top + 3, true],
    [left - 2, top + 3, false],
    [right - 3, bottom - 3, true],
    [right - 3, bottom + 2, false],
  ] as const) {
    await expect(async () => {
      await target.page().mouse.move(x, y)
      expect(await target.evaluate((element) => element.matches('button:hover'))).toBe(isOver)
    }).toPass({ timeout: 20_000 })
  }
}

/** A mark is replaced as it is redrawn, and one that has just gone has no size. */
async function rectOf(mark: Locator): Promise<DOMRect> {
  const rect = await mark.evaluate((element) => element.getBoundingClientRect().toJSON())
  return rect.width > 0 ? rect : rectOf(mark)
}

async function expectHideToWork(page: Page) {
  const panel = new PanelDriver(page)
  await panel.select('#pears')
  await expect(panel.group('props')).toContainText('Pears')
  await panel.row('Counter #pears').hover()
  await expect(marksOn(page, 'outline')).toBeVisible()
  await panel.button('Hide 1 match').click()
  await expect(page.getByText('Pears: 0')).toBeHidden()
  await panel.button('Undo').click()
  await expect(page.getByText('Pears: 0')).toBeVisible()
}

test('mounted at the top of the body, it lets React hydrate the document', async ({ page, server }) => {
  server.route('/mount.js', { body: 'fiberscope.mountOverlay()' })
  for (const react of [18, 19] as const) {
    const app = await (await fetch(server.appScript('whole-document', { react, build: 'production' }))).text()
    await page.goto(
      server.page(
        '<!doctype html><html lang="en"><head></head><body><script src="/dist/global.js"></script>' +
          '<script src="/mount.js"></script><div><h1 data-served>Served</h1></div>' +
          `<script src="${server.route('/app.js', { body: app })}"></script></body></html>`,
      ),
    )
    await expect(page.locator('h1[data-served][data-hydrated]')).toBeVisible()
    await expect(page.getByRole('button', { name: 'Fiberscope' })).toBeVisible()
  }
})

test('it works among the page’s own globals', async ({ page, server, pageErrors }) => {
  const counter = `<div id="root"></div><script type="module" src="${server.appScript('counter', { build: 'production' })}"></script>`

  await test.step('that come after it, and before the panel’s code', async () => {
    await page.goto(
      server.page(`<script type="module">
        import { mountOverlay } from '/dist/overlay.js'
        mountOverlay()
      </script>${counter}`),
    )
    await page.getByText('Pears: 0').waitFor()
    await page.evaluate(replaceGlobals)
    await page.getByRole('button', { name: 'Fiberscope' }).click()
    await expectHideToWork(page)
  })

  await test.step('that come before it', async () => {
    await page.goto(server.page(counter))
    await page.addScriptTag({
      content: 'function Map() {} function Node() {} function Element() {} class Set {} var URL = "/api"',
    })
    await page.addScriptTag({ url: '/dist/global.js' })
    await page.evaluate('void fiberscope.mountOverlay({ open: true })')
    await expectHideToWork(page)
  })

  await test.step('and says why not, where it cannot find the browser’s own', async () => {
    pageErrors.allow(/./)
    const warning = page.waitForEvent(
      'console',
      (message) => message.type() === 'warning' && /Map/.test(message.text()),
    )
    await page.goto(
      server.page('<script>function Map() {}</script><script src="/dist/global.js"></script>', {
        'content-security-policy': 'sandbox allow-scripts',
      }),
    )
    expect((await warning).text()).toContain('this page replaced Map before it loaded')
  })
})

test('outlines, flashes and the picker find the element, wherever it is', async ({ page, server }) => {
  // My code would come on at some point, and move another row under the pointer.
  const settings = { onlyOwnCode: false }
  const panel = await openOverlay(
    page,
    server.app('far-portals', { scripts }),
    { makesRoom: false },
    settings,
  )
  const dock = page.getByRole('region', { name: 'Fiberscope' })
  const plain = page.locator('#plain')
  const framed = page.frameLocator('iframe').locator('#framed')
  await panel.search('"Tally"', 2)

  async function expectFound(name: string, target: Locator) {
    const view = target.page()
    await expect(marksOn(view, 'outline')).toHaveCount(0)
    await panel.row(`Tally #${name}`).hover()
    const rect = await rectOf(marksOn(view, 'outline'))
    await expectAt(rect, target)
    await panel.button('Pick a component on the page').click()
    await expect(panel.button('Pick a component on the page')).toHaveAttribute('aria-pressed', 'true')
    await view.mouse.click(rect.right - 3, rect.bottom - 3)
    await expect(panel.selected).toHaveAccessibleName(new RegExp(`^Tally #${name}`))
    await expect(target).toHaveText(`${name} 0`)
  }

  for (const css of [
    'html { zoom: 0.8 }',
    'html { transform: translateZ(0) } body { zoom: 1.2; scale: 0.8 }',
  ]) {
    await test.step(css, async () => {
      const style = await page.addStyleTag({ content: css })
      await page.evaluate(() => scrollTo(0, 150))
      await expect.poll(() => dock.boundingBox()).toEqual({ x: 940, y: 0, width: 460, height: 900 })
      await expectFound('plain', plain)
      await expectFound('framed', framed)
      for (const [from, to] of [
        [940, 900],
        [900, 940],
      ] as const) {
        await page.mouse.move(from, 400)
        await page.mouse.down()
        await page.mouse.move(to, 400)
        await page.mouse.up()
        await expect.poll(async () => (await dock.boundingBox())!.x).toBeCloseTo(to, 0)
      }
      await style.evaluate((element: Element) => element.remove())
    })
  }

  await test.step('as its iframe scrolls', async () => {
    await panel.row('Tally #framed').hover()
    const { top } = await rectOf(marksOn(page, 'outline'))
    await framed.evaluate((button) => button.ownerDocument.defaultView!.scrollTo(0, 40))
    await expect
      .poll(async () => (await rectOf(marksOn(page, 'outline'))).top)
      .toBeCloseTo(top - 40 * 1.25, 0)
  })

  await test.step('in another window', async () => {
    const [popup] = await Promise.all([page.waitForEvent('popup'), page.getByText('Pop out').click()])
    await expectFound('popped', popup.locator('#popped'))
  })

  await test.step('a flash in an iframe', async () => {
    await panel.button('View options').click()
    await panel.switch('Flash renders on the page').click()
    // A flash is gone too soon to be looked for.
    const flashed = await page.evaluateHandle(() => {
      const surface = document.querySelector('[data-fiberscope-ui=stage]')!.shadowRoot!.firstElementChild!
      const boxes: DOMRect[] = []
      new MutationObserver(() => {
        const flash = surface.querySelector('[data-fiberscope-mark=flash]')
        if (flash) boxes.push(flash.getBoundingClientRect().toJSON())
      }).observe(surface, { childList: true })
      return boxes
    })
    await framed.dispatchEvent('click')
    await expect.poll(() => flashed.evaluate((boxes) => boxes.length)).toBeGreaterThan(0)
    await expectAt(await flashed.evaluate((boxes) => boxes[0]!), framed)
  })
})

test('it works, and follows the app, under a fake clock that stands still', async ({ page, server }) => {
  await page.clock.install({ time: 0 })
  await page.clock.pauseAt(60_000)
  const panel = await openOverlay(page, server.app('counter', { scripts }))
  await expectHideToWork(page)

  await page.getByText('Pears: 0').click()
  await expect(panel.group('hooks')).toContainText('count: 1')
  expect(await page.evaluate(() => Date.now())).toBe(60_000)
})

test('shortcuts go by the letter on Dvorak, and by the place on a Russian layout', async ({
  page,
  server,
}) => {
  const panel = await openOverlay(page, server.app('counter', { scripts }))
  const pears = page.getByText('Pears: 0')
  const session = await page.context().newCDPSession(page)
  const [ALT, CTRL, SHIFT] = [1, 2, 8]
  // Playwright's own keyboard has the US layout only.
  async function press(modifiers: number, key: string, code: string) {
    for (const type of ['rawKeyDown', 'keyUp'] as const)
      await session.send('Input.dispatchKeyEvent', { type, modifiers, key, code })
  }

  await panel.search('#pears', 1)
  await press(ALT, 'd', 'KeyH')
  await expect(pears).toBeDisabled()
  await expect(pears).toBeVisible()
  await panel.tree.focus()
  await press(CTRL, 'я', 'KeyZ')
  await expect(pears).toBeEnabled()
  await press(CTRL, 'а', 'KeyF')
  await expect(panel.searchbox).toBeFocused()
  await press(ALT, 'h', 'KeyJ')
  await expect(pears).toBeHidden()
  await press(ALT | SHIFT, 'F', 'KeyY')
  await expect(panel.root).toBeHidden()
})
