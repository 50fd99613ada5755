import type { Lab } from './lab.ts'
import { printTable, Samples } from './samples.ts'
import { turnAbout, withSpread } from './spread.ts'

const COUNTS = [20, 200]
const addRules = (count: number) => `{
  const inspector = fiberscope.createInspector()
  for (let row = 0; row < ${count}; row++) inspector.hide('Row[row=' + row + ']')
  inspector.dispose()
}`

/** Rules that are added one by one, each in force before the next. */
export async function measureRules(lab: Lab, rounds: number): Promise<void> {
  const samples = new Samples()
  await lab.inPage('fiberscope', { shape: 'wide', size: 4800 }, async (bench) => {
    await bench.run('app.mount()')
    await turnAbout('Rules', COUNTS, rounds * 2, async (count) =>
      samples.add(`${count}`, { time: await bench.busyTime(addRules(count)) }),
    )
  })
  printTable('Adding rules one by one, on 300 rows: main-thread CPU time in ms', [
    ['Rules', 'Time'],
    ...COUNTS.map((count) => [`${count}`, withSpread(samples.all(`${count}`, 'time'))]),
  ])
}
