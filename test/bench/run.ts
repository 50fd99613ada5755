import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { measureClosed } from './closed.ts'
import { measureBusyApp, measureChurn, measureGrowth } from './endurance.ts'
import { measureWarnings } from './warnings.ts'
import { measureHooks } from './hooks.ts'
import { Lab, type Tree } from './lab.ts'
import { measureMaps } from './maps.ts'
import { measureModules } from './modules.ts'
import { measureOpen } from './open.ts'
import { measureBigStore, measureEffects, measureLongRecording, measureRecording } from './recording.ts'
import { measureRules } from './rules.ts'
import { measureSearches } from './searches.ts'
import { measureSizes } from './sizes.ts'

type Part = (lab: Lab, rounds: number) => Promise<void>

const TREES: Record<string, Tree> = {
  'wide-100k': { shape: 'wide', size: 100_000 },
  'wide-10k': { shape: 'wide', size: 10_000 },
  'deep-100k': { shape: 'deep', size: 100_000 },
  'mui-100k': { shape: 'mui', size: 100_000 },
  'deep-10k': { shape: 'deep', size: 10_000 },
}
const PER_TREE = { searches: measureSearches, open: measureOpen }
const ONCE: Record<string, Part> = {
  closed: measureClosed,
  rules: measureRules,
  warnings: measureWarnings,
  sizes: measureSizes,
  maps: measureMaps,
  hooks: measureHooks,
  modules: measureModules,
  recording: measureRecording,
  effects: measureEffects,
  store: measureBigStore,
  profiler: (lab, rounds) => measureRecording(lab, rounds, true),
  million: measureLongRecording,
  growth: measureGrowth,
  busy: measureBusyApp,
  churn: measureChurn,
}
/** The rest run only when they are named, which keeps a plain run within ten minutes. */
const USUAL = [
  'wide-100k',
  'searches',
  'open',
  'closed',
  'warnings',
  'sizes',
  'maps',
  'hooks',
  'recording',
  'effects',
]

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' } },
})
const known = Object.keys({ ...PER_TREE, ...ONCE, ...TREES })
const rounds = Number(values.rounds)
// An earlier name for what are now two parts.
const named = positionals.flatMap((name) =>
  name === 'overhead' ? ['closed', 'open'] : name === 'all' ? known : name,
)
if (named.some((name) => !known.includes(name)) || !(Number.isInteger(rounds) && rounds > 0)) {
  console.error(`Usage: npm run bench -- [--rounds N] [all | ${known.join(' | ')}]…`)
  process.exit(2)
}

/** Those that the command names, or the usual ones if it names none of their sort. */
function chosen<Value>(all: Record<string, Value>, sort: object = all): [string, Value][] {
  const wanted = named.some((name) => name in sort) ? named : USUAL
  return Object.entries(all).filter(([name]) => wanted.includes(name))
}

const parts = { ...PER_TREE, ...ONCE }
const plan: [string, Part][] = [
  ...chosen(TREES).flatMap(([treeName, tree]) =>
    chosen(PER_TREE, parts).map(([name, measure]): [string, Part] => [
      `${name} ${treeName}`,
      (lab) => measure(lab, tree, rounds),
    ]),
  ),
  ...chosen(ONCE, { ...parts, ...TREES }),
]

const began = Date.now()
const elapsed = () => `${Math.round((Date.now() - began) / 1000)} s`
const lab = await Lab.start()
try {
  console.log(`Chromium ${lab.browser.version()}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds`)
  for (const [index, [name, measure]] of plan.entries()) {
    console.error(`\n[${index + 1} of ${plan.length}, at ${elapsed()}] ${name}`)
    await measure(lab, rounds)
  }
  console.error(`\nDone in ${elapsed()}.`)
} finally {
  await lab.close()
}
