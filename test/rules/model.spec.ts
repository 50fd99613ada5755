import { test } from '../harness/test.ts'
import { MODES } from './modes.ts'

declare const checkModel: (seed: number, runs: number) => Promise<void>

const SEED = Number(process.env.FAST_CHECK_SEED ?? 20_261_219)
const RUNS = 40

const CASES = [
  ...MODES.map((mode) => ({ ...mode, react: 19 as const })),
  ...([16, 17, 18] as const).map((react, index) => ({ ...MODES[index]!, react })),
]

for (const [index, { name, options, react }] of CASES.entries()) {
  test(`rules do what a model says, and leave no trace (React ${react}, ${name})`, async ({
    page,
    server,
  }) => {
    await page.goto(server.app('rule-model', { ...options, react }))
    await page.evaluate(([seed, runs]) => checkModel(seed, runs), [SEED + index, RUNS] as const)
  })
}
