import { setTimeout as sleep } from 'node:timers/promises'
import type { Bench, Lab, Setup, Tree } from './lab.ts'
import { figure, medianOf, printTable, Samples } from './samples.ts'

// `control` is a second page with no tool. Its ratios show the noise of the run.
const SUBJECTS: Record<string, Setup> = {
  none: 'none',
  fiberscope: 'fiberscope',
  devtools: 'devtools',
  bippy: 'bippy',
  control: 'none',
}
const SPACED_UPDATES = 12

/** Far enough apart for each update's deferred work to run, so that none is shared. */
async function spacedUpdate(bench: Bench, row = ''): Promise<number> {
  const code = (count: number) =>
    `(async () => { for (let turn = 0; turn < ${count}; turn++) { app.updateLeaf(${row}); await new Promise((done) => setTimeout(done, 130)) } })()`
  await bench.run(code(2))
  return (await bench.busyTime(code(SPACED_UPDATES))) / SPACED_UPDATES
}

async function whileClosed(bench: Bench): Promise<Record<string, number>> {
  const mount = await bench.busyTime('app.mount()')
  // After updates, what React itself has left on the heap differs by megabytes from page to page.
  const heap = await bench.heap()
  const reorder = await medianOf(6, () => bench.busyTime('app.reverse()'))
  const leaves = 'for (let turn = 0; turn < 10; turn++) app.updateLeaf()'
  return { mount, heap, reorder, leaf: (await medianOf(7, () => bench.busyTime(leaves))) / 10 }
}

/** Two pages differ by more than a closed tool may cost, so its part in a commit is also timed directly. */
async function timeInHook(bench: Bench): Promise<Record<string, number>> {
  const [hookLeaf, hookReorder] = await bench.run<number[]>(`{
    const hook = __REACT_DEVTOOLS_GLOBAL_HOOK__
    const inner = hook.onCommitFiberRoot
    let spent = 0
    hook.onCommitFiberRoot = (...rest) => {
      const began = performance.now()
      inner.apply(hook, rest)
      spent += performance.now() - began
    }
    const shares = [[() => app.updateLeaf(), 20], [app.reverse, 2]].map(([update, times]) => {
      let total = (spent = 0)
      while (times--) total += update()
      return (100 * spent) / total
    })
    hook.onCommitFiberRoot = inner
    shares
  }`)
  return { hookLeaf, hookReorder }
}

async function onOpening(bench: Bench): Promise<Record<string, number>> {
  await bench.run('app.mount()')
  await bench.heap()
  const [opening, traffic] = await bench.run<number[]>(
    'ui.timeOpening().then((time) => [time, ui.traffic() / 1000])',
  )
  await sleep(1500)
  const openHeap = await bench.heap()

  const keys = new Samples()
  for (let turn = 0; turn < 3; turn++) {
    const steps = { many: `'b'`, none: `'bx'`, counted: `'b', true`, clear: `''` }
    for (const [name, parameters] of Object.entries(steps)) {
      keys.add('key', { [name]: await bench.run(`ui.timeTyping(${parameters})`) })
      await sleep(400)
    }
  }
  const [many, none, counted] = ['many', 'none', 'counted'].map((name) => keys.median('key', name))
  return { opening, traffic, openHeap, many, none, counted }
}

/** Against the same page a moment before, with the tool closed. */
async function whileOpen(bench: Bench): Promise<Record<string, number>> {
  const closed = await spacedUpdate(bench)
  await bench.run('ui.timeOpening()')
  await sleep(1500)
  const [open, inSight] = [await spacedUpdate(bench), await spacedUpdate(bench, '0')]
  return { openLeaf: open / closed, openLeafInSight: inSight / closed }
}

async function withRule(bench: Bench): Promise<number> {
  const without = await spacedUpdate(bench)
  await bench.run(`void (window.inspector = fiberscope.createInspector()).hide('Row[status=late] Badge')`)
  const time = await spacedUpdate(bench)
  await bench.run('inspector.dispose()')
  return time / without
}

/** What each tool costs the app, closed and open. The tools take turns, each in a fresh page. */
export async function measureOverhead(lab: Lab, tree: Tree, rounds: number): Promise<void> {
  const samples = new Samples()
  const names = Object.keys(SUBJECTS)
  for (let round = 0; round < rounds; round++) {
    for (const name of names.map((_, index) => names[(index + round) % names.length])) {
      const setup = SUBJECTS[name]
      const hasUi = setup === 'fiberscope' || setup === 'devtools'
      await lab.inPage(setup, tree, async (bench) => {
        samples.add(name, await whileClosed(bench))
        if (setup !== 'none') samples.add(name, await timeInHook(bench))
        if (setup === 'fiberscope') samples.add(name, { ruleLeaf: await withRule(bench) })
        if (hasUi) samples.add(name, await whileOpen(bench))
      })
      if (hasUi) samples.add(name, await lab.inPage(setup, tree, onOpening))
    }
  }

  const tools = names.slice(1)
  const ratios = (title: string, name: string) => {
    const floor = samples.median('none', name)
    return [
      title,
      figure(floor, ' ms'),
      ...tools.map((tool) => figure(samples.median(tool, name) / floor, ' ×')),
    ]
  }
  const heaps = (title: string, name: string) => {
    const floor = samples.median('none', 'heap')
    return [
      title,
      figure(floor, ' MB'),
      ...tools.map((tool) => figure(samples.median(tool, name) - floor, ' MB')),
    ]
  }
  const plain = (title: string, name: string, unit: string) => [
    title,
    '',
    ...tools.map((tool) => figure(samples.median(tool, name), unit)),
  ]
  printTable(`Overhead: ${tree.shape}, ${figure(tree.size)} fibers`, [
    ['', 'No tool', 'Fiberscope', 'React DevTools', 'bippy', 'No tool, again'],
    ratios('Mount, closed', 'mount'),
    ratios('Leaf update, closed', 'leaf'),
    ratios('Reorder, closed', 'reorder'),
    plain('Part of a leaf update spent in the hook, closed', 'hookLeaf', '%'),
    plain('Part of a reorder spent in the hook, closed', 'hookReorder', '%'),
    plain('Leaf update with a rule, against the same page without', 'ruleLeaf', ' ×'),
    plain('Leaf update open, against the same page closed', 'openLeaf', ' ×'),
    // In a chain, the first leaf is cheaper to update than the one that it would be compared with.
    ...(tree.shape === 'deep' ? [] : [plain('The same with its row in sight', 'openLeafInSight', ' ×')]),
    heaps('Heap added, closed', 'heap'),
    heaps('Heap added, open', 'openHeap'),
    plain('Opening to first rows painted', 'opening', ' ms'),
    plain('Sent over the bridge for that', 'traffic', ' kB'),
    plain('Keystroke to rows painted, many matches', 'many', ' ms'),
    plain('Keystroke to their final count painted', 'counted', ' ms'),
    plain('Keystroke to an empty result painted', 'none', ' ms'),
  ])
}
