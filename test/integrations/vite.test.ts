// @vitest-environment node
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { resolveConfig } from 'vite'
import { afterAll, expect, test, vi } from 'vitest'
import { editorRedirect } from '../../src/integrations/vite/editor-redirect.ts'
import fiberscope from '../../src/integrations/vite/index.ts'

const folder = mkdtempSync(join(tmpdir(), 'fiberscope-'))
for (const path of ['web/src/App.tsx', 'web/shop/Cart.tsx', 'ui/Button.tsx', 'node_modules/kit/Card.js']) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), '')
}
afterAll(() => rmSync(folder, { recursive: true }))

/** The status that the middleware answers with, or the URL that it passes on. */
function ask(url: string, method = 'POST') {
  const request = { url, method }
  let outcome: unknown
  const response = { writeHead: (status: number) => ({ end: () => (outcome = status) }) }
  const next = () => (outcome = decodeURIComponent(request.url))
  editorRedirect({ root: join(folder, 'web'), base: '/shop/' })(request as any, response as any, next)
  return outcome
}

test.each([
  ['src/App.tsx', 'web/src/App.tsx'],
  ['shop/src/App.tsx', 'web/src/App.tsx'],
  ['shop/Cart.tsx', 'web/shop/Cart.tsx'],
  [`${folder}/ui/Button.tsx`, 'ui/Button.tsx'],
  [`shop/@fs${folder}/ui/Button.tsx`, 'ui/Button.tsx'],
  ['node_modules/kit/Card.js', 'node_modules/kit/Card.js'],
])('the editor is sent the file on disk, case %#', (file, path) => {
  expect(ask(`/shop/__fiberscope/open?${new URLSearchParams({ file, line: '3', column: '7' })}`)).toBe(
    `/shop/__open-in-editor?file=${join(folder, path)}:3:7`,
  )
})

test('what is not a file is refused, and other requests pass untouched', () => {
  for (const file of ['', 'src', 'src/Gone.tsx', 'ui/Button.tsx', '%00'])
    expect(ask(`/shop/__fiberscope/open?file=${file}`)).toBe(404)
  expect(ask('/shop/api')).toBe('/shop/api')
  expect(ask('/shop/__fiberscope/open?file=src/App.tsx', 'GET')).toBe(
    '/shop/__fiberscope/open?file=src/App.tsx',
  )
})

test('the plugin applies to the dev server, and not to a build or to Vitest', async () => {
  const applies = async (command: 'serve' | 'build') => {
    const { plugins } = await resolveConfig(
      { configFile: false, root: folder, plugins: [fiberscope()] },
      command,
    )
    return plugins.some(({ name }) => name === 'fiberscope')
  }
  expect(await applies('serve')).toBe(false)

  vi.stubEnv('VITEST', undefined)
  expect([await applies('serve'), await applies('build')]).toEqual([true, false])
  vi.unstubAllEnvs()
})
