import { basename } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { chromium, type Browser, type CDPSession, type Page } from '@playwright/test'
import { build } from 'esbuild'
import { chromiumLaunchOptions } from '../harness/chromium-launch.ts'
import { FixtureServer } from '../harness/fixture-server.ts'
import { projectPath } from '../harness/project-path.ts'

export interface Tree {
  shape: 'wide' | 'deep' | 'mui' | 'busy' | 'busyEffects'
  size: number
  build?: 'production'
}

/** The scripts that load before the app. */
export const SETUPS = {
  none: [],
  fiberscope: ['/count-traffic.js', '/dist/global.js', '/with-fiberscope.js'],
  // Its UI loads first, so that the backend does not inspect the UI's own React.
  devtools: ['/with-devtools.js', '/devtools-backend.js'],
  profiler: ['/with-profiler.js', '/devtools-backend.js'],
  reactScan: ['/with-react-scan.js'],
  bippy: ['/with-bippy.js'],
  searchers: ['/dist/global.js', '/searchers.js'],
}
export type Setup = keyof typeof SETUPS

const HEADERS = {
  // An isolated page gets a clock of 5 microseconds.
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
  // The error screen of React DevTools would query GitHub.
  'content-security-policy': "connect-src 'self'",
}

async function bundle(entry: string, mode: string): Promise<string> {
  const packages = projectPath(
    /^with-(devtools|profiler)/.test(entry) ? 'test/bench/node_modules' : 'node_modules',
  )
  const { outputFiles } = await build({
    entryPoints: [projectPath('test/bench/page', entry)],
    write: false,
    bundle: true,
    jsx: 'automatic',
    jsxDev: mode === 'development',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode), global: 'globalThis' },
    alias: { react: `${packages}/react`, 'react-dom': `${packages}/react-dom` },
    keepNames: entry.endsWith('app.tsx'),
    logLevel: 'error',
  })
  return outputFiles[0].text
}

/** One page, with the means to measure it. */
export class Bench {
  readonly page: Page
  readonly cdp: CDPSession

  constructor(page: Page, cdp: CDPSession) {
    this.page = page
    this.cdp = cdp
  }

  run<Result = number>(code: string): Promise<Result> {
    return this.page.evaluate(code)
  }

  /** In megabytes, once garbage is collected. */
  async heap(passes = 3): Promise<number> {
    for (let pass = 0; pass < passes; pass++) {
      await this.cdp.send('HeapProfiler.collectGarbage')
      await sleep(30)
    }
    return (await this.cdp.send('Runtime.getHeapUsage')).usedSize / 1e6
  }

  /** The app's and the tool's own data, in megabytes. The heap also holds code, which grows as more is optimised. */
  async dataSize(): Promise<number> {
    let text = ''
    const append = ({ chunk }: { chunk: string }) => (text += chunk)
    this.cdp.on('HeapProfiler.addHeapSnapshotChunk', append)
    await this.cdp.send('HeapProfiler.takeHeapSnapshot')
    this.cdp.off('HeapProfiler.addHeapSnapshotChunk', append)
    const { snapshot, nodes } = JSON.parse(text)
    const {
      node_fields: fields,
      node_types: [types],
    } = snapshot.meta
    let bytes = 0
    for (let at = 0; at < nodes.length; at += fields.length) {
      if (!['code', 'native', 'hidden'].includes(types[nodes[at]]))
        bytes += nodes[at + fields.indexOf('self_size')]
    }
    return bytes / 1e6
  }

  /** Resolves once the page has done next to nothing for a moment. */
  async untilIdle(): Promise<void> {
    while ((await this.busyTime('new Promise((done) => setTimeout(done, 150))')) > 6);
  }

  /** The main thread's CPU time, in milliseconds, for some code and all tasks that run until it has settled. */
  async busyTime(code: string): Promise<number> {
    const total = async () =>
      (await this.cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!
        .value
    const before = await total()
    await this.run(code)
    return ((await total()) - before) * 1000
  }
}

export class Lab {
  readonly browser: Browser
  readonly server: FixtureServer

  private constructor(browser: Browser, server: FixtureServer) {
    this.browser = browser
    this.server = server
  }

  static async start(): Promise<Lab> {
    const server = await FixtureServer.start()
    for (const entry of [
      'count-traffic.ts',
      'with-fiberscope.ts',
      'with-devtools.tsx',
      'devtools-backend.ts',
      'devtools-hook-names.ts',
      'with-bippy.ts',
      'with-profiler.ts',
      'searchers.ts',
    ])
      server.route(`/${basename(entry).replace(/tsx?$/, 'js')}`, { body: await bundle(entry, 'production') })
    // A production build of it does nothing.
    server.route('/with-react-scan.js', { body: await bundle('with-react-scan.ts', 'development') })
    server.route('/store-app.js', { body: await bundle('store-app.tsx', 'production') })
    server.route('/noisy-app.js', { body: await bundle('noisy-app.tsx', 'development') })
    for (const app of ['app', 'busy-app'])
      for (const mode of ['development', 'production'])
        server.route(`/${app}-${mode}.js`, { body: await bundle(`${app}.tsx`, mode) })
    return new Lab(await chromium.launch(chromiumLaunchOptions), server)
  }

  /** Measures in a fresh page. The app is not laid out, so that its layout dilutes no ratio. */
  async inPage<Result>(
    setup: Setup,
    tree: Tree,
    measure: (bench: Bench) => Promise<Result>,
  ): Promise<Result> {
    const app = tree.shape.startsWith('busy') ? 'busy-app' : 'app'
    const scripts = [...SETUPS[setup], `/${app}-${tree.build ?? 'development'}.js`].map(
      (src) => `<script src="${src}"></script>`,
    )
    return this.inHtml(`<div id="root" hidden></div>${scripts.join('')}`, tree, measure)
  }

  async inHtml<Result>(
    html: string,
    tree: Tree,
    measure: (bench: Bench) => Promise<Result>,
  ): Promise<Result> {
    const url = this.server.page(`<!doctype html>${html}`, HEADERS)
    const page = await this.browser.newPage({ viewport: { width: 1400, height: 900 } })
    page.on('pageerror', (error) => console.error(error.message))
    try {
      const cdp = await page.context().newCDPSession(page)
      await page.goto(`${url}?shape=${tree.shape}&size=${tree.size}`)
      await cdp.send('Performance.enable', { timeDomain: 'threadTicks' })
      return await measure(new Bench(page, cdp))
    } finally {
      await page.close()
    }
  }

  async close(): Promise<void> {
    await this.browser.close()
    await this.server.close()
  }
}
