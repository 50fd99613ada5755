import { mkdtemp, readFile, realpath, rename, rm, symlink, writeFile, mkdir } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import react from '@vitejs/plugin-react'
import { createServer } from 'vite'
import { projectPath } from '../harness/project-path.ts'
import { expect, REACT_VERSIONS, test } from '../harness/test.ts'
import { serve, withNodeEnv, withWebpack } from './builds.ts'
import { GLOBAL, namesIn, open, recover, sourceOf } from './inspected.ts'

test.use({ hasMaps: true })

const TWINS = { file: 'test/apps/twins.tsx', line: 10 }

test('each React gives locations in development', async ({ page, server }) => {
  for (const version of REACT_VERSIONS) {
    await open(page, server.app('twins', { ...GLOBAL, react: version }))
    const before = await namesIn(page)
    expect(await sourceOf(page, 'Twins')).toBeNull()
    await recover(page)
    expect(await sourceOf(page, 'Twins'), `React ${version}`).toEqual({ ...TWINS, column: 1 })
    expect(await sourceOf(page, 'main')).toBeNull()
    expect(await namesIn(page)).toEqual(before)
  }
})

test('Server Components have the locations of their functions', async ({ page, server }) => {
  await open(page, server.app('shop', GLOBAL))
  await page.getByText('Very fresh').waitFor()
  await recover(page)
  const lines = (await readFile(projectPath('test/apps/shop.server.tsx'), 'utf8')).split('\n')
  for (const name of ['Shop', 'Layout', 'Product', 'Notes', 'Note', 'Reviews']) {
    const line = lines.findIndex((text) => text.includes(`function ${name}(`)) + 1
    expect(await sourceOf(page, name), name).toEqual({ file: 'test/apps/shop.server.tsx', line, column: 1 })
  }
})

test('webpack gives locations in development', async ({ page, server }) => {
  for (const devtool of ['eval-source-map', 'cheap-module-source-map', 'eval']) {
    await open(page, serve(server, await withWebpack(TWINS.file, { mode: 'development', devtool })))
    expect(await recover(page)).toEqual([])
    expect(await page.evaluate(() => app.find(':file(apps/twins.tsx)')?.name), devtool).toBe('Twins')
    // Plain `eval` names the file, and knows no lines.
    expect(await sourceOf(page, 'Twins'), devtool).toEqual(
      devtool === 'eval' ? null : expect.objectContaining(TWINS),
    )
  }
})

test('the Vite dev server gives locations, after a hot update too', ({ page }) =>
  withNodeEnv('development', () => editOnDevServer(page)))

async function editOnDevServer(page: Page): Promise<void> {
  const root = await realpath(await mkdtemp(join(tmpdir(), 'fiberscope-vite-')))
  // Were Vite to see a half-written file, it would reload the page.
  const write = async (path: string, text: string) => {
    await writeFile(join(root, 'draft'), text)
    await rename(join(root, 'draft'), join(root, path))
  }
  const source = `import { memo, useId } from 'react'
import { Star } from 'lucide-react'; import { Cart } from './cart.ts'; import { observer } from 'mobx-react-lite'
const Price = memo(() => <Star id={useId()} />); const Notice = observer(() => <p />)
export function App() {
  return <main><Cart value={1}><Price /></Cart><Notice /></main>
}`
  await mkdir(join(root, 'src'))
  await symlink(projectPath('node_modules'), join(root, 'node_modules'))
  await write('src/App.tsx', source)
  await write('src/cart.ts', `import { createContext } from 'react'\nexport const Cart = createContext(0)`)
  await write(
    'src/main.tsx',
    `import { createRoot } from 'react-dom/client'
import { App } from './App.tsx'
createRoot(document.querySelector('#root')).render(<App />)`,
  )
  await write(
    'index.html',
    '<link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  )
  const vite = await createServer({
    root,
    configFile: false,
    cacheDir: join(root, 'cache/node_modules/.vite'),
    logLevel: 'error',
    plugins: [react()],
    // A package that is found late makes Vite reload the page.
    optimizeDeps: { include: ['react-dom/client', 'lucide-react', 'mobx-react-lite'] },
    server: { host: '127.0.0.1', port: 0 },
  })
  try {
    await vite.listen()
    await page.addInitScript({ path: projectPath('dist/global.js') })
    await open(page, vite.resolvedUrls!.local[0]!)
    expect(await recover(page)).toEqual([])
    expect(await sourceOf(page, 'App')).toMatchObject({ file: 'src/App.tsx', line: 4 })
    expect(await sourceOf(page, 'Price')).toMatchObject({ file: 'src/App.tsx', line: 3 })
    expect(await sourceOf(page, 'App Context.Provider')).toMatchObject({ file: 'src/cart.ts', line: 2 })
    expect(await sourceOf(page, 'Cart.Provider')).toMatchObject({ file: 'src/cart.ts', line: 2 })
    expect(await sourceOf(page, 'Notice')).toMatchObject({ file: 'src/App.tsx', line: 3 })
    expect((await sourceOf(page, 'Star'))?.file).toContain('node_modules/lucide-react/')

    await write('src/App.tsx', `\n\n${source.replace('<main>', '<main>New')}`)
    await expect.poll(async () => (await sourceOf(page, 'App'))?.line).toBe(6)
    await expect.poll(async () => (await sourceOf(page, 'Price'))?.line).toBe(5)
    await expect.poll(async () => (await sourceOf(page, 'Notice'))?.line).toBe(5)
  } finally {
    await page.close()
    await vite.close()
    await rm(root, { recursive: true })
  }
}
