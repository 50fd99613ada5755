// Compares a minified build with the development build, node by node. docs/performance.md has the figures.
import type { Page } from '@playwright/test'
import { expect, test } from '../harness/test.ts'
import { MIXED, serve, withEsbuild, withoutSourceText, withVite, withWebpack } from './builds.ts'
import { GLOBAL, namesIn, open, recover, sourceOf } from './inspected.ts'

test.use({ hasMaps: true })

const MADE_UP = /^(?:Anonymous$|Context\.|Styled\()/

/** A number for the type of each component, in tree order. Read from React's own objects, not through Fiberscope. */
function typesIn(page: Page): Promise<number[]> {
  return page.evaluate(() => {
    const [MEMO, COMPONENT_TAGS] = [14, [0, 1, 9, 10, 11, 12, 13, 14, 15]]
    const types: unknown[] = []
    const visit = (parent: any) => {
      for (let fiber = parent.child; fiber; fiber = fiber.sibling) {
        if (COMPONENT_TAGS.includes(fiber.tag) && parent.tag !== MEMO) types.push(fiber.elementType)
        visit(fiber)
      }
    }
    const root = Object.entries(document.querySelector('#root')!).find(([key]) => key.startsWith('__reactC'))!
    visit(root[1].stateNode.current)
    return types.map((type) => types.indexOf(type))
  })
}

/** Each component's name as React has it, and as it is once the JSX that React recorded has been followed. */
async function developmentNames(page: Page, url: string): Promise<[string, string][]> {
  await open(page, url)
  const names = await namesIn(page)
  expect(await recover(page)).toEqual([])
  return (await namesIn(page)).map((recovered, index) => [names[index]!, recovered])
}

async function compare(page: Page, url: string, development: [string, string][]) {
  await open(page, url)
  const builtNames = await namesIn(page)
  expect(await recover(page)).toEqual([])
  const [names, types] = [await namesIn(page), await typesIn(page)]
  expect([names.length, types.length]).toEqual([development.length, development.length])

  const all = [...new Set(types)].map((index) => {
    const [[expected, variable], name, built] = [development[index]!, names[index]!, builtNames[index]!]
    // A name such as `Anonymous` or `Context.Provider` gives way to that of the variable. So does a slip of MUI's.
    const isRight =
      name === expected ||
      (name === variable && (MADE_UP.test(expected) || (expected === 'Grid' && name === 'Stack')))
    return { expected, name, isRight, isWrong: !isRight && name !== built }
  })
  const missed = all.filter(({ isRight }) => !isRight).map(({ expected }) => expected)
  if (process.env.FIGURES)
    console.log(
      `${test.info().title}: ${all.length - missed.length} of ${all.length}; not ${missed.join(' ')}`,
    )
  return { all: 1 - missed.length / all.length, wrong: all.filter(({ isWrong }) => isWrong) }
}

test('the demo, minified by Vite', async ({ page, server }) => {
  const development = await developmentNames(page, server.demo(GLOBAL))
  const files = await withVite('demo/main.tsx')
  const full = await compare(page, serve(server, files), development)
  expect(full.wrong).toEqual([])
  expect(full.all).toBeGreaterThanOrEqual(0.97)

  const bare = await compare(page, serve(server, withoutSourceText(files)), development)
  expect(bare.wrong).toEqual([])
  expect(bare.all).toBeGreaterThanOrEqual(0.5)
})

test('the MUI gallery, minified by esbuild', async ({ page, server }) => {
  const development = await developmentNames(page, server.app('mui-gallery', GLOBAL))
  const url = serve(server, await withEsbuild('test/apps/mui-gallery.tsx'))
  const { all, wrong } = await compare(page, url, development)
  expect(wrong).toEqual([])
  expect(all).toBeGreaterThanOrEqual(0.97)
  expect((await sourceOf(page, 'MuiTabRoot'))?.file).toBe('node_modules/@mui/material/Tab/Tab.mjs')
  expect((await sourceOf(page, 'CancelIcon'))?.file).toMatch(/svg-icons\/Cancel\.mjs$/)
})

test('no lookalike gets the name of another, and the details say why one has none', async ({
  page,
  server,
}) => {
  const development = await developmentNames(page, server.app('lookalikes', GLOBAL))
  const url = serve(server, await withEsbuild('test/apps/lookalikes.tsx'))
  expect((await compare(page, url, development)).wrong).toEqual([])

  const namesOf = (query: string) => page.evaluate((text) => app.findAll(text).map(({ name }) => name), query)
  expect(await namesOf('Nested *')).toEqual([
    'OuterContext.Provider',
    'InnerContext.Provider',
    'InnerContext.Consumer',
  ])
  expect(await namesOf('OwnIcon > *')).toEqual(['SpinnerIcon'])
  expect(await namesOf('InsideOut *')).toEqual(['LateContext.Provider', 'EarlyContext.Provider'])
  expect(await namesOf('Pills > *, section > /^(Restyled|Chosen|Spinner)/')).toEqual([
    'ChosenInDevelopment',
    'Restyled',
    'ChosenName',
    'SpinnerIcon',
  ])
  expect(await namesOf('OwnSlots /^(Unnamed|Own|MuiSlider(?!Mark))/')).toEqual([
    'MuiSliderRoot',
    'UnnamedRail',
    'MuiSliderTrack',
    'OwnThumb',
  ])
  expect(await sourceOf(page, 'ChosenInDevelopment')).toMatchObject({
    file: 'test/apps/lookalikes/parts.tsx',
    line: 19,
  })
  expect(await sourceOf(page, 'Unnamed > Context.Provider')).toMatchObject({
    file: 'test/apps/lookalikes/contexts.ts',
    line: 16,
  })

  // Saved rules have the maps read on the next load only if they are marked.
  const saved = await page.evaluate(() => {
    for (const query of ['MuiSliderRoot', 'InnerContext.Provider', 'SpinnerIcon', 'ChosenName'])
      app.hide(query)
    return app.exportRules()
  })
  expect(saved.rules.map((rule) => rule.sourceNames)).toEqual([true, true, true, undefined])

  await page.evaluate(() => void fiberscope.mountOverlay({ open: true }))
  const source = page.getByRole('group', { name: 'Source', exact: true })
  for (const [query, text] of [
    ['MuiSliderRoot', 'Built as Styled(span)'],
    ['EitherPart > *', 'Styled components share one function'],
    ['SpinnerIcon', 'this is inferred'],
    ['OuterContext.Provider', 'Built as Context.Provider'],
    ['WithRenderProp > * > *', 'A context has no function'],
  ]) {
    await page.getByRole('searchbox').fill(`${query}:nth(1)`)
    await expect(async () => {
      await page.locator('[data-match]').dispatchEvent('click')
      const more = source.getByRole('button', { name: 'All locations', expanded: false })
      if (await more.count()) await more.click({ timeout: 2000 })
      await expect(source).toContainText(text!, { timeout: 2000 })
    }).toPass()
  }
})

for (const [tool, build] of Object.entries({ Vite: withVite, esbuild: withEsbuild, webpack: withWebpack })) {
  test(`the mixed fixture, minified by ${tool}`, async ({ page, server }) => {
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
