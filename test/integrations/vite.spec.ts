import { cp, mkdir, mkdtemp, readFile, realpath, rename, rm, symlink, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { startVite, type DevServer } from './dev-server.ts'

let folder: string
let vite: DevServer

test.describe.configure({ mode: 'default' })

// The root is not the working directory and the base is not "/", as either can spoil a path.
test.beforeAll(async () => {
  folder = await realpath(await mkdtemp(join(tmpdir(), 'fiberscope vite ')))
  await cp(projectPath('test/package/consumer'), join(folder, 'web'), { recursive: true })
  await mkdir(join(folder, 'node_modules/@vitejs'), { recursive: true })
  for (const name of ['react', 'react-dom', '@vitejs/plugin-react'])
    await symlink(projectPath('node_modules', name), join(folder, 'node_modules', name))
  await symlink(projectPath(), join(folder, 'node_modules/fiberscope'))
  await writeFile(
    join(folder, 'vite.config.mjs'),
    `import react from '@vitejs/plugin-react'
    import fiberscope from 'fiberscope/vite'
    export default { root: 'web', base: '/shop/', plugins: [fiberscope({ open: true }), react()] }`,
  )
  await writeFile(join(folder, 'package.json'), '{}')
  await writeFile(join(folder, 'editor'), '#!/bin/sh\nprintf "%s\\n" "$@" >> "$0.log"\n', { mode: 0o755 })
  await writeFile(join(folder, 'editor.log'), '')
  vite = await startVite(projectPath('node_modules/vite'), folder, [], {
    LAUNCH_EDITOR: join(folder, 'editor'),
  })
})

test.afterAll(async () => {
  await vite?.stop()
  await rm(folder, { recursive: true, force: true })
})

const row = (page: Page, name: string) => page.getByRole('treeitem').filter({ hasText: name }).first()
const sourceLink = (page: Page) => page.getByRole('group', { name: 'Source' }).getByRole('button').first()

test('a source location opens in the editor, also from a page that another server wrote', async ({
  page,
  server,
}) => {
  const backEnd = server.page(`<div id="root"></div>
    <script type="module">
      import { injectIntoGlobalHook } from '${vite.url}@react-refresh'
      injectIntoGlobalHook(window)
      window.$RefreshReg$ = () => {}
      window.$RefreshSig$ = () => (type) => type
    </script>
    <script type="module" src="${vite.url}@vite/client"></script>
    <script type="module" src="${vite.url}src/main.tsx"></script>`)
  const opened = async () => (await readFile(join(folder, 'editor.log'), 'utf8')).split('\n')

  for (const [url, name, line] of [
    [vite.url, 'Banner', 3],
    [backEnd, 'Row', 11],
  ] as const) {
    await writeFile(join(folder, 'editor.log'), '')
    await page.goto(url)
    await row(page, name).click()
    await expect(sourceLink(page)).toContainText(`src/App.tsx:${line}`)
    await sourceLink(page).click()

    await expect
      .poll(opened)
      .toEqual([join(folder, 'web/src/App.tsx'), `${line}`, expect.stringMatching(/^\d+$/), ''])
  }
})

test('the panel says so when the file is not there', async ({ page, pageErrors }) => {
  pageErrors.allow(/404/)
  await page.route('**/__fiberscope/open?*', (route) =>
    route.continue({ url: route.request().url().replace('App', 'Gone') }),
  )
  await page.goto(vite.url)
  await row(page, 'Banner').click()
  await sourceLink(page).click()

  await expect(page.getByText(/Cannot open the editor: the dev server has no file/)).toBeVisible()
})

test('Fast Refresh keeps state, while the tree and the rules follow it', async ({ page }) => {
  await page.goto(vite.url)
  await page.getByText('Refund 41').click()
  await page.getByRole('searchbox').fill('Banner, Notice')
  await expect(page.getByText('1 match')).toBeVisible()
  await page.getByRole('button', { name: /^Hide/ }).first().click()
  await expect(page.getByText('Half price')).toBeHidden()

  const file = join(folder, 'web/src/App.tsx')
  const edited = (await readFile(file, 'utf8')).replace('</ul>', '</ul><Notice />')
  // In one step, so that Vite never reads it half written.
  await writeFile(join(folder, 'edited'), `${edited}\nfunction Notice() { return <p>Closed today</p> }`)
  await rename(join(folder, 'edited'), file)

  await expect(row(page, 'Notice')).toBeVisible()
  await expect(page.getByText('Closed today')).toBeAttached()
  await expect(page.getByText('Closed today')).toBeHidden()
  await expect(page.locator('#root li').first()).toContainText('refunded')
})
