import type { Page } from '@playwright/test'
import { expect, test } from '../harness/shared-chromium.ts'
import { replaceGlobals } from '../overlay/own-globals.ts'
import { BOTH, expectCounters, firstCommitPage, VERSION_1 } from './counter-page.ts'
import { drive } from './panel-driver.ts'

/** The extension's scripts that the page has compiled, in any of its worlds, without their hashes. */
async function scriptsIn(page: Page): Promise<string[]> {
  const session = await page.context().newCDPSession(page)
  const names = new Set<string>()
  session.on('Debugger.scriptParsed', ({ url }) => {
    if (url.startsWith('chrome-extension:')) names.add(/(\w+)[\w-]*\.js$/.exec(url)![1]!)
  })
  await session.send('HeapProfiler.collectGarbage')
  await session.send('Debugger.enable')
  await session.detach()
  return [...names].sort()
}

test('a frame gets each part only when it needs it, under a strict CSP', async ({ chromium, server }) => {
  const { page, context } = chromium
  const url = await firstCommitPage(server)
  const other = await context.newPage()
  const background = await chromium.background()
  const registered = () =>
    background.evaluate(async () =>
      (await chrome.scripting.getRegisteredContentScripts()).flatMap(({ matches }) => matches),
    )

  await test.step('with no rules and no panel, the hook', async () => {
    await other.goto(url)
    await expectCounters(other, BOTH)
    expect(await scriptsIn(other)).toEqual(['hook'])
  })

  await test.step('with rules that the browser was not told of, it is not seen until they are there', async () => {
    await other.evaluate((text) => sessionStorage.setItem('fiberscope.extension.rules', text), VERSION_1)
    await other.reload()
    await expect(other).toHaveTitle(/unseen|hidden/)
    await expectCounters(other, ['Pears'])
    await expect(other.locator('html')).toHaveCSS('opacity', '1')
    await expect(other.locator('iframe')).toHaveCount(0)
  })

  await test.step('from then on they hold from the first commit, with no backend or parser', async () => {
    await expect.poll(registered).toContain(`${server.origin}/*`)
    await other.reload()
    await expect(other).toHaveTitle('hidden')
    expect(await scriptsIn(other)).toEqual(['content', 'hook', 'page'])
  })

  await test.step('once that tab has closed, the site has the hook alone again', async () => {
    await other.close()
    await expect.poll(registered).not.toContain(`${server.origin}/*`)
    await page.goto(url)
    expect(await scriptsIn(page)).toEqual(['hook'])
  })

  await test.step('a panel brings the backend, whatever the page has done to its globals', async () => {
    await page.evaluate(replaceGlobals)
    await drive((await chromium.openDevTools()).panel).apply('Hide', 'Counter#pears', 1)
    await expectCounters(page, ['Apples'])
    expect(await scriptsIn(page)).toContain('backend')
  })
})

test('scripts that take the hook for that of React DevTools do not throw', async ({ chromium, server }) => {
  await chromium.page.goto(await firstCommitPage(server))
  const seen = await chromium.page.evaluate(`{
    const hook = __REACT_DEVTOOLS_GLOBAL_HOOK__
    hook.sub('renderer', () => {})()
    hook.on('renderer', () => {})
    ;[Object.keys(hook._renderers), hook.rendererInterfaces.size, hook.getFiberRoots(1).size]
  }`)
  expect(seen).toEqual([[], 0, 1])
})

test('“Reveal” does so, or says what stands in the way', async ({ chromium, server }) => {
  const { page } = chromium
  const app = await (await fetch(server.appScript('counter', { react: 17, build: 'production' }))).text()
  const html = `<div id="root"></div><script src="${server.route('/app.js', { body: app, headers: { 'access-control-allow-origin': '*' } })}"></script>`
  const far = server.onSecondOrigin(server.page(html))
  const sources = [`${far}?1#part`, `${far}?${'long'.repeat(1000)}`, far, far]
  await page.goto(server.page(sources.map((src) => `<iframe src="${src}"></iframe>`).join('')))
  const { panel, window, selectTab } = await chromium.openDevTools()
  const { frameChooser, rows, button, selected } = drive(panel)

  async function reveal() {
    await rows('Counter #pears').click()
    await expect(panel.locator('.details')).toContainText('Pears')
    await button('Reveal').click()
  }

  await expect(frameChooser.getByRole('option')).toHaveCount(sources.length)
  for (const index of sources.keys()) {
    await frameChooser.selectOption({ index })
    await expect(selected).toHaveCount(0)
    await reveal()
    await expect(window.locator('[role=tab][aria-label=Elements]')).toHaveAttribute('aria-selected', 'true')
    await selectTab('Fiberscope')
  }

  for (const [url, message] of [
    [server.page(html, { 'content-security-policy': 'sandbox allow-scripts' }), /This page is sandboxed/],
    [
      server.page(`${html}<script>function inspect() { document.title = 'called' }</script>`),
      /a global named “inspect”/,
    ],
  ] as const) {
    await page.goto(url)
    await expect(frameChooser).toBeHidden()
    await expect(selected).toHaveCount(0)
    await reveal()
    await expect(panel.getByRole('alert')).toHaveText(message)
    await expect(page).not.toHaveTitle('called')
  }
})

test('the right to inject adds no warning to that of the hook', async ({ chromium }) => {
  const [ours, hookAlone] = await (
    await chromium.background()
  ).evaluate(() => {
    const manifest = chrome.runtime.getManifest()
    const manifests = [manifest, { ...manifest, permissions: ['storage'], host_permissions: [] }]
    return Promise.all(
      manifests.map((each) => chrome.management.getPermissionWarningsByManifest(JSON.stringify(each))),
    )
  })
  expect(ours).toHaveLength(1)
  expect(ours).toEqual(hookAlone)
})
