// @vitest-environment node
import { expect, test } from 'vitest'
import loader from '../../src/integrations/loader.ts'

const SOURCE = 'export const Theme = createContext()\n'
const load = (context: object) =>
  new Promise<string>((resolve) =>
    loader.call(
      { resourcePath: '/app/theme.js', async: () => (_, code) => resolve(code), ...context },
      SOURCE,
    ),
  )

test.each([
  { _module: { type: 'asset/source' } },
  { _module: { type: 'asset/resource' } },
  { resourceQuery: '?raw' },
  { resourceQuery: '?v=1&url' },
])('a file that is not imported as code stays as it is: %j', async (context) => {
  expect(await load(context)).toBe(SOURCE)
})

test('a module with another query is annotated', async () => {
  expect(await load({ _module: { type: 'javascript/auto' }, resourceQuery: '?split=drawer' })).toContain(
    '"Theme"',
  )
})
