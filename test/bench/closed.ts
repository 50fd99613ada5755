import { SETUPS, type Lab, type Setup } from './lab.ts'
import { median, printTable, Samples } from './samples.ts'
import { turnAbout, withSpread } from './spread.ts'

const SUBJECTS: Record<string, Setup> = {
  Fiberscope: 'fiberscope',
  'React DevTools': 'devtools',
  bippy: 'bippy',
  'No tool': 'none',
}
const PEERS = ['React DevTools', 'bippy']
const PEER_PAGES = 3
const WARM_UPS = 8
const TURNS = 32

/** The two apps take each step by turns, first one and then the other. The first turns only warm them up. */
const COMPARE = `{
  const leaves = (each) => Array.from({ length: 5 }, () => each.updateLeaf()).reduce((a, b) => a + b)
  const steps = { mount: (each) => (each.clear(), each.mount()), leaf: leaves, reorder: (each) => each.reverse() }
  for (const each of [app, unseen]) each.stopOwnerStacks()
  const ratios = { mount: [], leaf: [], reorder: [] }
  for (let turn = -${WARM_UPS}; turn < ${TURNS}; turn++) {
    for (const [name, step] of Object.entries(steps)) {
      const order = turn % 2 ? [app, unseen] : [unseen, app]
      const times = new Map(order.map((each) => [each, step(each)]))
      if (turn >= 0) ratios[name].push(times.get(app) / times.get(unseen))
    }
  }
  ratios
}`

/**
 * What a closed tool costs the app. Two pages differ by more than that, so each page has the app twice: one copy of
 * React loads before the tool, and never learns of it.
 */
export async function measureClosed(lab: Lab, rounds: number): Promise<void> {
  const samples = new Samples()
  const script = (src: string) => `<script src="${src}"></script>`
  const app = `<div id="root" hidden></div>${script('/app-development.js')}`
  const setAside = `<script>window.unseen = app; document.querySelector('#root').id = 'unseen'</script>`
  await turnAbout('Closed', Object.keys(SUBJECTS), rounds * 2, async (name) => {
    if (PEERS.includes(name) && samples.all(name, 'mount').length >= PEER_PAGES) return
    const html = app + setAside + SETUPS[SUBJECTS[name]].map(script).join('') + app
    await lab.inHtml(html, { shape: 'wide', size: 500 }, async (bench) => {
      const ratios = await bench.run<Record<string, number[]>>(COMPARE)
      samples.add(name, Object.fromEntries(Object.entries(ratios).map(([step, all]) => [step, median(all)])))
    })
  })
  const row = (title: string, step: string) => [
    title,
    ...Object.keys(SUBJECTS).map((name) => withSpread(samples.all(name, step))),
  ]
  printTable('Closed: times against the same app with no tool', [
    ['', ...Object.keys(SUBJECTS)],
    row('Mount', 'mount'),
    row('Leaf update', 'leaf'),
    row('Reorder', 'reorder'),
  ])
}
