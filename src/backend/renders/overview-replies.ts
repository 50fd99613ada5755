import type { SourceLocation } from '../../fiber/source-location.ts'
import { MAX_FINDINGS, TYPES_PER_PAGE } from '../../bridge/recording.ts'
import type { RenderRef, RecordingSummary } from '../../bridge/recording.ts'
import type { Reply } from '../../bridge/replies.ts'
import type { SourceLine } from '../../bridge/reply-parts.ts'
import type { Params } from '../../bridge/requests.ts'
import { clip } from '../../core/clip.ts'
import type { CommitLog } from '../../renders/commit-log.ts'
import { compareFindings, describeMissingAction, pairTypes } from '../../renders/analysis/comparison.ts'
import type { Finding } from '../../renders/analysis/finding.ts'
import { sumOf, type LogView } from '../../renders/analysis/log-view.ts'
import type { RenderPosition } from '../../renders/model.ts'
import type { PageRecording } from '../../renders/page-recording.ts'
import { describeCoverage, describeDropped, printFinding } from '../../renders/text/print-log.ts'
import { totalsByType, type TypeTotals } from '../../renders/analysis/type-totals.ts'
import { effectNotesOf } from '../effects/interaction-replies.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'

const NO_RENDERS = { renders: 0, avoidable: 0, remounts: 0, time: null, cause: '', tallies: [] }

export function summaryOf(
  view: LogView,
  findings: readonly Finding[],
  recording: PageRecording,
  kept: LogView | null,
): RecordingSummary {
  const { log, tallies } = view
  const baseline = comparable(kept)
  const changes = baseline && compareFindings(findings, baseline.findings)
  return {
    fileName: recording.fileName,
    hasCommits: log.count > 0,
    ...sumOf(tallies),
    time: view.time,
    baseline: baseline && {
      ...sumOf(baseline.tallies),
      time: baseline.time,
      gone: changes!.gone.slice(0, MAX_FINDINGS).map(({ text }) => clip(text, 600)),
    },
    coverage: findings.length === 0 ? describeCoverage(view) : null,
    notes: notesOn(view, recording, kept),
    findings: findings.slice(0, MAX_FINDINGS).map((finding) => ({
      isNew: changes && changes.added.includes(finding),
      isMistake: finding.kind !== 'missing-memo',
      text: clip(finding.text, 600),
      agentText: clip(printFinding(finding), 3000),
      advice: clip(finding.advice, 2000),
      source: sourceOf(finding.source),
      renders: finding.renders,
      remounts: finding.remounts ?? 0,
      time: finding.time,
      example: finding.example && keptPosition(log, finding.example),
    })),
  }
}

/** A baseline that cannot answer the search would show zeros, and every finding as new. */
function comparable(baseline: LogView | null): LogView | null {
  return baseline?.unanswered ? null : baseline
}

function notesOn(view: LogView, { recorder }: PageRecording, baseline: LogView | null): string[] {
  const { log, unanswered } = view
  const notes: string[] = describeDropped(view) ?? []
  if (unanswered) notes.push(`These figures may be incomplete. ${clip(unanswered, 400)}`)
  const gap = baseline?.unanswered
  if (gap) notes.push(`The baseline is left out under this search. ${clip(gap, 400)}`)
  const warning = baseline && describeMissingAction(view, baseline)
  if (warning) notes.push(clip(warning, 400))
  if (log.isJudgedByInputs)
    notes.push(
      'This is a version 1 recording. It judged renders by their inputs alone, so its findings may be wrong.',
    )
  notes.push(...effectNotesOf(view))
  if (recorder?.hasLateRoot)
    notes.push('A root had rendered before it was found. What it held by then counts as one mount.')
  if (log.count === 0 || log.hasTimes) return notes
  if (!recorder) return [...notes, 'No times: the build of React that was recorded had none.']
  return [
    ...notes,
    log.canTime
      ? 'No times: React keeps them only if the hook is there before it loads. Import `fiberscope/install` first, or use the Vite plugin or the extension.'
      : 'No times: a production build of React has none. Record a development build, or alias `react-dom/client` to `react-dom/profiling`.',
  ]
}

export function recordedTypesOf(
  view: LogView,
  { column, isAscending, page }: Params<'recordedTypes'>,
  kept: LogView | null,
): Reply<'recordedTypes'> {
  const { log } = view
  const baseline = comparable(kept)
  const all: (TypeTotals & { before?: TypeTotals })[] = baseline
    ? pairTypes(view, baseline).map(({ now, before }) => ({
        ...(now ?? { ...NO_RENDERS, type: before!.type }),
        before,
      }))
    : totalsByType(view.tallies)
  const costOf = ({ time, renders }: TypeTotals): number => (log.hasTimes ? (time ?? 0) : renders)
  const highest = all.reduce((most, each) => Math.max(most, costOf(each)), 0)
  if (column) {
    const order = (a: TypeTotals, b: TypeTotals): number =>
      column === 'name' ? a.type.name.localeCompare(b.type.name) : (a[column] ?? 0) - (b[column] ?? 0)
    all.sort((a, b) => (isAscending ? order(a, b) : order(b, a)))
  }
  const shownPage = Math.max(0, Math.min(page, Math.ceil(all.length / TYPES_PER_PAGE) - 1))
  const types = all.slice(shownPage * TYPES_PER_PAGE, (shownPage + 1) * TYPES_PER_PAGE).map((totals) => {
    const { type, renders, avoidable, remounts, time, cause, tallies, before } = totals
    const mountsLast = tallies.toSorted(
      (a, b) => Number(a.reason.phase === 'mount') - Number(b.reason.phase === 'mount'),
    )
    return {
      name: clip(type.name),
      file: sourceOf(type.source)?.file ?? null,
      renders,
      avoidable,
      remounts,
      time,
      cause: clip(cause),
      before: baseline && {
        renders: before?.renders ?? 0,
        time: baseline.log.hasTimes ? (before?.time ?? 0) : null,
      },
      share: highest && costOf(totals) / highest,
      example: mountsLast.map(({ example }) => keptPosition(log, example)).find(Boolean) ?? null,
    }
  })
  return { total: all.length, page: shownPage, types }
}

export function sourceOf(source: Partial<SourceLocation> | null): SourceLine | null {
  return source && sourceLineOf(source)
}

function keptPosition(log: CommitLog, { commit, index }: RenderPosition): RenderRef | null {
  return log.commit(commit)?.nodes[index] ? { commit, index } : null
}
