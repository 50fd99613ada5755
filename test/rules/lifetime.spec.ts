import type { Inspector } from '../../src/index.ts'
import { expect, test } from '../harness/test.ts'
import { MODES } from './modes.ts'

declare const app: Inspector
declare const fiberscope: { createInspector(): Inspector }
declare const render: (count: number) => void
declare const unmount: () => void
declare const countAlive: () => number
declare const persist: (ruleSet?: unknown) => string | null

const HIDE_TITLE = { format: 'fiberscope-rules', version: 1, rules: [{ effect: 'hide', query: 'h1' }] }

// A development build of React keeps some unmounted nodes for its own logs.
for (const { name, options } of MODES.slice(2)) {
  test(`unmounted nodes are collected while rules are in force (${name})`, async ({ page, server }) => {
    const alive = async () => (await page.requestGC(), page.evaluate(() => countAlive()))
    await page.goto(server.app('rule-lifetime', options))
    await page.evaluate(() => {
      app.hide(app.findAll('Row')).remove()
      app.isolate('Row#0')
      app.hide({ where: (node) => node.key === '1' })
      app.disable(app.findAll('Row'))
      app.disable('List')
      app.enable('Row#2 button')
      return app.rules.flatMap((rule) => rule.matches).length
    })
    await expect.poll(alive).toBe(9)

    // React itself keeps the props of the render before the last.
    await page.evaluate(() => (render(0), render(0)))
    await expect.poll(alive).toBe(0)
    await page.evaluate(() => render(3))
    await page.evaluate(() => unmount())
    await expect.poll(alive).toBe(0)
  })
}

test('two copies of Fiberscope share the page, and leave in either order', async ({ page, server }) => {
  await page.goto(server.app('rule-lifetime', MODES[0]!.options))
  const before = await page.content()
  for (const first of [0, 1]) {
    const both = await page.evaluateHandle(() => [app, fiberscope.createInspector()])
    await both.evaluate((inspectors) =>
      inspectors.forEach((each) => (each.hide('Row#0'), each.disable('Row'))),
    )
    await both.evaluate((inspectors, index) => inspectors[index]!.reset(), first)
    await expect(page.getByRole('button', { disabled: true })).toHaveCount(2)
    await expect(page.locator('main')).not.toContainText('Row 0')

    await both.evaluate((inspectors, index) => inspectors[1 - index]!.reset(), first)
    expect(await page.content()).toBe(before)
  }
})

test('rules outlast a reload, and hold when storage is full or blocked', async ({ page, server }) => {
  const title = page.locator('h1')
  await page.goto(server.app('rule-lifetime', MODES[3]!.options))
  expect(await page.evaluate((ruleSet) => persist(ruleSet), HIDE_TITLE)).toBeNull()
  await page.reload()
  await expect(title).toBeVisible()
  await page.evaluate(() => persist())
  await expect(title).toBeHidden()

  await page.reload()
  await page.evaluate(() => {
    sessionStorage.clear()
    for (let size = 2 ** 23, key = 0; size >= 1;) {
      try {
        sessionStorage.setItem(`${key++}`, 'x'.repeat(size))
      } catch {
        size /= 2
      }
    }
  })
  expect(await page.evaluate((ruleSet) => persist(ruleSet), HIDE_TITLE)).toMatch(/not be saved.*quota/)
  await expect(title).toBeHidden()

  // A sandbox with no origin has no storage, and may load a module only from a server that allows it.
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch()
    await route.fulfill({ response, headers: { ...response.headers(), 'access-control-allow-origin': '*' } })
  })
  const src = server.appScript('rule-lifetime', { build: 'production' })
  const html = `<div id="root"></div><script type="module" src="${src}"></script>`
  await page.goto(server.page(html, { 'content-security-policy': 'sandbox allow-scripts' }))
  expect(await page.evaluate((ruleSet) => persist(ruleSet), HIDE_TITLE)).toMatch(/not be saved.*sandboxed/)
  await expect(title).toHaveText('List')
  await expect(title).toBeHidden()
})
