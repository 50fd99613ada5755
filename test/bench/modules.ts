// Apps with many component types, each in a module of its own. MODULES=300,1000 picks the sizes, and SUBJECTS=plugin,bundle
// the rows. With PROFILES=<folder>, a CPU profile of each step is written there.
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import type { Page } from '@playwright/test'
import react from '@vitejs/plugin-react'
import { build } from 'esbuild'
import { createServer, type PluginOption } from 'vite'
import { projectPath } from '../harness/project-path.ts'
import { Bench, type Lab } from './lab.ts'
import { writeModuleProject } from './module-project.ts'
import { figure, printTable, Samples } from './samples.ts'

const SUBJECTS = {
  plugin: 'Vite, with the plugin',
  tag: 'Vite, with a script tag',
  bundle: 'One development bundle',
  minified: 'One minified bundle',
  devtools: 'Vite, with React DevTools',
}
type Subject = keyof typeof SUBJECTS

const { MODULES = '300,3000', SUBJECTS: CHOSEN = Object.keys(SUBJECTS).join(), PROFILES } = process.env
const PATIENCE = { timeout: 600_000 }
const WATCH_TASKS = `globalThis.longestTask = 0
new PerformanceObserver((list) => (longestTask = Math.max(longestTask, ...list.getEntries().map(({ duration }) => duration))))
  .observe({ type: 'longtask' })`

interface Site {
  url: string
  close(): Promise<void>
}

async function devServer(root: string, plugin: PluginOption): Promise<Site> {
  const server = await createServer({
    root,
    configFile: false,
    cacheDir: join(root, 'node_modules/.vite'),
    logLevel: 'error',
    plugins: [react(), plugin],
    optimizeDeps: { include: ['react-dom/client'], noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null },
  })
  await server.listen()
  return { url: server.resolvedUrls!.local[0]!, close: () => server.close() }
}

async function siteFor(subject: Subject, root: string, { server }: Lab): Promise<Site> {
  if (subject === 'plugin')
    return devServer(root, (await import(pathToFileURL(projectPath('dist/vite.js')).href)).default())
  const paths =
    subject === 'devtools'
      ? ['/devtools-hook-names.js', '/with-devtools.js', '/devtools-backend.js']
      : ['/dist/global.js', '/mount-overlay.js']
  server.route('/mount-overlay.js', { body: 'fiberscope.mountOverlay()' })
  const scripts = paths.map((path) => `<script src="${server.origin}${path}" crossorigin></script>`).join('')
  if (subject === 'tag' || subject === 'devtools') {
    const proxied = scripts.replaceAll(server.origin, '/tool')
    return devServer(root, {
      name: 'tool',
      config: () => ({
        server: { proxy: { '/tool': { target: server.origin, rewrite: (path) => path.slice(5) } } },
      }),
      transformIndexHtml: { order: 'post', handler: (html) => html.replace(/<script/, `${proxied}$&`) },
    })
  }
  const { outputFiles } = await build({
    entryPoints: [join(root, 'src/main.jsx')],
    outfile: join(root, 'modules.js'),
    write: false,
    bundle: true,
    sourcemap: true,
    minify: subject === 'minified',
    jsx: 'automatic',
    jsxDev: subject === 'bundle',
    define: { 'process.env.NODE_ENV': subject === 'bundle' ? '"development"' : '"production"' },
  })
  for (const { path, contents } of outputFiles)
    server.route(path.endsWith('.map') ? '/modules.js.map' : '/modules.js', { body: contents })
  const url = server.page(`<!doctype html><div id="root"></div>${scripts}<script src="/modules.js"></script>`)
  return { url, close: async () => {} }
}

/** The main thread's CPU time for an action and all that follows, until no request is open and the page is idle. */
function stopwatch(page: Page, bench: Bench, title: string) {
  let open = 0
  page.on('request', () => open++)
  for (const event of ['requestfinished', 'requestfailed']) page.on(event as 'requestfailed', () => open--)
  const total = async () =>
    (await bench.cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!
      .value * 1000

  return async (step: string, action: () => Promise<unknown>): Promise<number> => {
    if (PROFILES) await bench.cdp.send('Profiler.enable').then(() => bench.cdp.send('Profiler.start'))
    // A navigation resets the counter.
    const before = step === 'load' ? 0 : await total()
    await action()
    let after = await total()
    for (let idleTurns = 0; idleTurns < 3;) {
      await sleep(200)
      const now = await total()
      idleTurns = open > 0 || now - after > 8 ? 0 : idleTurns + 1
      after = now
    }
    if (PROFILES) {
      const { profile } = await bench.cdp.send('Profiler.stop')
      await writeFile(join(PROFILES, `${title}-${step}.cpuprofile`), JSON.stringify(profile))
    }
    return after - before
  }
}

async function visit(lab: Lab, url: string, subject: Subject, size: number): Promise<Record<string, number>> {
  const page = await lab.browser.newPage({ viewport: { width: 1400, height: 900 } })
  page.on('pageerror', (error) => console.error(error.message))
  try {
    const bench = new Bench(page, await page.context().newCDPSession(page))
    await bench.cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
    const cpuTime = stopwatch(page, bench, `${subject}-${size}`)
    const until = (condition: string) => page.waitForFunction(condition, null, { ...PATIENCE, polling: 250 })
    const isOurs = subject !== 'devtools'
    const panel = isOurs ? `document.querySelector('[data-fiberscope-ui=overlay]').shadowRoot` : 'document'
    const rows = `[...${panel}.querySelectorAll('${isOurs ? '[role=treeitem]' : '[data-testname=ComponentTreeListItem]'}')]`

    const load = await cpuTime('load', async () => {
      await page.goto(url, PATIENCE)
      await until(`document.querySelector('#root p') !== null`)
    })
    await bench.run(WATCH_TASKS)
    const opening = await cpuTime('opening', async () => {
      await (isOurs ? page.keyboard.press('Alt+Shift+F') : bench.run('ui.open()'))
      await until(`${rows}.some((row) => row.textContent.includes('Group0'))`)
    })

    const row = page.locator(isOurs ? '[role=treeitem]' : '[data-testname=ComponentTreeListItem]')
    // We fold a large tree.
    if (isOurs)
      await row
        .filter({ hasText: 'Group0' })
        .click()
        .then(() => page.keyboard.press('ArrowRight'))
    await cpuTime('unfolding', async () => {})
    const box = (await row.filter({ hasText: 'Card3' }).first().boundingBox())!
    const hooks = isOurs ? '[aria-label=hooks]' : '[data-testname=InspectedElementHooksTree]'
    const hookNames = await cpuTime('hooks', async () => {
      await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2)
      await until(`/open/.test(${panel}.querySelector('${hooks}')?.textContent)`)
    })
    if (!isOurs) return { load, opening, hookNames, longest: await bench.run('longestTask') }

    const search = await cpuTime('search', async () => {
      await page.locator('[data-fiberscope-ui=overlay] input').first().fill(':state(open)')
      await until(
        `/\\b${Math.ceil(size / 10)}\\b/.test(${panel}.querySelector('.match-count')?.textContent.replace(',', ''))`,
      )
    })
    return { load, opening, hookNames, search, longest: await bench.run('longestTask') }
  } finally {
    await page.close()
  }
}

export async function measureModules(lab: Lab, rounds: number): Promise<void> {
  for (const size of MODULES.split(',').map(Number)) {
    const root = await writeModuleProject(size)
    const samples = new Samples()
    const subjects = CHOSEN.split(',') as Subject[]
    for (const subject of subjects) {
      const site = await siteFor(subject, root, lab)
      try {
        for (let round = 0; round < Math.min(rounds, 3); round++) {
          const figures = await visit(lab, site.url, subject, size)
          console.error(size, subject, figures)
          samples.add(subject, figures)
        }
      } finally {
        await site.close()
      }
    }
    const columns = ['load', 'opening', 'search', 'hookNames', 'longest']
    printTable(`${figure(size)} modules`, [
      [
        '',
        'The app’s load, CPU',
        'Opening, CPU',
        '`:state(open)`, CPU',
        'Hook names of one, CPU',
        'Longest task',
      ],
      ...subjects.map((subject) => [
        SUBJECTS[subject],
        ...columns.map((column) => figure(samples.median(subject, column), ' ms')),
      ]),
    ])
  }
}
