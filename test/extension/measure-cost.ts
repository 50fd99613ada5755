// What the extension costs a page that nobody inspects. Run it with `npx tsx`, after a build.
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ChromiumWithExtension } from '../harness/chromium-devtools.ts'
import { FixtureServer } from '../harness/fixture-server.ts'
import { projectPath } from '../harness/project-path.ts'

const RUNS = 15

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!

/** Each load is in a new tab, and so in a process that has not yet compiled our scripts. */
async function measure(extensionDir: string, url: string): Promise<{ cpu: number; heap: number }> {
  const chromium = await ChromiumWithExtension.launch(extensionDir)
  const [times, heaps]: number[][] = [[], []]
  for (let run = 0; run < RUNS; run++) {
    const page = await chromium.context.newPage()
    const session = await chromium.context.newCDPSession(page)
    await session.send('Performance.enable', { timeDomain: 'threadTicks' })
    const busy = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')!.value
    const before = await busy()
    await page.goto(url)
    times!.push(((await busy()) - before) * 1000)
    await session.send('HeapProfiler.collectGarbage')
    heaps!.push((await session.send('Runtime.getHeapUsage')).usedSize / 1000)
    await page.close()
  }
  await chromium.close()
  return { cpu: median(times!), heap: median(heaps!) }
}

const server = await FixtureServer.start()
const empty = await mkdtemp(join(tmpdir(), 'fiberscope-empty-'))
await writeFile(join(empty, 'manifest.json'), '{"manifest_version":3,"name":"Empty","version":"1"}')
const plain = server.page('<script>0</script><p>Plain</p>')
const pages = {
  'A page without React': plain,
  'The same, with 10 iframes': server.page(`<iframe src="${plain}"></iframe>`.repeat(10)),
  'The demo, production build': server.demo({ build: 'production' }),
}
for (const [name, url] of Object.entries(pages)) {
  const [without, ours] = [await measure(empty, url), await measure(projectPath('dist/chrome'), url)]
  const time = `${without.cpu.toFixed(1)} to ${ours.cpu.toFixed(1)} ms of the main thread`
  console.log(`${name}: ${time}, ${Math.round(ours.heap - without.heap)} kB more heap`)
}
await rm(empty, { recursive: true })
await server.close()
