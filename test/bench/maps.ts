import { build } from 'esbuild'
import { projectPath } from '../harness/project-path.ts'
import type { Lab } from './lab.ts'
import { figure, printTable, Samples } from './samples.ts'

const DEMO = `import './demo/main.tsx'`
/** Real code that makes the script and its map large, and is never run. */
const LIBRARIES = [
  '@mui/material',
  'radix-ui',
  'lucide-react',
  'three',
  'three/webgpu',
  '@react-three/fiber',
  'react-devtools-inline/frontend',
  'react-devtools-inline/hookNames',
  'axe-core',
]
const LARGE = `${DEMO}; globalThis.unused = () => [${LIBRARIES.map((name) => `require('${name}')`).join()}]`

const RECOVER = `(async () => {
  let longest = 0
  new PerformanceObserver((list) => (longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration))))
    .observe({ type: 'longtask' })
  const app = fiberscope.createInspector()
  const began = performance.now()
  await app.recoverNames()
  const time = performance.now() - began
  await new Promise((done) => setTimeout(done, 100))
  if (!app.find('OrderRow')) throw new Error('No name was recovered.')
  return { time, longest }
})()`

/** How long names take to recover, and for how long that holds the page up. */
export async function measureMaps(lab: Lab): Promise<void> {
  const rows = [['Script', 'Map', 'Whole recovery', 'Longest task']]
  for (const [contents, sourcemap] of [
    [DEMO, 'linked'],
    [LARGE, 'linked'],
    [LARGE, 'inline'],
  ] as const) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: projectPath() },
      outfile: projectPath('minified.js'),
      write: false,
      bundle: true,
      minify: true,
      jsx: 'automatic',
      logLevel: 'error',
      sourcemap,
    })
    const [script, map] = outputFiles
      .toSorted((a, b) => a.path.length - b.path.length)
      .map((file) => file.contents)
    lab.server.route('/minified.js', { body: script })
    if (map) lab.server.route('/minified.js.map', { body: map })
    const url = lab.server.page(
      '<div id="root"></div><script src="/dist/global.js"></script><script src="/minified.js"></script>',
    )

    const samples = new Samples()
    for (let round = 0; round < 5; round++) {
      const page = await lab.browser.newPage()
      await page.goto(url)
      await page.locator('#save').waitFor()
      await page.waitForTimeout(500)
      samples.add('map', await page.evaluate(RECOVER))
      await page.close()
    }
    const longest = samples.median('map', 'longest')
    const sizes = [figure(script.length / 1e6, ' MB'), map ? figure(map.length / 1e6, ' MB') : 'inline']
    rows.push([
      ...sizes,
      figure(samples.median('map', 'time'), ' ms'),
      longest > 0 ? figure(longest, ' ms') : 'under 50 ms',
    ])
  }
  printTable('Recovering names', rows)
}
