import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/shared-chromium.ts'
import { startVite } from '../integrations/dev-server.ts'
import { BOTH, expectCounters } from './counter-page.ts'
import { drive } from './panel-driver.ts'

const HOOK = '__REACT_DEVTOOLS_GLOBAL_HOOK__'

test('the extension shares a page with other tools', async ({ chromium, server }) => {
  const { page } = chromium
  await page.goto(server.app('counter'))
  const { panel } = await chromium.openDevTools()
  const { rows, apply, button, searchbox, showTab } = drive(panel)
  const counterAfter = (head: string) =>
    server.page(
      `${head}<div id="root"></div><script type="module" src="${server.appScript('counter')}"></script>`,
    )

  /** The panel hears a commit, and a rule holds through it. */
  async function expectWorking() {
    await apply('Hide', 'Counter:text("Pears: 1")', 0)
    await page.getByText('Pears: 0').click()
    await expect(button('Hide 1 match')).toBeVisible()
    await expectCounters(page, ['Apples'])
    await button('Undo').click()
    await expectCounters(page, BOTH)
  }

  async function visit(url: string) {
    await page.goto('about:blank')
    await expect(searchbox).toBeHidden()
    await page.goto(url)
  }

  async function expectDevToolsWorking() {
    await page.evaluate('connectDevTools()')
    await expect.poll(() => page.evaluate('heardByDevTools.join()')).toContain('Counter')
    await expectWorking()
    // A second root, which the backend can only learn of through the hook.
    await page.evaluate(
      `heardByDevTools.length = 0; root.id = ''; document.body.insertAdjacentHTML('beforeend', '<div id="root"></div>')`,
    )
    await page.addScriptTag({ url: server.appScript('counter', { react: 18 }), type: 'module' })
    await expect.poll(() => page.evaluate('heardByDevTools.join()')).toContain('Counter')
    await searchbox.fill('"Counter"')
    await expect(rows('Counter')).toHaveCount(4)
  }

  await test.step('a strict CSP with Trusted Types', async () => {
    await visit(server.app('counter', { csp: true }))
    await expectWorking()
  })

  await test.step('a page that switches the hook off, or replaces it', async () => {
    for (const code of [
      `${HOOK}.isDisabled = true`,
      `window.${HOOK} = Object.freeze({ isDisabled: true })`,
    ]) {
      await visit(counterAfter(`<script>${code}</script>`))
      await expectWorking()
    }
  })

  await test.step('the overlay', async () => {
    await visit(server.app('counter', { scripts: ['/dist/global.js'] }))
    await page.evaluate('void fiberscope.mountOverlay({ open: true })')
    const overlay = page.getByRole('region', { name: 'Fiberscope' })
    await searchbox.fill('')
    for (const each of [panel, overlay])
      await expect(each.getByRole('treeitem')).toHaveText([/^App/, /^Counter/, /^Counter/])
    await overlay.getByRole('searchbox').fill('#apples')
    await overlay.getByRole('button', { name: 'Hide 1 match' }).click()
    await apply('Hide', '"Counter"', 2)
    await expectCounters(page, [])
    await button('Undo').click()
    await expectCounters(page, ['Pears'])
    await overlay.getByRole('button', { name: 'Undo' }).click()
    await expectCounters(page, BOTH)
  })

  await test.step('react-three-fiber', async () => {
    await visit(server.app('three-scene'))
    await apply('Hide', 'Scene Cube[x>0], Caption', 2)
    await expect(page.getByRole('heading')).toBeHidden()
    await searchbox.fill('Cube#right mesh')
    await rows('mesh').click()
    await showTab('Details')
    await expect(panel.getByText('position')).toBeVisible()
    await button('Reveal').click()
    await expect(panel.getByRole('alert')).toHaveText('It has no element on the page.')
    await button('Undo').click()
    await expect(page.getByRole('heading')).toBeVisible()
  })

  const backend = await (await fetch(server.appScript('devtools-backend'))).text()

  await test.step('React DevTools, after us', async () => {
    await visit(counterAfter(`<script src="${server.route('/backend.js', { body: backend })}"></script>`))
    await expectDevToolsWorking()
  })

  await test.step('React DevTools, before us', async () => {
    const script = await page.addInitScript(`window.wasFirst = !('${HOOK}' in window);\n${backend}`)
    await visit(counterAfter(''))
    expect(await page.evaluate('wasFirst')).toBe(true)
    await expectDevToolsWorking()
    await script.dispose()
  })
})

test('Fast Refresh keeps state, and the panel follows it', async ({ chromium }) => {
  // Inside the project, where React and Vite's plugin resolve.
  await mkdir(projectPath('.cache'), { recursive: true })
  const folder = await mkdtemp(projectPath('.cache', 'refresh-'))
  const app = (more: string) => `import { useState } from 'react'
    function Added() { return <p>Added</p> }
    export default function App() {
      const [count, setCount] = useState(0)
      return <><button onClick={() => setCount(count + 1)}>Count {count}</button>${more}</>
    }`
  const files = {
    'index.html':
      '<link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.jsx"></script>',
    'main.jsx': `import { createRoot } from 'react-dom/client'; import App from './App.jsx'; createRoot(root).render(<App />)`,
    'App.jsx': app(''),
    'vite.config.mjs': `import react from '@vitejs/plugin-react'; export default { plugins: [react()], cacheDir: 'deps' }`,
  }
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text)
  const vite = await startVite(projectPath('node_modules/vite'), folder)
  try {
    const { page } = chromium
    await page.goto(vite.url)
    await page.getByText('Count 0').click()
    const { rows, apply } = drive((await chromium.openDevTools()).panel)
    await apply('Hide', '"Added"', 0)

    await writeFile(join(folder, 'App.jsx'), app('<Added />'))

    await expect(rows('Added')).toHaveAccessibleName(/hidden by its own rule/)
    await expect(page.getByText('Added')).toBeHidden()
    await expect(page.getByRole('button')).toHaveText('Count 1')
    await page.goto('about:blank')
  } finally {
    await vite.stop()
    await rm(folder, { recursive: true })
  }
})
