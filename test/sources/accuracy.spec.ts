// Compares a minified build with the development build, node by node. docs/names.md has the figures.
import type { Page } from '@playwright/test'
import { expect, test } from '../harness/test.ts'
import { MIXED, serve, withEsbuild, withoutSourceText, withVite, withWebpack } from './builds.ts'
import { GLOBAL, namesIn, open, recover } from './inspected.ts'

/** `const Price = memo(() => …)` has no name as it runs, even in development. */
const ANONYMOUS_IN_DEVELOPMENT = new Set(['Price', 'Search', 'Icon'])

/** Read from React's own objects, not through Fiberscope. */
function displayNamesIn(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const names: string[] = []
    const root = Object.entries(document.querySelector('#root')!).find(([key]) => key.startsWith('__reactC'))!
    for (let pending = [root[1].stateNode.current], fiber; (fiber = pending.pop());) {
      pending.push(...[fiber.child, fiber.sibling].filter(Boolean))
      const name = fiber.elementType?.displayName
      if (name) names.push(name, `${name}.Provider`)
    }
    return names
  })
}

async function developmentNames(page: Page, url: string) {
  await open(page, url)
  return { names: await namesIn(page), displayNames: new Set(await displayNamesIn(page)) }
}

/** One entry for each type, which is taken to be a pair of a development name and a built name. */
async function compare(page: Page, url: string, development: Awaited<ReturnType<typeof developmentNames>>) {
  await open(page, url)
  const builtNames = await namesIn(page)
  const keptDisplayNames = new Set(await displayNamesIn(page))
  expect(await recover(page)).toEqual([])
  const names = await namesIn(page)
  expect(names).toHaveLength(development.names.length)

  const types = new Map(
    development.names.map((expected, index) => {
      const [name, built] = [names[index]!, builtNames[index]!]
      const isRight =
        expected === 'Anonymous' && name !== built ? ANONYMOUS_IN_DEVELOPMENT.has(name) : name === expected
      // The production build leaves out this displayName or has another, which then wins.
      const isLost = development.displayNames.has(expected) && !keptDisplayNames.has(expected)
      return [
        `${expected} ${built} ${name}`,
        { expected, name, isRight, isLost, isWrong: !isRight && name !== built },
      ]
    }),
  )
  const all = [...types.values()]
  const inReach = all.filter(({ isLost }) => !isLost)
  const right = (list: typeof all) => list.filter(({ isRight }) => isRight).length
  const figures = `${right(all)} of ${all.length}; without development-only displayNames ${right(inReach)} of ${inReach.length}`
  if (process.env.FIGURES) console.log(`${test.info().title}: ${figures}`)
  return {
    all: right(all) / all.length,
    inReach: right(inReach) / inReach.length,
    wrong: all.filter(({ isWrong }) => isWrong),
  }
}

test('the demo, minified by Vite', async ({ page, server }) => {
  const development = await developmentNames(page, server.demo(GLOBAL))
  const files = await withVite('demo/main.tsx')
  const full = await compare(page, serve(server, files), development)
  expect(full.wrong).toEqual([])
  expect(full.inReach).toBeGreaterThanOrEqual(0.95)

  const bare = await compare(page, serve(server, withoutSourceText(files)), development)
  // The icon's function is called Component, and only the source's text tells of its displayName.
  expect(bare.wrong).toMatchObject([{ expected: 'ArrowDropDownIcon', name: 'Component' }])
  expect(bare.inReach).toBeGreaterThanOrEqual(0.9)
})

for (const [tool, build] of Object.entries({ Vite: withVite, esbuild: withEsbuild, webpack: withWebpack })) {
  test(`the mixed fixture, minified by ${tool}`, async ({ page, server }) => {
    test.slow(tool === 'webpack', 'terser takes its time over react-dom')
    const development = await developmentNames(page, server.app('mixed', GLOBAL))
    const files = await build(MIXED)
    expect(await compare(page, serve(server, files), development)).toMatchObject({ all: 1, wrong: [] })
    expect(await page.evaluate(() => app.findAll('Title, Basket').map((node) => node.source))).toMatchObject([
      { file: 'test/apps/mixed/shell/header.tsx', line: 9 },
      { file: 'test/apps/mixed/shell/sidebar.tsx', line: 8 },
      { file: 'test/apps/mixed/checkout/basket.tsx', line: 3 },
    ])
    expect(await page.evaluate(() => app.find(':extends(BaseField)')?.name)).toBe('CouponField')

    // A chunk that loads later is looked up with no further call.
    await page.getByRole('button', { name: 'Pay' }).click()
    await expect.poll(() => page.evaluate(() => app.find('Receipt > ReceiptLine')?.source?.line)).toBe(1)

    const bare = await compare(page, serve(server, withoutSourceText(files)), development)
    expect(bare.wrong).toEqual([])
    expect(bare.all).toBeGreaterThanOrEqual(0.75)
  })
}

test('Swagger UI gains no name, even if its script is made to name its map', async ({ page, server }) => {
  await open(page, server.swagger(GLOBAL))
  expect(await recover(page)).toEqual(['swagger-ui-bundle.js names no source map.'])

  const script = await (await page.request.get(`${server.origin}/swagger/swagger-ui-bundle.js`)).text()
  server.route('/swagger/swagger-ui-bundle.js', {
    body: `${script}\n//# sourceMappingURL=swagger-ui-bundle.js.map`,
  })
  await open(page, server.swagger(GLOBAL))
  const before = await namesIn(page)
  expect(await recover(page)).toEqual(['The source map of swagger-ui-bundle.js does not fit the script.'])
  expect(await namesIn(page)).toEqual(before)
  expect(await page.evaluate(() => app.findAll({ where: (node) => node.source !== null }).length)).toBe(0)
})
