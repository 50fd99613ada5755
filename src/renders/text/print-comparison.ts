import { grouped } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'
import { joinLines } from '../../core/text-lines.ts'
import { compareFindings, describeMissingAction, pairTypes, type TypePair } from '../analysis/comparison.ts'
import type { Finding } from '../analysis/finding.ts'
import { sumOf, type LogView } from '../analysis/log-view.ts'
import { findingLines, more } from './print-log.ts'
import { milliseconds } from './wording.ts'

const MAX_FINDINGS = 5
const MAX_TYPES = 10

type Cost = { renders: number; time: number | null } | undefined

/** A recording against an earlier one: the totals, what became of the findings, and the components that changed most. */
export function printComparison(view: LogView, baseline: LogView): string {
  const [now, before] = [sumOf(view.tallies), sumOf(baseline.tallies)]
  const { gone, remaining, added } = compareFindings(view.findings, baseline.findings)
  const hasTimes = view.log.hasTimes && baseline.log.hasTimes
  const costs = (old: Cost, cost: Cost): string =>
    `${grouped(old?.renders ?? 0)} → ${grouped(cost?.renders ?? 0)} renders` +
    (hasTimes ? `, ${milliseconds(old?.time ?? 0)} → ${milliseconds(cost?.time ?? 0)}` : '')
  const shift = (pair: TypePair, field: 'renders' | 'time'): number =>
    Math.abs((pair.now?.[field] ?? 0) - (pair.before?.[field] ?? 0))
  const pairs = pairTypes(view, baseline).sort(
    (a, b) => shift(b, 'renders') - shift(a, 'renders') || shift(b, 'time') - shift(a, 'time'),
  )
  const section = (title: string, findings: Finding[], linesOf = findingLines): string[] =>
    findings.length === 0
      ? []
      : [
          title,
          ...findings.slice(0, MAX_FINDINGS).flatMap(linesOf),
          ...more(findings.length - MAX_FINDINGS, 'finding', ''),
        ]

  const warning = describeMissingAction(view, baseline)
  const blocks = [
    [
      `Against the baseline: ${costs({ ...before, time: baseline.time }, { ...now, time: view.time })}, ` +
        `${grouped(before.avoidable)} → ${grouped(now.avoidable)} avoidable, ${grouped(before.remounts)} → ${grouped(now.remounts)} remounts, ` +
        `${grouped(baseline.commits.length)} → ${grouped(view.commits.length)} commits.`,
      ...(warning ? [warning] : []),
    ],
    section('Findings that are gone:', gone, ({ text }) => [`- ${text}`]),
    section('Findings that remain:', remaining),
    section('Findings that are new:', added),
    [
      ...pairs
        .slice(0, MAX_TYPES)
        .map((pair) => `${quote((pair.now ?? pair.before)!.type.name)}: ${costs(pair.before, pair.now)}`),
      ...more(pairs.length - MAX_TYPES, 'component', ''),
    ],
  ]
  return blocks.flatMap((lines) => (lines.length > 0 ? joinLines(lines) : [])).join('\n\n')
}
