import { figure, median } from './samples.ts'

/**
 * A median and the interval that holds the true one 95 times in 100, taken from the order of the values alone.
 * With fewer than nine values that is all of their range.
 */
export function withSpread(values: readonly number[], unit = ''): string {
  if (values.length < 2) return figure(median(values), unit)
  const sorted = values.toSorted((a, b) => a - b)
  const outside = Math.max(0, Math.floor((sorted.length - 1) / 2 - 0.98 * Math.sqrt(sorted.length)))
  return `${figure(median(sorted), unit)} (${figure(sorted[outside])}–${figure(sorted.at(-1 - outside)!)})`
}

/** Each value over the one that was measured in the same round, so that a drift of the machine cancels out. */
export function ratios(values: readonly number[], floors: readonly number[]): number[] {
  return values.map((value, round) => value / floors[round])
}

/** Runs each subject once in each round, starting with another each time, and tells how far it has got. */
export async function turnAbout<Subject>(
  title: string,
  subjects: readonly Subject[],
  rounds: number,
  measure: (subject: Subject) => Promise<void>,
): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    if (process.stderr.isTTY) process.stderr.write(`\r${title}: round ${round + 1} of ${rounds}\x1b[K`)
    else if (round % Math.ceil(rounds / 4) === 0) console.error(`${title}: round ${round + 1} of ${rounds}`)
    for (const index of subjects.keys()) await measure(subjects[(index + round) % subjects.length])
  }
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
}
