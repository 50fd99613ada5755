// What the extension costs a page that nobody inspects, and what a closed overlay adds to the heap.
// Run it with `npx tsx`, after a build.
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ChromiumWithExtension } from '../harness/chromium-devtools.ts'
import { FixtureServer } from '../harness/fixture-server.ts'
import { projectPath } from '../harness/project-path.ts'

const RUNS = Number(process.argv[2] ?? 15)
const FRAMES = 10

interface Cost {
  milliseconds: number
  kilobytes: number
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

/** Each load is in a new tab, and so in a process that has not yet compiled our scripts. */
async function load({ context }: ChromiumWithExtension, url: string): Promise<Cost> {
  const page = await context.newPage()
  const session = await context.newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busy = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')!.value
  const before = await busy()
  await page.goto(url)
  const milliseconds = ((await busy()) - before) * 1000
  await session.send('HeapProfiler.collectGarbage')
  const kilobytes = (await session.send('Runtime.getHeapUsage')).usedSize / 1000
  await page.close()
  return { milliseconds, kilobytes }
}

/** Loads the two turn about, and prints the median of the differences. */
async function compare(name: string, without: () => Promise<Cost>, ours: () => Promise<Cost>, runs = RUNS) {
  const pairs: [Cost, Cost][] = []
  for (let run = 0; run < runs; run++) pairs.push([await without(), await ours()])
  const added = (key: keyof Cost) => median(pairs.map(([a, b]) => b[key] - a[key])).toFixed(1)
  const base = median(pairs.map(([a]) => a.milliseconds)).toFixed(1)
  console.log(`${name}: ${added('milliseconds')} ms more than ${base} ms, ${added('kilobytes')} kB more heap`)
}

const server = await FixtureServer.start()
const empty = await mkdtemp(join(tmpdir(), 'fiberscope-empty-'))
await writeFile(join(empty, 'manifest.json'), '{"manifest_version":3,"name":"Empty","version":"1"}')
const bare = await ChromiumWithExtension.launch(empty, { measuresSpeed: true })
const extended = await ChromiumWithExtension.launch(projectPath('dist/chrome'), { measuresSpeed: true })

const plain = server.page('<script>0</script><p>Plain</p>')
for (const [name, url] of Object.entries({
  'A page without React': plain,
  [`The same, with ${FRAMES} iframes`]: server.page(`<iframe src="${plain}"></iframe>`.repeat(FRAMES)),
}))
  await compare(
    name,
    () => load(bare, url),
    () => load(extended, url),
  )

const app = `<div id="root"></div><script type="module" src="${server.appScript('counter', { build: 'production' })}"></script>`
for (const [name, code] of Object.entries({
  'The hook alone': `import '/dist/install.js'`,
  'The modules of the Vite plugin, not started': `import '/dist/page/vite.js'`,
  'The closed overlay of the Vite plugin': `import { start } from '/dist/page/vite.js'; start({ root: '/', base: '/' }, location.href)`,
  'The closed overlay of mountOverlay()': `import { mountOverlay } from '/dist/overlay.js'; mountOverlay()`,
})) {
  const url = server.page(`<script type="module">${code}</script>${app}`)
  await compare(
    name,
    () => load(bare, server.page(app)),
    () => load(bare, url),
    3,
  )
}

await Promise.all([bare.close(), extended.close(), server.close(), rm(empty, { recursive: true })])
