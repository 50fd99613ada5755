import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { measureBusyApp, measureChurn, measureGrowth } from './endurance.ts'
import { measureHooks } from './hooks.ts'
import { Lab, type Tree } from './lab.ts'
import { measureMaps } from './maps.ts'
import { measureOverhead } from './overhead.ts'
import { measureLongRecording, measureRecording } from './recording.ts'
import { measureSearches } from './searches.ts'
import { measureSizes } from './sizes.ts'

const TREES: Record<string, Tree> = {
  'wide-100k': { shape: 'wide', size: 100_000 },
  'deep-100k': { shape: 'deep', size: 100_000 },
  'mui-100k': { shape: 'mui', size: 100_000 },
  'wide-10k': { shape: 'wide', size: 10_000 },
  'deep-10k': { shape: 'deep', size: 10_000 },
}
const PER_TREE = { overhead: measureOverhead, searches: measureSearches }
const ONCE = {
  sizes: measureSizes,
  growth: measureGrowth,
  busy: measureBusyApp,
  churn: measureChurn,
  maps: measureMaps,
  hooks: measureHooks,
  recording: measureRecording,
  million: measureLongRecording,
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' } },
})
const known = Object.keys({ ...PER_TREE, ...ONCE, ...TREES })
const rounds = Number(values.rounds)
if (positionals.some((name) => !known.includes(name)) || !(Number.isInteger(rounds) && rounds > 0)) {
  console.error(`Usage: npm run bench -- [--rounds N] [${known.join(' | ')}]…`)
  process.exit(2)
}

/** Those that the command names, or all if it names none of their sort. */
function chosen<Value>(all: Record<string, Value>, sort: object = all): Value[] {
  const namesNone = !positionals.some((name) => name in sort)
  return Object.entries(all).flatMap(([name, value]) =>
    namesNone || positionals.includes(name) ? [value] : [],
  )
}

const lab = await Lab.start()
try {
  console.log(
    `Chromium ${lab.browser.version()}, ${cpus().length} × ${cpus()[0].model}, medians of ${rounds} rounds`,
  )
  const parts = { ...PER_TREE, ...ONCE }
  for (const tree of chosen(TREES))
    for (const measure of chosen(PER_TREE, parts)) await measure(lab, tree, rounds)
  for (const measure of chosen(ONCE, { ...parts, ...TREES })) await measure(lab, rounds)
} finally {
  await lab.close()
}
