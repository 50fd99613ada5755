import { expect, test } from '@playwright/test'
import type { FirefoxWithExtension } from '../harness/firefox-devtools.ts'
import type { FirefoxFrame } from '../harness/firefox-frame.ts'
import type { FixtureServer } from '../harness/fixture-server.ts'
import { placeOf } from '../panel/troubled-places.ts'
import { MIXED, serve, withEsbuild } from '../sources/builds.ts'

/** The panel finds names and lines by Firefox's stacks too. The page logs "No customer". */
export async function expectSourcesFound(
  firefox: FirefoxWithExtension,
  panel: FirefoxFrame,
  server: FixtureServer,
) {
  const details = () => panel.evaluate(() => document.querySelector('.details')?.textContent)

  await test.step('names and lines of a minified build', async () => {
    serve(server, await withEsbuild(MIXED))
    await firefox.goto(
      server.page('<div id="root"></div><script type="module" src="/assets/main.js"></script>'),
    )
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Boundary' })
    await expect
      .poll(() => panel.evaluate(() => document.querySelector('[aria-label=Source]')?.textContent))
      .toContain('test/apps/mixed/shell/header.tsx:')
  })

  await test.step('names of nested hooks', async () => {
    await firefox.goto(server.app('hooks'))
    await panel.click('[role=treeitem][aria-label^="Orders,"]')
    await expect
      .poll(() =>
        panel.evaluate(() =>
          [...document.querySelectorAll('.hook-line')].slice(1, 5).map((line) => line.textContent.trim()),
        ),
      )
      .toEqual([
        'useState page: 1',
        'useToggle compact: false Off',
        'useState on: false',
        'useForm form value not known',
      ])
  })

  await test.step('lines of JSX, and of an error', async () => {
    await firefox.goto(server.app('troubled'))
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Chips' })
    await expect
      .poll(details)
      .toMatch(new RegExp(`unique "key".*${placeOf('keyless')}.*Used at test/apps/${placeOf('chips')}`, 's'))
    await firefox.page.click('#root button')
    await panel.click({ css: '[role=treeitem] [data-handle]', name: 'Guard' })
    await expect.poll(details).toMatch(new RegExp(`from Receipt.*No customer.*${placeOf('thrown')}`))
  })
}
