import { expect, test } from '../harness/test.ts'
import { drive } from './panel-driver.ts'

test.use({ hasMaps: true })

/** Notes each timer, observer and request that a script of the extension starts among the page's globals. */
function spy() {
  const started: string[] = []
  Object.assign(window, { started })
  const names =
    'setTimeout setInterval requestAnimationFrame requestIdleCallback fetch XMLHttpRequest WebSocket ' +
    'MutationObserver ResizeObserver IntersectionObserver PerformanceObserver'
  for (const name of names.split(' ')) {
    const note = () => new Error().stack!.includes('chrome-extension:') && started.push(name)
    const spied = new Proxy(Reflect.get(window, name), {
      apply: (target, _, parameters) => (note(), Reflect.apply(target, window, parameters)),
      construct: (target, parameters) => (note(), Reflect.construct(target, parameters)),
    })
    Reflect.set(window, name, spied)
  }
}

test('the extension is quiet until it is asked, and again afterwards', async ({ chromium, server }) => {
  const { page, context } = chromium
  const [logged, requested]: string[][] = [[], []]
  context.on('console', (message) => logged.push(message.text()))
  context.on('request', (request) => requested.push(new URL(request.url()).pathname))
  const background = await chromium.background()
  await background.evaluate(() => {
    const heard: unknown[] = []
    Object.assign(globalThis, { heard })
    chrome.runtime.onMessage.addListener((message) => void heard.push(message))
  })
  await page.addInitScript(spy)
  const session = await context.newCDPSession(page)
  await session.send('Profiler.enable')

  /** How many calls the extension's scripts make in the page for one key press. */
  async function callsForOneUpdate(): Promise<number> {
    await session.send('Profiler.startPreciseCoverage', { callCount: true })
    await page.getByLabel('Company').press('x')
    const { result } = await session.send('Profiler.takePreciseCoverage')
    await session.send('Profiler.stopPreciseCoverage')
    const functions = result.flatMap((script) =>
      script.url.startsWith('chrome-extension:') ? script.functions : [],
    )
    return functions.reduce((sum, { ranges }) => sum + ranges[0]!.count, 0)
  }

  await page.goto(server.demo({ build: 'production' }))
  await page.getByLabel('Company').focus()
  const quietCalls = await callsForOneUpdate()

  // The hook hears each commit. A walk would take a call or more for each of the demo's thousand fibers.
  expect(quietCalls).toBeGreaterThan(0)
  expect(quietCalls).toBeLessThan(30)
  expect(await page.evaluate('started')).toEqual([])
  expect(await page.evaluate(() => sessionStorage.length + localStorage.length)).toBe(0)
  expect(await background.evaluate('heard')).toEqual([])
  expect(logged).toEqual([])
  expect(requested.filter((path) => !/^\/(demo$|favicon|bundles\/demo\/.*\.js$)/.test(path))).toEqual([])

  const devTools = await chromium.openDevTools()
  await drive(devTools.panel).apply('Hide', '#promo', 1)
  await drive(devTools.panel).button('Undo').click()
  await expect(page.locator('[data-banner=promo]')).toBeVisible()
  // Which shows that the spies can see us.
  expect(await page.evaluate('started')).not.toEqual([])
  expect(await background.evaluate('heard')).not.toEqual([])
  expect(await callsForOneUpdate()).toBeGreaterThan(30)
  await devTools.close()

  await expect.poll(callsForOneUpdate).toBeLessThan(30)
})
