import { setTimeout as sleep } from 'node:timers/promises'
import { SETUPS, type Bench, type Lab, type Setup, type Tree } from './lab.ts'
import { figure, median, printTable, Samples } from './samples.ts'
import { ratios, turnAbout, withSpread } from './spread.ts'

const TREE: Tree = { shape: 'busy', size: 10_000 }
const WARM_UPS = 2
const UPDATES = 5
/** A slow tool gets fewer updates. */
const PATIENCE_MS = 10_000
const PANEL = `document.querySelector('[data-fiberscope-ui=overlay]').shadowRoot`

interface Subject {
  setup: Setup
  start?(bench: Bench): Promise<unknown>
  /** Code for the number of renders that it has seen, so that a tool which does nothing cannot win. */
  seen?: string
}

const SUBJECTS: Record<string, Subject> = {
  'No tool': { setup: 'none' },
  'app.record()': {
    setup: 'fiberscope',
    start: (bench) => bench.run('void (window.recording = fiberscope.createInspector().record())'),
    seen: 'recording.totals().renders',
  },
  'The Renders tab, open': {
    setup: 'fiberscope',
    start: recordInTab,
    seen: `Number(${PANEL}.querySelector('.figures dd').textContent.replaceAll(',', ''))`,
  },
  'React DevTools, with reasons': {
    setup: 'profiler',
    start: (bench) => bench.run('startProfiler().then((count) => void (window.countReasons = count))'),
    seen: 'countReasons()',
  },
  'react-scan': { setup: 'reactScan', seen: 'scannedRenders' },
}

async function recordInTab({ page }: Bench): Promise<void> {
  await page.evaluate('ui.open()')
  await page.getByRole('tab', { name: 'Renders' }).click()
  await page.getByRole('button', { name: 'Record', exact: true }).click()
  await page.getByRole('button', { name: 'Stop' }).waitFor()
}

/** With a pause after it, so that what a tool puts off counts too. */
const SPACED_UPDATE = 'app.update(), new Promise((done) => setTimeout(done, 250))'

/** Two pages differ by more than a recorder may cost, so its part in a commit is also timed directly. */
const TIME_HOOK = `{
  const hook = window.__REACT_DEVTOOLS_GLOBAL_HOOK__
  const inner = hook?.onCommitFiberRoot
  window.inHook = 0
  if (hook && !window.timesItself) hook.onCommitFiberRoot = (...rest) => {
    const began = performance.now()
    inner.apply(hook, rest)
    inHook += performance.now() - began
  }
  const update = app.update
  window.inUpdates = 0
  app.update = () => {
    const began = performance.now()
    update()
    inUpdates += performance.now() - began
  }
  null
}`

/** What recording costs when 10,000 components render in each commit. */
export async function measureRecording(lab: Lab, rounds: number, hasProfiler = false): Promise<void> {
  const samples = new Samples()
  const names = Object.keys(SUBJECTS).filter((name) => hasProfiler || SUBJECTS[name].setup !== 'profiler')
  await turnAbout('Recording', names, Math.ceil(rounds * 0.6), async (name) => {
    const { setup, start, seen } = SUBJECTS[name]
    // A page with the profiler of React DevTools takes minutes.
    if (setup === 'profiler' && samples.all(name, 'time').length > 0) return
    await lab.inPage(setup, TREE, async (bench) => {
      await bench.run('app.mount()')
      await start?.(bench)
      await bench.run(`for (let turn = 0; turn < ${WARM_UPS}; turn++) app.update()`)
      await bench.run(TIME_HOOK)
      const times = []
      for (const end = Date.now() + PATIENCE_MS; times.length < UPDATES && Date.now() < end;)
        times.push(await bench.busyTime(SPACED_UPDATE))
      const time = median(times)
      samples.add(name, { time, direct: await bench.run('inUpdates / (inUpdates - inHook)') })
      if (!seen) return
      await sleep(name.includes('tab') ? 2200 : 0)
      const renders = await bench.run(seen)
      if (renders < (WARM_UPS + times.length) * TREE.size)
        throw new Error(`${name} saw only ${renders} renders.`)
    })
  })
  const floors = samples.all('No tool', 'time')
  printTable('Recording 10,000 renders in each commit', [
    ['', 'CPU time', 'Against no tool', 'Against the same commit without its hook'],
    ...names.map((name) => {
      const time = samples.median(name, 'time')
      const direct = SUBJECTS[name].seen ? withSpread(samples.all(name, 'direct')) : ''
      return [name, figure(time, ' ms'), withSpread(ratios(samples.all(name, 'time'), floors)), direct]
    }),
  ])
}

/** The same with an effect in each component. Two pages differ too much, so one page records in every other turn. */
export async function measureEffects(lab: Lab, rounds: number): Promise<void> {
  const samples = new Samples()
  await lab.inPage('fiberscope', { ...TREE, shape: 'busyEffects' }, async (bench) => {
    const measure = async (name: string): Promise<void> => {
      await bench.run('app.update()')
      samples.add(name, { time: await bench.busyTime(SPACED_UPDATE) })
    }
    await bench.run('app.mount(), app.update()')
    for (let round = 0; round < rounds; round++) {
      await measure('Not recording')
      await SUBJECTS['app.record()'].start!(bench)
      await measure('app.record()')
      const runs = await bench.run('recording.stop(), recording.effects().length')
      if (runs !== 2 * TREE.size) throw new Error(`The recording saw ${runs} runs.`)
    }
  })
  const floors = samples.all('Not recording', 'time')
  printTable('Recording 10,000 renders and effects in each commit', [
    ['', 'CPU time', 'Against not recording'],
    ...['Not recording', 'app.record()'].map((name) => [
      name,
      figure(samples.median(name, 'time'), ' ms'),
      withSpread(ratios(samples.all(name, 'time'), floors)),
    ]),
  ])
}

/** Ten commits of 100 rows that each hold one big store, the first commit included. */
export async function measureBigStore(lab: Lab, rounds: number): Promise<void> {
  const sizes = ['1000', '10000', '100000']
  const samples = new Samples()
  const scripts = [...SETUPS.fiberscope, '/store-app.js'].map((src) => `<script src="${src}"></script>`)
  await turnAbout('Big store', sizes, rounds, async (size) => {
    await lab.inHtml(
      `<div id="root"></div>${scripts.join('')}`,
      { shape: 'wide', size: Number(size) },
      async (bench) => {
        await bench.run('void fiberscope.createInspector().record()')
        await bench.untilIdle()
        const time = await bench.busyTime('for (let turn = 1; turn <= 10; turn++) update(turn)')
        samples.add(size, { time: time / 10 })
      },
    )
  })
  printTable('Recording beside a big store', [
    ['Keys', 'CPU time of a commit, in ms'],
    ...sizes.map((size) => [size, withSpread(samples.all(size, 'time'))]),
  ])
}

/** The tab with 1,000,000 renders. A production build makes them sooner. */
export async function measureLongRecording(lab: Lab): Promise<void> {
  await lab.inPage('fiberscope', { ...TREE, build: 'production' }, async (bench) => {
    const { page } = bench
    await bench.run('app.mount(), app.update()')
    await recordInTab(bench)
    const heapBefore = await bench.heap()
    for (let commit = 0; commit < 100; commit++) await bench.run('app.update()')
    await page.getByRole('button', { name: 'Stop' }).click()
    await page.locator('.figures dd').getByText('1,000,100').waitFor()
    const rows = [['Heap added', figure((await bench.heap()) - heapBefore, ' MB')]]

    const find = (selector: string) => `${PANEL}.querySelector(${JSON.stringify(selector)})`
    const type = (text: string) => `{
      Reflect.set(HTMLInputElement.prototype, 'value', '${text}', ${find('input')})
      ${find('input')}.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }))
    }`
    const steps: [title: string, action: string, changing: string][] = [
      ['Choosing a commit', `${find('.commit-bars > :nth-child(50)')}.click()`, '.commit-title'],
      ['The next commit', `${find('[aria-label="Next commit"]')}.click()`, '.commit-title'],
      ['A render, to its causes', `${find('.flame > :nth-child(2)')}.click()`, '.cause-chain'],
      ['Sorting the table', `${find('.type-table button')}.click()`, '.type-table'],
      ['Searching by name', type('"Row"'), '.overview'],
      ['Searching by a loose word', type('pri'), '.overview'],
      ['Searching by structure', type('Row#40 > Clock'), '.overview'],
    ]
    for (const [title, action, changing] of steps) {
      const time = await bench.run(`{
        const read = () => ${find(changing)}?.innerText
        const before = read()
        ui.untilPainted(() => { ${action} }, () => read() !== before)
      }`)
      rows.push([title, figure(time, ' ms')])
      await sleep(400)
    }
    printTable('The Renders tab with 1,000,000 renders', [['', 'Size, or time to painted'], ...rows])
  })
}
