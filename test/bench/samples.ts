export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export async function medianOf(times: number, measure: (turn: number) => Promise<number>): Promise<number> {
  const values = []
  for (let turn = 0; turn < times; turn++) values.push(await measure(turn))
  return median(values)
}

/** Each subject's figures, round by round. */
export class Samples {
  readonly #values = new Map<string, number[]>()

  add(subject: string, figures: Record<string, number>): void {
    for (const [name, value] of Object.entries(figures))
      this.#values.set(`${subject} ${name}`, [...(this.#values.get(`${subject} ${name}`) ?? []), value])
  }

  all(subject: string, name: string): number[] {
    return this.#values.get(`${subject} ${name}`) ?? []
  }

  /** NaN for what was not measured. */
  median(subject: string, name: string): number {
    return median(this.all(subject, name))
  }
}

export function figure(value: number, unit = ''): string {
  if (Number.isNaN(value)) return ''
  return (
    value.toLocaleString('en', {
      maximumFractionDigits: Math.abs(value) >= 100 ? 0 : Math.abs(value) >= 10 ? 1 : 2,
    }) + unit
  )
}

export function printTable(title: string, rows: readonly (readonly string[])[]): void {
  const lines = [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map(
    (cells) => `| ${cells.join(' | ')} |`,
  )
  console.log(`\n### ${title}\n\n${lines.join('\n')}`)
}
