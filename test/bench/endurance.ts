import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import type { Bench, Lab } from './lab.ts'
import { figure, median, medianOf, printTable } from './samples.ts'

const RULES = `const inspector = fiberscope.createInspector(); inspector.hide('Row[status=late] Badge'); inspector.disable('Cell:has(Leaf)')`

/** Time and memory at two sizes, and whether the last row can be scrolled to. */
export async function measureGrowth(lab: Lab): Promise<void> {
  const rows = [
    [
      'Fibers',
      'findAll',
      'Opening',
      'Keystroke to the count',
      'Heap added, open',
      'Rows with DOM elements',
      'The last in sight',
    ],
  ]
  for (const size of [100_000, 1_000_000]) {
    await lab.inPage('fiberscope', { shape: 'wide', size, build: 'production' }, async (bench) => {
      await bench.run('app.mount()')
      const closed = await bench.heap()
      const opening = await bench.run('ui.timeOpening()')
      await sleep(1500)
      const heap = (await bench.heap()) - closed
      const keystroke = await medianOf(5, async () => {
        const time = await bench.run(`ui.timeTyping('b', true)`)
        await bench.run(`ui.timeTyping('')`)
        return time
      })
      const findAll = await medianOf(5, () =>
        bench.run(
          `{ const began = performance.now(); (window.inspector ??= fiberscope.createInspector()).findAll('Badge'); performance.now() - began }`,
        ),
      )
      const { page } = bench
      await page.getByRole('switch', { name: 'DOM elements' }).click()
      await page.getByRole('button', { name: 'View options' }).click()
      await page.getByRole('switch', { name: 'Fold wrappers and small parts' }).click()
      await page.keyboard.press('Escape')
      await expect(page.getByRole('treeitem').nth(1)).toContainText('main', { timeout: 30_000 })
      await page.getByRole('tree').evaluate((tree) => tree.scrollTo(0, tree.scrollHeight))
      const lastRow = (await bench.run('app.rows')) - 1
      await expect(page.getByRole('treeitem', { name: `Row #${lastRow},` })).toBeInViewport()
      await expect(page.getByRole('treeitem').last()).toBeInViewport({ ratio: 0.9 })
      const total = await bench.run('[...inspector.walk()].length')
      const times = [findAll, opening, keystroke].map((time) => figure(time, ' ms'))
      rows.push([figure(size), ...times, figure(heap, ' MB'), figure(total), `in Row#${lastRow}`])
    })
  }
  printTable('Growth: wide, production build', rows)
}

/** An app that commits on every frame, now and then with a change of structure, while the panel is used. */
export async function measureBusyApp(lab: Lab): Promise<void> {
  const rows = [['Seconds', 'Commits a second', 'Sent a second', 'Keystroke', 'Scroll to rows']]
  await lab.inPage('fiberscope', { shape: 'wide', size: 100_000, build: 'production' }, async (bench) => {
    await bench.run('app.mount()')
    await bench.run('ui.timeOpening()')
    await bench.run(`window.commits = 0; requestAnimationFrame(function tick() {
      if (++commits % 30 === 0) app.toggleFirst(); else app.updateLeaf(1)
      if (!window.isOver) requestAnimationFrame(tick) })`)
    for (let slice = 0; slice < 4; slice++) {
      const read = () => bench.run<number[]>('[performance.now(), commits, ui.traffic()]')
      const before = await read()
      const [keystrokes, scrolls] = [[] as number[], [] as number[]]
      while ((await read())[0] - before[0] < 15_000) {
        keystrokes.push(await bench.run(`ui.timeTyping('b')`))
        await bench.run(`ui.timeTyping('')`)
        await sleep(500)
        scrolls.push(await timeScroll(bench, scrolls.length % 2 === 0 ? 2000 : 4000))
        await sleep(1500)
      }
      const [time, commits, traffic] = (await read()).map((value, index) => value - before[index])
      const latencies = [keystrokes, scrolls].map((times) => figure(median(times), ' ms'))
      rows.push([
        `${slice * 15}–${slice * 15 + 15}`,
        figure((commits / time) * 1000),
        figure(traffic / time, ' kB'),
        ...latencies,
      ])
    }
    await bench.run('window.isOver = true')
    await sleep(1000)
    const settled = await bench.run('ui.traffic()')
    await sleep(2000)
    rows.push([
      'A second after',
      '0',
      figure(((await bench.run('ui.traffic()')) - settled) / 2000, ' kB'),
      '',
      '',
    ])
  })
  printTable('A minute at 60 Hz: wide, 100,000 fibers, production build', rows)
}

function timeScroll(bench: Bench, row: number): Promise<number> {
  return bench.page.getByRole('tree').evaluate(async (tree, wanted) => {
    const began = performance.now()
    // Each row of the app has eight components.
    tree.scrollTo(0, (wanted - 1) * 8 * 22)
    let shown: number[] = []
    while (!shown.includes(wanted)) {
      await new Promise(requestAnimationFrame)
      shown = Array.from(tree.querySelectorAll('.id'), ({ textContent }) => Number(textContent.slice(2)))
    }
    return performance.now() - began
  }, row)
}

/** Whether unmounted nodes are let go, with the panel open, a row selected and rules in force. */
export async function measureChurn(lab: Lab): Promise<void> {
  const rows = [['Rounds', 'Heap', 'Of that, objects and strings', 'Sampled fibers still alive']]
  await lab.inPage('fiberscope', { shape: 'wide', size: 10_000, build: 'production' }, async (bench) => {
    await bench.run(`app.mount(); window.sampled = []; ${RULES}`)
    await bench.run('ui.timeOpening()')
    for (let round = 1; round <= 220; round++) {
      await bench.run(
        `app.mount(); for (let fiber = app.rootFiber().child.child.child; fiber; fiber = fiber.child) sampled.push(new WeakRef(fiber))`,
      )
      await bench.page.getByRole('treeitem', { name: 'Row #1,' }).click()
      await bench.run('app.clear()')
      await expect(bench.page.getByRole('treeitem')).toHaveCount(1)
      // The first twenty warm the code up.
      if (![20, 120, 220].includes(round)) continue
      // React itself holds the last children until their parent has rendered twice more.
      await bench.run('app.clear(); app.clear()')
      const heap = await bench.heap()
      const [alive, all] = await bench.run<number[]>(
        '[sampled.filter((each) => each.deref()).length, sampled.length]',
      )
      rows.push([
        `${round - 20}`,
        figure(heap, ' MB'),
        figure(await bench.dataSize(), ' MB'),
        `${alive} of ${figure(all)}`,
      ])
    }
  })
  printTable('Mounting and unmounting 10,000 fibers: production build', rows)
}
