import { plural } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'
import { joinLines } from '../../core/text-lines.ts'
import { ANALYSES } from '../analysis/analyses.ts'
import type { Finding } from '../analysis/finding.ts'
import { sumOf, type LogView } from '../analysis/log-view.ts'
import type { Tally } from '../analysis/totals.ts'
import { totalsByType, type TypeTotals } from '../analysis/type-totals.ts'
import { describeRepeats } from '../effects/repeats.ts'
import { describeReason, listed, locationText, milliseconds } from './wording.ts'

const MAX_FINDINGS = 5
const MAX_TYPES = 10
const MAX_REASONS = 4
const MAX_CHANGES = 4

/** A short text: the totals, the findings, and the costliest components with their causes. */
export function printLog(view: LogView): string {
  const { tallies, log, findings } = view
  const types = totalsByType(tallies)
  const sections = ANALYSES.map((analysis) => analysis.print?.(view) ?? [])
  if (types.length === 0 && sections.flat().length === 0) return 'No renders.'
  const { renders, avoidable, remounts } = sumOf(tallies)
  const span = log.dropped === 0 ? ` in ${plural(view.commits.length, 'commit')}` : ''
  const blocks = [
    [`${plural(renders, 'render')}${span}${waste(avoidable, remounts)}.`, ...(describeDropped(view) ?? [])],
    findings.length > 0
      ? [
          ...findings.slice(0, MAX_FINDINGS).flatMap(findingLines),
          ...more(findings.length - MAX_FINDINGS, 'finding', ''),
        ]
      : [describeCoverage(view)],
    describeRepeats(view),
    [...types.slice(0, MAX_TYPES).flatMap(printType), ...more(types.length - MAX_TYPES, 'component', '')],
    ...sections,
  ]
  return blocks.flatMap((lines) => (lines.length > 0 ? joinLines(lines) : [])).join('\n\n')
}

/** What the cap on memory has cost a view. */
export function describeDropped({ log, missed }: LogView): [string] | null {
  if (log.dropped === 0) return null
  const gone = `To stay within 64 MB, the first ${plural(log.dropped, 'commit was', 'commits were')} dropped.`
  return [
    `${gone} ${missed > 0 ? `This search covers all but the first ${plural(missed, 'commit')}.` : 'The totals still count them.'}`,
  ]
}

export function printFinding(finding: Finding): string {
  return joinLines(findingLines(finding))
}

export function findingLines(finding: Finding): string[] {
  return [
    `- ${finding.text}${locationText(finding.source)}`,
    `  ${finding.advice} ${savingText(finding)}`.trimEnd(),
  ]
}

function savingText({ renders, time, remounts }: Finding): string {
  const parts = [
    remounts && plural(remounts, 'remount'),
    renders && plural(renders, 'render'),
    time && time >= 0.05 && milliseconds(time),
  ]
  return parts.some(Boolean)
    ? `Saves ${renders || remounts ? '' : 'up to '}${listed(parts.filter((part) => typeof part === 'string'))}.`
    : ''
}

/** What a recording without findings does and does not show. */
export function describeCoverage(view: LogView): string {
  const { log } = view
  const slowest = log.commits.reduce((most, { duration }) => Math.max(most, duration ?? 0), 0)
  const renders = log.hasTimes
    ? `renders (the slowest commit took ${milliseconds(slowest)} to render, libraries included)`
    : 'renders, but not their times'
  const hasEffects = 'activity' in log.sections
  return (
    `No findings${view.hasQuery ? ' for this search' : ''}. Measured: ${renders}${hasEffects ? ', and effects' : ''}. ` +
    `Findings do not cover event handlers, ${hasEffects ? '' : 'effects, '}layout, paint, the network or a library's own code.`
  )
}

function printType({ type, renders, avoidable, remounts, time, tallies }: TypeTotals): string[] {
  const cost = time === null ? '' : `, ${milliseconds(time)}`
  const commonest = tallies.toSorted((a, b) => b.renders - a.renders)
  return [
    `${quote(type.name)}${locationText(type.source)}: ${plural(renders, 'render')}${waste(avoidable, remounts)}${cost}`,
    ...commonest.slice(0, MAX_REASONS).flatMap(printTally),
    ...more(tallies.length - MAX_REASONS, 'cause', '  '),
  ]
}

function printTally({ reason, renders }: Tally): string[] {
  const lead = `  ${renders}× `
  const indent = ' '.repeat(lead.length)
  const lines = describeReason(reason)
  return [
    ...lines.slice(0, MAX_CHANGES).map((line, index) => (index === 0 ? lead : indent) + line),
    ...more(lines.length - MAX_CHANGES, 'change', indent),
  ]
}

function waste(avoidable: number, remounts: number): string {
  return (
    (avoidable > 0 ? `, ${plural(avoidable, 'avoidable', 'avoidable')}` : '') +
    (remounts > 0 ? `, ${plural(remounts, 'remount')}` : '')
  )
}

export function more(count: number, what: string, indent: string): string[] {
  return count > 0 ? [`${indent}… and ${plural(count, `more ${what}`)}`] : []
}
