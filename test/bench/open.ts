import { setTimeout as sleep } from 'node:timers/promises'
import type { Bench, Lab, Tree } from './lab.ts'
import { figure, printTable, Samples } from './samples.ts'
import { ratios, turnAbout, withSpread } from './spread.ts'

const SPACED_UPDATES = 6
/** Not a name on the page, so that both tools search loosely. */
const KEYSTROKES = { many: `'ba'`, none: `'bax'`, counted: `'ba', true`, clear: `''` }

/** Far enough apart for each update's deferred work to run, so that none is shared. */
function spacedUpdates(bench: Bench): Promise<number> {
  return bench.busyTime(
    `(async () => { for (let turn = 0; turn < ${SPACED_UPDATES}; turn++) { app.updateLeaf(); await new Promise((done) => setTimeout(done, 100)) } })()`,
  )
}

async function useThePanel(bench: Bench, weighs: boolean): Promise<Record<string, number>> {
  await bench.run('app.mount()')
  const closedHeap = await bench.heap(weighs ? 3 : 1)
  await bench.run('for (let turn = 0; turn < 10; turn++) app.updateLeaf()')
  const closed = await spacedUpdates(bench)
  const [opening, traffic] = await bench.run<number[]>(
    'ui.timeOpening().then((time) => [time, ui.traffic() / 1000])',
  )
  await bench.untilIdle()
  const openHeap = weighs ? await bench.heap() : NaN
  const leaf = (await spacedUpdates(bench)) / closed

  const keys = new Samples()
  for (let turn = 0; turn < 2; turn++) {
    for (const [name, parameters] of Object.entries(KEYSTROKES)) {
      keys.add('key', { [name]: await bench.run(`ui.timeTyping(${parameters})`) })
      await sleep(50)
      await bench.untilIdle()
    }
  }
  const [many, none, counted] = ['many', 'none', 'counted'].map((name) => keys.median('key', name))
  return { closedHeap, openHeap, opening, traffic, leaf, many, none, counted }
}

/** Opening each tool and searching with it. The tools take turns, each in a fresh page. */
export async function measureOpen(lab: Lab, tree: Tree, rounds: number): Promise<void> {
  const samples = new Samples()
  const title = `Open: ${tree.shape}, ${figure(tree.size)} fibers`
  const floor = await lab.inPage(
    'none',
    tree,
    async (bench) => (await bench.run('app.mount()'), bench.heap()),
  )
  await turnAbout(title, ['fiberscope', 'devtools'] as const, rounds, async (setup) => {
    // The heap is the same in each round, and slow to weigh.
    const weighs = samples.all(setup, 'openHeap').length === 0
    const { closedHeap, openHeap, ...others } = await lab.inPage(setup, tree, (bench) =>
      useThePanel(bench, weighs),
    )
    samples.add(setup, {
      ...others,
      ...(weighs && { closedHeap: closedHeap - floor, openHeap: openHeap - floor }),
    })
  })
  const row = (label: string, name: string, unit: string) => {
    const [ours, theirs] = [samples.all('fiberscope', name), samples.all('devtools', name)]
    return [
      label,
      withSpread(ours, unit),
      withSpread(theirs, unit),
      unit === ' ms' ? withSpread(ratios(ours, theirs)) : '',
    ]
  }
  printTable(title, [
    ['', 'Fiberscope', 'React DevTools', 'Ratio'],
    row('Heap added, closed', 'closedHeap', ' MB'),
    row('Heap added, open', 'openHeap', ' MB'),
    row('Opening to first rows painted', 'opening', ' ms'),
    row('Sent to the panel for that', 'traffic', ' kB'),
    row('Keystroke to rows painted, many matches', 'many', ' ms'),
    row('Keystroke to their final count painted', 'counted', ' ms'),
    row('Keystroke to an empty result painted', 'none', ' ms'),
    row('Leaf update, against the same page closed', 'leaf', ''),
  ])
}
