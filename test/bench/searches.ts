import type { Lab, Tree } from './lab.ts'
import { figure, printTable, Samples } from './samples.ts'
import { ratios, turnAbout, withSpread } from './spread.ts'

const FLOOR = 'The bare walk'
const SUBJECTS = [
  ['The walk of pointers alone', `searches.time('pointers')`],
  [FLOOR, `searches.time('bare')`],
  ['Fiberscope, by name', `searches.time('byName')`],
  ['bippy, by name', `searches.time('bippy')`],
  ['Fiberscope, by prop and ancestor', `searches.time('byPropAndAncestor')`],
  ['Fiberscope, by a number and ancestor', `searches.time('byNumberAndAncestor')`],
  ['Fiberscope, hide', `searches.timeRule('hide')`],
  ['Fiberscope, disable', `searches.timeRule('disable')`],
]
const RESQ = ['resq, by name', `searches.time('resq')`]
const TURNS_IN_A_ROUND = 8

/** Searches and bulk rules, taking turns in one page. */
export async function measureSearches(lab: Lab, tree: Tree, rounds: number): Promise<void> {
  const samples = new Samples()
  const title = `Searches: ${tree.shape}, ${figure(tree.size)} fibers`
  await lab.inPage('searchers', tree, async (bench) => {
    await bench.run('app.mount()')
    const take = async ([name, code]: string[]) => samples.add(name, await bench.run(code))
    await turnAbout(title, SUBJECTS, rounds * TURNS_IN_A_ROUND, take)
    // Last, since its garbage would slow whoever came next.
    for (let turn = 0; turn < 2; turn++) await take(RESQ)
    for (let turn = 0; turn < rounds * TURNS_IN_A_ROUND; turn++)
      await take(['rule', 'searches.timeUpdateUnderRule()'])
  })

  const floors = samples.all(FLOOR, 'milliseconds')
  printTable(title, [
    ['', 'Matches', 'Time', 'Against the bare walk'],
    ...[...SUBJECTS, RESQ].map(([name]) => [
      name,
      figure(samples.median(name, 'count')),
      figure(samples.median(name, 'milliseconds'), ' ms'),
      name === FLOOR ? '1' : withSpread(ratios(samples.all(name, 'milliseconds'), floors)),
    ]),
  ])
  console.log(
    `\nA leaf update with a rule in force, against one without: ${withSpread(samples.all('rule', 'ratio'))}`,
  )
}
