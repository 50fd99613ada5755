import { expect, test } from '../harness/test.ts'
import { MODES } from './modes.ts'

declare const hydrate: (effect: string | null) => Promise<Record<string, unknown>>

// React's hydration warnings are console errors, which fail any test.
for (const { name, options } of MODES) {
  test(`rules cover streamed HTML as it hydrates, with no warning (${name})`, async ({ page, server }) => {
    const run = async (effect: string | null) => {
      await page.goto(server.app('rule-hydration', options))
      return page.evaluate((each) => hydrate(each), effect)
    }
    const plain = await run(null)
    expect(plain).toMatchObject({ uncovered: ['late', 'shell', 'streamed'], isShown: true })

    expect(await run('hide')).toEqual({ ...plain, uncovered: [] })
    expect(await run('disable')).toEqual({ ...plain, uncovered: [], isStreamedDisabled: true })
  })
}
