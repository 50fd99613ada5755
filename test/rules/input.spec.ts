import type { Page } from '@playwright/test'
import type { Inspector } from '../../src/index.ts'
import { expect, test } from '../harness/test.ts'
import { MODES } from './modes.ts'
import type { WidgetName } from './widgets.tsx'

declare const app: Inspector
declare const fiberscope: { mountOverlay(options: { open: boolean }): { unmount(): void } }
declare const heard: unknown[]
declare const show: (name: WidgetName) => Promise<void>
declare const state: () => Promise<string>

test.use({ hasTouch: true, viewport: { width: 600, height: 500 } })

interface Input {
  name: string
  /** Runs before the rule begins, and again once it is gone. */
  prepare?(page: Page): Promise<unknown>
  send(page: Page): Promise<unknown>
}

// Input goes to a point: Playwright's own `click` would wait for a disabled element to be enabled.
async function centreOf(page: Page, selector: string): Promise<[number, number]> {
  const { x, y, width, height } = (await page.locator(selector).first().boundingBox())!
  return [x + width / 2, y + height / 2]
}

const click = (selector: string, button: 'left' | 'right' = 'left'): Input => ({
  name: `${button} click on ${selector}`,
  send: async (page) => page.mouse.click(...(await centreOf(page, selector)), { button }),
})
const tap = (selector: string): Input => ({
  name: `tap on ${selector}`,
  send: async (page) => page.touchscreen.tap(...(await centreOf(page, selector))),
})
/** The element has the focus as the rule begins. */
const press = (selector: string, key: string): Input => ({
  name: `${key} in ${selector}`,
  prepare: (page) => page.locator(selector).first().focus(),
  send: (page) => page.keyboard.press(key),
})
const paste = (selector: string): Input => ({
  ...press(selector, 'ControlOrMeta+v'),
  async prepare(page) {
    await page.locator('#before').selectText()
    await page.keyboard.press('ControlOrMeta+c')
    await page.locator(selector).focus()
  },
})
const drag = (from: string, to: string): Input => ({
  name: `drag from ${from} to ${to}`,
  async send(page) {
    await page.mouse.move(...(await centreOf(page, from)))
    await page.mouse.down()
    await page.mouse.move(...(await centreOf(page, to)), { steps: 3 })
    await page.mouse.up()
  },
})
const point = (selector: string): Input[] => [click(selector), tap(selector)]

const NATIVE: Partial<Record<WidgetName, Input[]>> = {
  button: [...point('button'), press('button', 'Enter')],
  text: [press('section input', 'x'), paste('section input')],
  select: [press('select', 'ArrowDown')],
  range: [...point('section input'), press('section input', 'ArrowRight')],
  label: point('label'),
  link: [...point('a'), press('a', 'Enter')],
  details: [click('summary'), press('summary', 'Enter')],
  editable: [press('data-testid=editor', 'x'), paste('data-testid=editor')],
  draggable: [drag('text=Card', '#before')],
  dropZone: [drag('text=Source', 'text=Zone')],
  form: [press('form input', 'Enter')],
  custom: [...point('text=Go'), click('text=Go', 'right'), press('text=Go', 'x'), paste('text=Go')],
  listener: point('text=Go'),
  markup: [click('section input')],
  webComponent: [...point('fancy-range input'), press('fancy-range input', 'ArrowRight')],
  frame: [click('iframe')],
}
const LIBRARIES: Partial<Record<WidgetName, Input[]>> = {
  muiSelect: [...point('[role=combobox]'), press('[role=combobox]', 'ArrowDown')],
  muiSlider: [...point('.MuiSlider-root'), press('[type=range]', 'ArrowRight')],
  muiTabs: [...point('text=Two'), press('text=Two', 'Enter')],
  muiMenu: [...point('text=Item'), press('text=Item', 'Enter')],
  muiSwitch: [...point('text=Live'), click('section input'), press('section input', 'Space')],
  muiAutocomplete: [click('[role=combobox]'), press('[role=combobox]', 'ArrowDown')],
  muiDialog: [click('text=Go'), press('[role=dialog]', 'Escape')],
  radixSelect: [...point('text=Choose'), press('text=Choose', 'ArrowDown')],
  radixOptions: [...point('[role=option]'), press('[role=option]', 'Enter')],
  radixSlider: [...point('data-testid=track'), press('[role=slider]', 'ArrowRight')],
  radixTabs: [...point('text=Two'), press('text=One', 'ArrowRight')],
  radixMenu: [...point('text=Item'), press('text=Item', 'Enter')],
  radixSwitch: [...point('[role=switch]'), click('text=Live'), press('[role=switch]', 'Space')],
}

async function expectNoInput(page: Page, inputs: typeof NATIVE): Promise<void> {
  for (const [widget, each] of Object.entries(inputs)) {
    for (const input of each) {
      const label = `${widget}: ${input.name}`
      await page.evaluate((name) => show(name), widget as WidgetName)
      await input.prepare?.(page)
      const before = await page.evaluate(() => (app.disable('Widget'), state()))
      await input.send(page)
      expect.soft(await page.evaluate(() => state().finally(() => app.reset())), label).toBe(before)

      await input.prepare?.(page)
      await input.send(page)
      await expect.poll(() => page.evaluate(() => state()), `${label}, with no rule`).not.toBe(before)
    }
  }
}

// What stops input is the same whatever the build and however commits are heard, so two modes span both.
for (const { name, options } of [MODES[0]!, MODES[3]!]) {
  test(`no input gets through to native controls (${name})`, async ({ page, server }) => {
    await page.goto(server.app('rule-widgets', options))
    await expectNoInput(page, NATIVE)
  })

  test(`no input gets through to MUI and Radix widgets (${name})`, async ({ page, server }) => {
    await page.goto(server.app('rule-widgets', options))
    await expectNoInput(page, LIBRARIES)
  })
}

test('a disabled area can be tabbed through, scrolled, selected and copied', async ({ page, server }) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  await page.evaluate(async () => void (await show('article'), app.disable('Widget')))
  const scroller = page.getByTestId('scroller')
  await expect(page.getByRole('link', { disabled: true })).toHaveCSS('cursor', 'not-allowed')
  await expect(page.getByRole('link')).not.toHaveCSS('filter', 'none')

  await page.locator('#before').focus()
  for (const next of [scroller, page.getByRole('link'), page.locator('#outside')]) {
    await page.keyboard.press('Tab')
    await expect(next).toBeFocused()
  }

  const { x, y } = (await page.getByText('Readable').boundingBox())!
  await page.mouse.move(x, y + 8)
  await page.mouse.down()
  await page.mouse.move(x + 150, y + 8, { steps: 2 })
  await page.mouse.up()
  await page.keyboard.press('ControlOrMeta+c')
  await page.locator('#before').selectText()
  await page.keyboard.press('ControlOrMeta+v')
  await expect(page.locator('#before')).toHaveValue('Readable')

  const cdp = await page.context().newCDPSession(page)
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', down?: number) =>
    cdp.send('Input.dispatchTouchEvent', { type, touchPoints: down ? [{ x: x + 200, y: y + down }] : [] })
  const scrolls = [
    () => page.mouse.wheel(0, 100),
    () => scroller.press('PageDown'),
    async () => {
      await touch('touchStart', 150)
      for (const down of [110, 70, 30]) await touch('touchMove', down)
      await touch('touchEnd')
    },
  ]
  for (const scroll of scrolls) {
    const ended = await scroller.evaluateHandle((element) => ({
      top: new Promise((resolve) => element.addEventListener('scrollend', () => resolve(element.scrollTop))),
      from: element.scrollTop,
    }))
    await scroll()
    expect(await ended.evaluate(async ({ top, from }) => ((await top) as number) - from)).toBeGreaterThan(0)
  }
  expect(await page.evaluate(() => heard)).toEqual([])
})

test('Tab moves on from a control that had the focus, and passes over what is hidden', async ({
  page,
  server,
}) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  await page.evaluate(() => show('text'))
  await page.getByLabel('Text').focus()
  await page.evaluate(() => (app.disable('Widget'), state()))
  await page.keyboard.press('Tab')
  await expect(page.locator('#outside')).toBeFocused()

  await page.evaluate(() => show('article'))
  expect(await page.locator('main').ariaSnapshot()).toContain('Readable')
  await page.evaluate(() => void app.hide('Widget'))
  await page.locator('#before').press('Tab')
  await expect(page.locator('#outside')).toBeFocused()
  expect((await page.locator('section').boundingBox())!.height).toBe(0)
  const cdp = await page.context().newCDPSession(page)
  const accessible = JSON.stringify(await cdp.send('Accessibility.getFullAXTree'))
  expect([accessible.includes('Source'), accessible.includes('Readable')]).toEqual([true, false])
})

test('an enabled button in a disabled form is the one thing that works', async ({ page, server }) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  await page.evaluate(
    async () => void (await show('cancellable'), app.disable('Widget'), app.enable('#cancel')),
  )

  await expect(page.getByLabel('Text')).toBeDisabled()
  await page.locator('#cancel').click()
  expect(await page.evaluate(() => heard)).toEqual(['input'])
})

test('a hover or a drag that crosses a disabled area goes on for the live parts', async ({
  page,
  server,
}) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  await page.evaluate(async () => void (await show('crossing'), app.disable('Inner')))

  await page.mouse.move(1, 1)
  await page.mouse.move(...(await centreOf(page, 'text=Wall')))
  await drag('.MuiSlider-thumb', 'text=Wall').send(page)
  await expect.poll(() => page.evaluate(() => heard)).toEqual(['entered', 100])
})

test('a portal into a frame is covered', async ({ page, server }) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  await page.evaluate(() => show('framedPortal'))
  const portal = page.frameLocator('iframe').locator('div')
  await click('iframe').send(page)
  await page.evaluate(() => void app.disable('Inner'))
  await click('iframe').send(page)
  await expect(portal).toHaveCSS('cursor', 'not-allowed')
  expect(await page.evaluate(() => heard)).toEqual(['input'])

  await page.evaluate(() => void app.hide('Inner'))
  await expect(portal).toHaveCSS('display', 'none')
})

test("no rule on a dialog keeps input from Fiberscope's own UI", async ({ page, server }) => {
  await page.goto(server.app('rule-widgets', MODES[3]!.options))
  const addUi = (parent: string) =>
    page.locator(parent).evaluate((element) => {
      document.querySelector('[data-fiberscope-ui]')?.remove()
      const host = document.createElement('div')
      host.setAttribute('data-fiberscope-ui', '')
      host.style.cssText = 'all:initial;position:fixed;top:0;left:0;z-index:99999'
      host.attachShadow({ mode: 'open' }).innerHTML = '<input type="checkbox" aria-label="Ours">'
      element.append(host)
    })
  const ours = page.getByRole('checkbox', { name: 'Ours' })

  for (const effect of ['disable', 'hide'] as const) {
    for (const isRuleFirst of [true, false]) {
      await page.evaluate(() => show('nativeDialog'))
      if (!isRuleFirst) await addUi('dialog')
      await page.evaluate((each) => void app[each]('Widget'), effect)
      if (isRuleFirst) await addUi('dialog')

      await ours.check()
      await ours.press('Space')
      await expect(ours).not.toBeChecked()
      await (effect === 'hide'
        ? expect(page.getByText('Go')).toBeHidden()
        : expect(page.getByText('Go')).toBeDisabled())
      await page.evaluate(() => app.reset())
      await page.getByText('Go').click()
    }
  }
})

test('the overlay can be opened and used from a dialog that is under a rule', async ({ page, server }) => {
  await page.goto(server.app('rule-widgets', MODES[2]!.options))
  const cases = [
    ['muiDialog', 'disable', '[role=dialog]'],
    ['radixMenu', 'disable', '[role=menu]'],
    ['nativeDialog', 'disable', 'dialog'],
    ['nativeDialog', 'hide', 'dialog'],
  ] as const
  for (const [widget, effect, focused] of cases) {
    await page.evaluate((name) => show(name), widget)
    await page.locator(focused).first().focus()
    const overlay = await page.evaluateHandle((each) => {
      sessionStorage.clear()
      app[each]('Widget')
      return fiberscope.mountOverlay({ open: false })
    }, effect)
    await page.getByRole('button', { name: 'Fiberscope', includeHidden: true }).waitFor()

    await page.keyboard.press('Alt+Shift+F')
    await page.getByRole('searchbox').click()
    await page.keyboard.type('main')
    await expect(page.getByRole('searchbox')).toHaveValue('main')
    await overlay.evaluate((each) => each.unmount())
  }
})
