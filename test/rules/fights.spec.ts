import { expect, test } from '../harness/test.ts'
import { MODES } from './modes.ts'

declare const playAll: (inShadow: boolean) => Promise<Record<string, string[]>>

for (const { name, options } of MODES) {
  test(`rules hold in every frame while the app fights back (${name})`, async ({ page, server }) => {
    await page.goto(server.app('rule-fights', options))
    expect(await page.evaluate(() => playAll(false))).toEqual({})
  })
}

// Neither the shadow root nor the policy has a code path that depends on the build.
for (const { name, options } of [MODES[1]!, MODES[2]!]) {
  test(`rules hold in a shadow root under a strict CSP (${name})`, async ({ page, server }) => {
    await page.goto(server.app('rule-fights', { ...options, csp: true }))
    expect(await page.evaluate(() => playAll(true))).toEqual({})
  })
}
