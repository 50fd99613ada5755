import type { Lab, Tree } from './lab.ts'
import { figure, printTable, Samples } from './samples.ts'

interface Timing {
  milliseconds: number
  count: number
}

const SUBJECTS = [
  ['Bare stack walk', `searches.time('bare')`],
  ['Fiberscope, by name', `searches.time('byName')`],
  ['Fiberscope, by prop and ancestor', `searches.time('byPropAndAncestor')`],
  ['bippy, by name', `searches.time('bippy')`],
  ['Fiberscope, hide', `searches.timeRule('hide')`],
  ['Fiberscope, disable', `searches.timeRule('disable')`],
]
const RESQ = ['resq, by name', `searches.time('resq')`]
const TURNS_IN_A_ROUND = 5

/** Searches and bulk rules, taking turns in one page. */
export async function measureSearches(lab: Lab, tree: Tree, rounds: number): Promise<void> {
  const samples = new Samples()
  await lab.inPage('searchers', tree, async (bench) => {
    await bench.run('app.mount()')
    const take = async ([name, code]: string[]) => samples.add(name, { ...(await bench.run<Timing>(code)) })
    for (let turn = 0; turn < rounds * TURNS_IN_A_ROUND; turn++)
      for (const subject of SUBJECTS) await take(subject)
    // Last, since its garbage would slow whoever came next.
    for (let turn = 0; turn < 3; turn++) await take(RESQ)
  })

  const floor = samples.median(SUBJECTS[0][0], 'milliseconds')
  printTable(`Searches: ${tree.shape}, ${figure(tree.size)} fibers`, [
    ['', 'Matches', 'Time', 'Against the bare walk'],
    ...[...SUBJECTS, RESQ].map(([name]) => {
      const time = samples.median(name, 'milliseconds')
      return [name, figure(samples.median(name, 'count')), figure(time, ' ms'), figure(time / floor, ' ×')]
    }),
  ])
}
