import { SETUPS, type Lab, type Setup } from './lab.ts'
import { printTable, Samples } from './samples.ts'
import { turnAbout, withSpread } from './spread.ts'

const SUBJECTS: Record<string, Setup> = {
  Fiberscope: 'fiberscope',
  'React DevTools': 'devtools',
  'No tool': 'none',
}
const TEN_RENDERS = `(async () => {
  for (let turn = 0; turn < 10; turn++) await new Promise((done) => setTimeout(() => done(warnAll())))
})()`

/** What a closed tool adds to a noisy page. The console prints nothing, so that its own cost hides none of that. */
export async function measureWarnings(lab: Lab, rounds: number): Promise<void> {
  const samples = new Samples()
  await turnAbout('Warnings', Object.keys(SUBJECTS), rounds, async (name) => {
    const scripts = [...SETUPS[SUBJECTS[name]], '/noisy-app.js'].map(
      (src) => `<script src="${src}"></script>`,
    )
    const html = `<div id="root"></div><script>console.warn = () => {}</script>${scripts.join('')}`
    await lab.inHtml(html, { shape: 'wide', size: 100 }, async (bench) => {
      await bench.untilIdle()
      samples.add(name, { time: await bench.busyTime(TEN_RENDERS) })
    })
  })
  printTable('Closed, on a noisy page: main-thread CPU time in ms', [
    ['', ...Object.keys(SUBJECTS)],
    [
      '10,000 warnings in ten renders',
      ...Object.keys(SUBJECTS).map((name) => withSpread(samples.all(name, 'time'))),
    ],
  ])
}
