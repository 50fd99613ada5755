import type { FirefoxFrame } from '../harness/firefox-frame.ts'
import { expect, test } from '../harness/test.ts'
import { firstCommitPage } from './counter-page.ts'
import { expectSourcesFound } from './firefox-sources.ts'

const SEARCHBOX = '[aria-label="Search components"]'
const button = (name: string) => ({ css: 'button', name })

const expectRows = (panel: FirefoxFrame, labels: string[]) =>
  expect
    .poll(() =>
      panel.evaluate(() => [...document.querySelectorAll('[role=treeitem]')].map((row) => row.ariaLabel)),
    )
    .toEqual(labels)

const expectCounters = (frame: FirefoxFrame, states: string[]) =>
  expect
    .poll(() =>
      frame
        .evaluate(() =>
          [...document.querySelectorAll('button')].map((each) =>
            each.checkVisibility() ? (each.disabled ? 'disabled' : 'shown') : 'hidden',
          ),
        )
        .catch(() => 'between documents'),
    )
    .toEqual(states)

const expectText = (panel: FirefoxFrame, text: string) =>
  expect.poll(() => panel.evaluate(() => document.body.textContent)).toContain(text)

const APPLES_HIDDEN = ['App, 0 deep', 'Counter #apples, memo, 1 deep, hidden by its own rule']

test('the panel works in Firefox', async ({ firefox, server, pageErrors }) => {
  test.slow()
  const { page } = firefox
  const url = server.app('counter', { csp: true, build: 'production' })
  await firefox.goto(url)
  let panel = await firefox.openDevTools()

  async function expectLive() {
    await expectRows(panel, APPLES_HIDDEN)
    await expectCounters(page, ['hidden', 'shown'])
  }

  await test.step('tree, search and toggles', async () => {
    await expectRows(panel, ['App, 0 deep', 'Counter #apples, memo, 1 deep', 'Counter #pears, memo, 1 deep'])
    await panel.fill(SEARCHBOX, '"Counter"')
    await panel.click(button('Disable 2 matches'))
    await expectCounters(page, ['disabled', 'disabled'])
    await panel.click(button('Undo'))
    await expectCounters(page, ['shown', 'shown'])
    await panel.fill(SEARCHBOX, '#apples')
    await panel.click(button('Hide 1 match'))
    await expectLive()
    await expect.poll(() => firefox.badgeText()).toBe('ON')
  })

  await test.step('a reload, a page without React, and back', async () => {
    await firefox.reload()
    await expectLive()
    await firefox.goto(server.onSecondOrigin(server.page('<p>Plain</p>')))
    await expectText(panel, 'No React on this page')
    await expect.poll(() => firefox.badgeText()).toBe('')
    await firefox.goBack()
    await expectLive()
    await expect.poll(() => firefox.badgeText()).toBe('ON')
  })

  await test.step('idleness, which stops the background script', async () => {
    // What Firefox logs if a call is under way as it stops the script.
    pageErrors.allow(/^InvalidStateError.*background-\d+\.js/)
    await firefox.idleOutBackground()
    await expect(async () => {
      await panel.fill(SEARCHBOX, '#pears')
      await expectRows(panel, ['App, 0 deep', 'Counter #pears, memo, 1 deep'])
    }).toPass()
    await panel.fill(SEARCHBOX, '#apples')
    await expectLive()
  })

  await test.step('reopened DevTools, with the query', async () => {
    await firefox.closeDevTools()
    panel = await firefox.openDevTools()
    await expectLive()
  })

  await test.step('an update under the open page, which Firefox scripts again', async () => {
    await firefox.closeDevTools()
    await firefox.reinstall()
    panel = await firefox.openDevTools()
    await panel.fill(SEARCHBOX, '#apples')
    await expectLive()
    await panel.click(button('Rules'))
    await panel.click(button('Pause the rule'))
    await expectCounters(page, ['shown', 'shown'])
    await panel.click(button('Resume the rule'))
    await expectLive()
  })

  await test.step('rules kept for the site', async () => {
    await panel.click(button('Keep for this site'))
    await expect
      .poll(() => panel.evaluate(() => document.querySelector('.keep button')?.ariaChecked))
      .toBe('true')
    await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()))
    await firefox.reload()
    await expectLive()
    await firefox.goto(await firstCommitPage(server))
    expect(await page.evaluate(() => document.title)).toBe('hidden')
    await firefox.goto(url)
    await expectLive()
  })

  await test.step('the inspector and the panel select in each other', async () => {
    await firefox.inspectElement('h1')
    panel = await firefox.openDevTools()
    await expectText(panel, 'App function')
    await panel.fill(SEARCHBOX, '#pears')
    await panel.click({ css: '[role=treeitem]', name: 'Counter #pears' })
    await expectText(panel, 'label: "Pears"')
    await panel.click(button('Reveal'))
    await expect.poll(() => firefox.inspectedTag()).toBe('BUTTON')
    panel = await firefox.openDevTools()
  })

  await test.step('the theme of DevTools', async () => {
    await firefox.runPrivileged(`Services.prefs.setStringPref('devtools.theme', 'dark')`)
    await expect
      .poll(() => panel.evaluate(() => document.querySelector<HTMLElement>('.panel')!.dataset.theme))
      .toBe('dark')
  })

  await test.step('a cross-origin iframe', async () => {
    await firefox.goto(server.page(`<iframe src="${server.onSecondOrigin(url)}"></iframe>`))
    await expectText(panel, server.secondOrigin.replace('http://', ''))
    await panel.click(button('Hide 1 match'))
    await expectCounters(page.frame('/apps/counter'), ['shown', 'hidden'])
  })

  await test.step('a proxy is told from an object that holds one', async () => {
    await firefox.goto(server.app('outside-writers'))
    await panel.fill(SEARCHBOX, '')
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Cart' })
    for (const name of ['cart:', 'settings:']) await panel.click({ css: '.value-text', name })
    const titleOf = (label: string) =>
      panel.evaluate((each) => document.querySelector<HTMLElement>(`[aria-label="${each}"]`)?.title, label)
    await expect.poll(() => titleOf('Edit title')).toBe('Edit')
    await expect.poll(() => titleOf('Edit label')).toContain('inside a proxy')
  })

  pageErrors.allow(/No customer/)
  server.hasMaps = true
  await expectSourcesFound(firefox, panel, server)

  await test.step('a page that no extension may touch', async () => {
    pageErrors.allow(/is not allowed to access about:license/)
    await firefox.goto('about:license')
    await expectText(panel, 'keeps extensions out')
  })
})
