import { build } from 'esbuild'
import { projectPath } from '../harness/project-path.ts'
import type { Lab } from './lab.ts'
import { figure, printTable, Samples } from './samples.ts'

/** The first also loads the parser. Each later one finds the library files of the earlier ones parsed, as a user would. */
const SUBJECTS = ['ChatWidget', 'CustomerForm', 'OrderRow', 'ButtonBase', 'InputBase']

const READ = `(async () => {
  const app = fiberscope.createInspector()
  await app.recoverNames()
  const count = (hooks) => hooks.reduce((sum, { children }) => sum + 1 + count(children), 0)
  const figures = {}
  for (const name of ${JSON.stringify(SUBJECTS)}) {
    const node = app.find(name)
    const began = performance.now()
    await app.readHooks(node)
    const { hooks } = node
    figures[name] = performance.now() - began
    figures[name + ' hooks'] = count(hooks)
    if (!hooks.some(({ variable }) => variable)) throw new Error('No hook of ' + name + ' has a name.')
  }
  const began = performance.now()
  await app.readHooks()
  return { ...figures, all: performance.now() - began }
})()`

/** How long it takes to name one component's hooks, on the demo, once its source maps are loaded. */
export async function measureHooks(lab: Lab): Promise<void> {
  const samples = new Samples()
  const builds = ['development', 'production']
  for (const mode of builds) {
    const { outputFiles } = await build({
      entryPoints: [projectPath('demo/main.tsx')],
      outfile: projectPath('demo.js'),
      write: false,
      bundle: true,
      minify: mode === 'production',
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      jsx: 'automatic',
      logLevel: 'error',
      sourcemap: true,
    })
    for (const { path, contents } of outputFiles)
      lab.server.route(path.endsWith('.map') ? '/demo.js.map' : '/demo.js', { body: contents })
    const url = lab.server.page(
      '<div id="root"></div><script src="/dist/global.js"></script><script src="/demo.js"></script>',
    )
    for (let round = 0; round < 5; round++) {
      const page = await lab.browser.newPage()
      await page.goto(url)
      await page.locator('#save').waitFor()
      await page.waitForTimeout(500)
      samples.add(mode, await page.evaluate(READ))
      await page.close()
    }
  }
  const times = (name: string) => builds.map((mode) => figure(samples.median(mode, name), ' ms'))
  printTable('Reading hooks', [
    ['Component', 'Hooks', 'Development', 'Production'],
    ...SUBJECTS.map((name) => [name, figure(samples.median('development', `${name} hooks`)), ...times(name)]),
    ['All other types', '', ...times('all')],
  ])
}
