import { rename, writeFile, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import react from '@vitejs/plugin-react'
import { createServer } from 'vite'
import { writeModuleProject } from '../bench/module-project.ts'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { withNodeEnv } from '../sources/builds.ts'
import { watchFetches } from '../sources/inspected.ts'

test('under the Vite plugin, many modules are read in one request, and a hot update reads only its own', ({
  page,
}) =>
  withNodeEnv('development', async () => {
    const root = await writeModuleProject(50)
    const { default: fiberscope } = await import(pathToFileURL(projectPath('dist/vite.js')).href)
    const vite = await createServer({
      root,
      base: '/shop/',
      configFile: false,
      cacheDir: join(root, 'node_modules/.vite'),
      logLevel: 'error',
      plugins: [react(), fiberscope({ open: true })],
      optimizeDeps: { include: ['react-dom/client'], noDiscovery: true },
      server: { host: '127.0.0.1', port: 0 },
    })
    try {
      await vite.listen()
      const url = vite.resolvedUrls!.local[0]!
      const fetched = watchFetches(page)
      const cards = () => fetched.filter((path) => path.includes('/Card'))
      await page.goto(url)
      await page.getByRole('searchbox').fill(':state(open):state(busy=false):file(src/Card)')
      await expect(page.getByText('5 matches')).toBeVisible()
      await page.getByRole('treeitem').filter({ hasText: 'Card10' }).click()
      const source = page.getByRole('group', { name: 'Source' })
      await expect(source).toContainText('src/Card10.jsx:10')
      expect(cards()).toEqual([])

      const file = join(root, 'src/Card10.jsx')
      await writeFile(join(root, 'draft'), `\n\n${await readFile(file, 'utf8')}`)
      await rename(join(root, 'draft'), file)
      await expect(source).toContainText('src/Card10.jsx:12')
      expect(new Set(cards())).toEqual(new Set(['/shop/src/Card10.jsx']))

      const ask = (body: string) => fetch(`${url}__fiberscope/scripts.json`, { method: 'POST', body })
      // An outdated version, and a file that is no module of the app.
      expect(await (await ask('["/src/Card10.jsx", "/index.html"]')).json()).toEqual([null, null])
      for (const body of ['', '7', '["/%"]']) expect((await ask(body)).status).toBe(400)
    } finally {
      await page.close()
      await vite.close()
    }
  }))
