import matchers from '../../src/integrations/matchers.ts'
import { recordRenders } from '../../src/integrations/playwright/index.ts'
import { expect as plainExpect, test } from '../harness/test.ts'

const expect = plainExpect.extend(matchers)

test('the matchers find loops through fetch and XHR, with their lines on a minified build', async ({
  page,
  server,
}) => {
  server.hasMaps = true
  const visit = async () => {
    await page.goto(server.app('fetch-loops', { build: 'production', minify: true }))
    await page.waitForFunction('document.querySelector("output")?.textContent > 30')
  }
  const recording = await recordRenders(page, visit, { sourceNames: true })

  const loops = recording.findings().filter(({ kind }) => kind === 'effect-loop')
  expect(loops.map(({ name, source }) => `${name} ${source?.line}`).sort()).toEqual(['ByFetch 7', 'ByXhr 19'])
  expect(recording.effects('ByFetch')[1]).toMatchObject({ changed: ['options'], source: { line: 8 } })
  expect(recording.effects('Legacy')).toMatchObject([{ hook: 'componentDidMount', source: { line: 41 } }])
  expect(recording).toHaveNoEffectLoops('Poll')
  expect(recording).toHaveRunEffects('Poll', { atLeast: 30 })
  expect(() => expect(recording).toHaveNoEffectLoops('ByFetch')).toThrow(
    /after a wait that an effect began.*fetch-loops.tsx:11/,
  )
  expect(await page.evaluate('[fetch, setTimeout].map(String).join()')).toMatch(
    /function fetch\(.*function setTimeout\(/s,
  )
})

test('updates are recorded beside React DevTools', async ({ page, server }) => {
  await page.goto(server.app('with-devtools'))
  await page.getByText('Pears: 0').waitFor()
  const recording = await recordRenders(page, () => page.getByText('Pears: 0').click())
  await expect(page.getByText('Pears: 1')).toBeVisible()
  expect(recording.updates()).toMatchObject([{ name: 'Counter', before: '0', after: '1', from: 'event' }])
})
