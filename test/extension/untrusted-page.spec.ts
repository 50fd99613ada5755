import type { Frame, Page } from '@playwright/test'
import { MAX_MESSAGE_LENGTH, encodeMessage } from '../../src/bridge/envelope.ts'
import { expect, test } from '../harness/shared-chromium.ts'
import { BOTH, expectCounters, LIGHT } from './counter-page.ts'
import { drive } from './panel-driver.ts'

const CONTROL = 'fiberscope:content:control'
const MARKUP = '<img src=x onerror=alert(1)>'

const ruleSet = (...queries: string[]) => ({
  format: 'fiberscope-rules',
  version: 1,
  rules: queries.map((query) => ({ effect: 'hide', query })),
})
const rulesChanged = (set: object, more = {}) =>
  encodeMessage({ type: 'rules-changed', text: JSON.stringify(set), ...more })

/** Speaks on a channel as the page's script would. */
const forge = (page: Page | Frame, type: string, messages: unknown[]) =>
  page.evaluate(
    ([name, details]) =>
      details.forEach((detail) => performance.dispatchEvent(new CustomEvent(name, { detail }))),
    [type, messages] as const,
  )

test('what a page forges gets no further than its own rules', async ({ chromium, server }) => {
  const { page } = chromium
  const background = await chromium.background()
  const stored = () => background.evaluate(() => chrome.storage.local.get(null))
  const site = `site:${server.origin}`
  // A page that got in ahead of our script could watch and change the events that it makes.
  const spy = await page.addInitScript(() => {
    window.CustomEvent = new Proxy(CustomEvent, {
      construct(target, [type, init]) {
        if (/^fiberscope:content:(?!control)/.test(type)) {
          Object.assign(window, { bridgeChannel: type })
          if ((window as any).isLying)
            init.detail = JSON.stringify({ ...JSON.parse(init.detail), result: { rows: [null], total: -1 } })
        }
        return new target(type, init)
      },
    })
  })
  await page.goto(server.app('counter', LIGHT))
  const devTools = await chromium.openDevTools()
  const { panel } = devTools
  const ui = drive(panel)
  await expect(ui.rows('Counter')).toHaveCount(2)
  const bridge: string = await page.evaluate('bridgeChannel')

  await test.step('malformed messages', async () => {
    const junk = [
      null,
      7,
      {},
      '',
      '{',
      'null',
      '[]',
      '{"protocol":2,"type":"started"}',
      encodeMessage({ type: '__proto__' }),
    ]
    const oversized = `{"protocol":1,"changed":["rows"],"pad":"${'x'.repeat(MAX_MESSAGE_LENGTH)}"}`
    await forge(page, CONTROL, [
      ...junk,
      encodeMessage({ type: 'react', build: MARKUP }),
      rulesChanged({ rules: 1 }),
    ])
    await forge(page, bridge, [
      ...junk,
      oversized,
      encodeMessage({ changed: ['nonsense'] }),
      encodeMessage({ id: 1e9, result: 1 }),
    ])
    await ui.apply('Hide', 'Counter#apples', 1)
    await expectCounters(page, ['Pears'])
  })

  await test.step('false answers to the panel’s requests', async () => {
    await page.evaluate('isLying = true')
    await ui.searchbox.fill('#pears')
    await expect(panel.getByRole('alert')).toContainText('malformed answer')
    await page.evaluate('isLying = false')
    await ui.searchbox.fill('"Counter"')
    await expect(ui.rows('Counter')).toHaveCount(2)
  })

  await test.step('markup in a name, a key and a prop stays text', async () => {
    await ui.searchbox.fill('')
    await page.goto(server.app('markup'))
    await panel
      .getByRole('treeitem')
      .filter({ hasText: `${MARKUP} #${MARKUP}` })
      .click()
    await expect(panel.locator('.value').filter({ hasText: `text: "${MARKUP}"` })).toBeVisible()
    await expect(panel.locator('img')).toHaveCount(0)
    await page.goto(server.app('counter', LIGHT))
    await expect(ui.rows('Counter')).toHaveCount(2)
  })

  await test.step('a page cannot have its rules kept', async () => {
    await forge(page, CONTROL, [
      encodeMessage({ type: 'keep', isOn: true }),
      rulesChanged(ruleSet('Forged'), { isKept: true }),
    ])
    await forge(page, bridge, [encodeMessage({ type: 'keep', isOn: true })])
    await page.evaluate(
      (text) => localStorage.setItem('fiberscope.extension.kept', text),
      JSON.stringify(ruleSet('Counter')),
    )
    await page.reload()
    await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0)
    await expectCounters(page, BOTH)
    expect(await stored()).toEqual({})
  })

  await test.step('kept rules are filed under the real origin, and within the limit', async () => {
    await expect(ui.rows('Counter #pears')).toBeVisible()
    await ui.keep(true)
    await page.evaluate((origin) => Object.assign(window, { origin }), server.secondOrigin)
    await forge(page, CONTROL, [
      rulesChanged({ ...ruleSet('Own'), stowaway: 1 }, { origin: server.secondOrigin }),
    ])
    await expect.poll(stored).toEqual({ [site]: ruleSet('Own') })
    await forge(page, CONTROL, [rulesChanged(ruleSet(...Array(20).fill('X'.repeat(9000))))])
    await expect(panel.getByRole('alert')).toContainText('up to 100 kB')
    expect(await stored()).toEqual({ [site]: ruleSet('Own') })
  })

  await test.step('a frame of another origin cannot command this one', async () => {
    await page.reload()
    await ui.apply('Hide', 'Counter#pears', 1)
    await page.evaluate(
      (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
      server.onSecondOrigin(server.page('<p>Guest</p>')),
    )
    await expect(page.frameLocator('iframe').getByText('Guest')).toBeVisible()
    const guest = page.frames()[1]!
    const commands = [
      encodeMessage({ type: 'load-rules', text: null }),
      encodeMessage({ id: 1, method: 'history', params: { action: 'reset' } }),
    ]
    await forge(guest, 'fiberscope:page:control', commands)
    await forge(guest, bridge.replace(':content:', ':page:'), commands)
    await page.evaluate(() =>
      addEventListener('message', ({ data }) => data === 'done' && (document.title = data)),
    )
    await guest.evaluate(
      (messages) => messages.forEach((message) => parent.postMessage(message, '*')),
      [...commands, 'done'],
    )
    await expect(page).toHaveTitle('done')
    await expectCounters(page, ['Apples'])
  })

  await test.step('with no panel on it, a page cannot change its kept rules', async () => {
    await expect.poll(stored).toEqual({ [site]: ruleSet('Own', 'Counter#pears') })
    await devTools.close()
    await page.reload()
    const popup = await chromium.openPopup()
    await expect(popup.getByText('2 of 2 rules in force, kept')).toBeVisible()
    await forge(page, CONTROL, [encodeMessage({ type: 'rules-changed', text: null })])
    await popup.getByRole('switch').click()
    await expect(popup.getByText('0 of 2 rules in force, kept')).toBeVisible()
  })
  await spy.dispose()
})
