import { BUILDS, expect, REACT_VERSIONS, test } from '../harness/test.ts'

declare const fiberscope: typeof import('../../src/index.ts')
declare const dropFirstRow: () => void
declare const held: WeakRef<object>[]

const GLOBAL = '/dist/global.js'

for (const react of REACT_VERSIONS) {
  test(`reads React ${react} in both builds, with the hook first and late`, async ({ page, server }) => {
    for (const build of BUILDS) {
      for (const isFirst of [true, false]) {
        await page.goto(server.app('counter', { react, build, scripts: isFirst ? [GLOBAL] : [] }))
        await page.getByText('Pears: 0').click()
        if (!isFirst) await page.addScriptTag({ url: GLOBAL })
        const found = await page.evaluate(() => {
          const app = fiberscope.createInspector()
          const outline = Array.from(app.walk(), ({ name, depth }) => `${name}:${depth}`).join(' ')
          return [outline, app.find('Counter:text(": 1")')?.id]
        })
        expect(found, `${build}, hook ${isFirst ? 'first' : 'late'}`).toEqual([
          'App:0 main:1 h1:1 Counter:1 button:2 Counter:1 button:2',
          'pears',
        ])
      }
    }
  })
}

for (const react of [16, 19] as const) {
  test(`holds 2,000 levels and 50,000 siblings on React ${react}`, async ({ page, server }) => {
    await page.goto(server.app('extremes', { react, build: 'production', scripts: [GLOBAL] }))
    const facts = await page.evaluate(() => {
      const app = fiberscope.createInspector()
      const bottom = app.fromElement(document.querySelector('p'))!
      const rows = app.findAll('Rows > Row')
      const counts = [[...app.walk()].length, [...app.walk({ order: 'breadth' })].length]
      dropFirstRow()
      const list = app.find('Rows')!
      return {
        counts,
        depth: bottom.depth,
        holders: app.findAll('Level:has(p):text(Bottom)').length,
        topElement: app.find('Level')!.elements[0]!.localName,
        selector: bottom.parent!.selector,
        mounted: rows.filter((row) => row.mounted && row.parent === list).length,
        isSame: list.children.every((row, index) => row === rows[index + 1]),
      }
    })
    expect(facts).toEqual({
      counts: [52_002, 52_002],
      depth: 2000,
      holders: 2000,
      topElement: 'p',
      selector: 'Level:nth(2000)',
      mounted: 49_999,
      isSame: true,
    })
  })
}

test("a form's controls, named like DOM properties, mislead nothing", async ({ page, server }) => {
  await page.goto(server.app('lifetimes', { scripts: [GLOBAL] }))
  const found = await page.evaluate(() => {
    const form = document.querySelector('form')!
    const app = fiberscope.createInspector({ root: document.body })
    return [app.fromElement(form)?.name, app.find('Editor')!.elements[0] === form, app.find('Inner')?.depth]
  })
  expect(found).toEqual(['form', true, 0])
})

for (const isFirst of [true, false]) {
  test(`keeps nothing unmounted alive, with the hook ${isFirst ? 'first' : 'late'}`, async ({
    page,
    server,
  }) => {
    await page.goto(server.app('lifetimes', { build: 'production', scripts: isFirst ? [GLOBAL] : [] }))
    if (!isFirst) await page.addScriptTag({ url: GLOBAL })
    const app = await page.evaluateHandle(() => fiberscope.createInspector())
    const count = () =>
      app.evaluate((own) => own.findAll('Payload:has(hr)').filter((node) => node.selector).length)
    await app.evaluate((own) => void own.hide('Absent'))
    expect(await count()).toBe(41)

    await page.evaluate('dropPayloads()')
    const alive = async () => {
      await page.requestGC()
      return page.evaluate(() => held.filter((reference) => reference.deref()).length)
    }
    await expect.poll(alive).toBe(0)
    expect(await count()).toBe(0)
  })
}

test('React DevTools works too, whichever of the two loads first', async ({ page, server }) => {
  for (const url of [
    server.app('with-devtools', { scripts: [GLOBAL] }),
    `${server.app('with-devtools')}#between`,
  ]) {
    await page.goto(url)
    await page.getByText('Pears: 0').waitFor()
    await page.addScriptTag({ url: GLOBAL })
    const facts = await page.evaluate(() => ({
      theirRoots: (globalThis as any).__REACT_DEVTOOLS_GLOBAL_HOOK__.getFiberRoots(1).size,
      matches: fiberscope.createInspector().hide('Counter:text(": 1")').matches.length,
    }))
    expect(facts, url).toEqual({ theirRoots: 1, matches: 0 })
    await page.getByText('Pears: 0').click()
    await expect(page.getByText('Pears: 1')).toBeHidden()
    await expect(page.getByText('Pears: 1')).toBeAttached()
  }
})

test('every element that React rendered in a real app is a node, once', async ({ page, server }) => {
  for (const url of [server.demo({ build: 'production' }), server.swagger()]) {
    await page.goto(url)
    await page.locator('tbody tr, .opblock').first().waitFor()
    await page.addScriptTag({ url: GLOBAL })
    const facts = await page.evaluate(() => {
      const app = fiberscope.createInspector()
      const rendered = [...document.querySelectorAll('*')].filter((element) =>
        Object.keys(element).some((key) => key.startsWith('__reactFiber$')),
      )
      const nodes = app.findAll(':kind(element)')
      return {
        isLarge: rendered.length > 50,
        surplus: nodes.length - rendered.length,
        strays: nodes.filter((node) => app.fromElement(node.elements[0]!) !== node).length,
        misnamed: app.findAll('*').filter((node, at) => at % 10 === 0 && app.find(node.selector) !== node)
          .length,
      }
    })
    expect(facts, url).toEqual({ isLarge: true, surplus: 0, strays: 0, misnamed: 0 })
  }
})
