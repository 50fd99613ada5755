import { plural } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'
import { originOf } from '../../fiber/components/origins.ts'
import type { Analysis } from '../analysis/analyses.ts'
import type { Finding } from '../analysis/finding.ts'
import type { LogView } from '../analysis/log-view.ts'
import type { CommitLog } from '../commit-log.ts'
import { milliseconds } from '../text/wording.ts'
import { ownerOfWait, sourceOfWait, titleOfWait, type LoggedWait } from './model.ts'

/** A promise that has settled already can still suspend for a moment. */
const MIN_SAVING_MS = 15
const MAX_PRINTED = 15

/** In the order in which they began. A query can match the waiter or its boundary. */
export function waitsIn(view: LogView): LoggedWait[] {
  const all = view.log.sections.waits?.list ?? []
  const matches = view.matcherFor(
    all.flatMap(({ node, boundaryNode }) => [node ?? [], boundaryNode ?? []].flat()),
  )
  const shown =
    matches &&
    all.filter(({ node, boundaryNode }) => [node, boundaryNode].some((each) => each && matches(each)))
  return (shown ?? all).toSorted((a, b) => a.start - b.start)
}

/** A boundary's waits, then those of the boundaries inside it. `level` counts the boundaries above that are listed. */
export function nestWaits(waits: readonly LoggedWait[]): { wait: LoggedWait; level: number }[] {
  const listed = new Set(waits.map(({ boundaries }) => boundaries.at(-1)))
  function byBoundary({ boundaries: a }: LoggedWait, { boundaries: b }: LoggedWait): number {
    const fork = a.findIndex((number, index) => number !== b[index])
    return fork < 0 || fork >= b.length ? a.length - b.length : a[fork]! - b[fork]!
  }
  return waits.toSorted(byBoundary).map((wait) => ({
    wait,
    level: wait.boundaries.slice(0, -1).filter((number) => listed.has(number)).length,
  }))
}

const lengthOf = ({ start, end }: LoggedWait): number => (end ?? start) - start

/** Started together, two waits take as long as the longer one. 0 if it is no waterfall. */
export function savingOf(wait: LoggedWait): number {
  const saving = wait.after ? Math.min(lengthOf(wait), lengthOf(wait.after)) : 0
  return saving >= MIN_SAVING_MS ? saving : 0
}

function lineOf(wait: LoggedWait): string {
  const { file, line } = sourceOfWait(wait) ?? {}
  return file ? ` (${file}${line ? `:${line}` : ''})` : ''
}

function waterfalls(view: LogView): Finding[] {
  const byText = new Map<string, Finding>()
  for (const second of view.log.sections.waits?.list ?? []) {
    const [first, time] = [second.after!, savingOf(second)]
    if (time === 0) continue
    const [a, b] = [first, second].map((wait) => `\`${titleOfWait(wait)}\`${lineOf(wait)}`)
    const [forA, forB] = [first, second].map(({ awaited }) => (awaited ? ` for ${awaited}` : ''))
    // Rows of a list wait side by side, so their savings do not add up.
    if ((byText.get(a! + b!)?.time ?? 0) >= time) continue
    const isOnServer = /server/i.test(second.awaited ?? '')
    byText.set(a! + b!, {
      kind: 'waterfall',
      name: (ownerOfWait(second) ?? second.waiter)?.name ?? 'Suspense',
      text: `${b} began to wait${forB} only when ${a} had finished waiting${forA}.`,
      advice:
        `Start both together if you can. The second may depend on the first` +
        `${isOnServer ? ', or the server may have started it earlier' : ''}, which Fiberscope cannot see.`,
      source: sourceOfWait(second),
      renders: 0,
      time,
      subjects: [first, second].flatMap((wait) =>
        [wait.waiter, ownerOfWait(wait), wait.boundaryNode?.type].flatMap((each) => each ?? []),
      ),
      example: null,
    })
  }
  return [...byText.values()]
}

function print(view: LogView): string[] {
  const nested = nestWaits(waitsIn(view))
  if (nested.length === 0) return []
  const total = nested.length + view.log.sections.waits!.dropped
  const lines = nested.slice(0, MAX_PRINTED).map(({ wait, level }) => {
    const { start, end, awaited, hasFallback } = wait
    const span =
      end === null
        ? `since ${milliseconds(start)}, still waiting`
        : `${milliseconds(end - start)} from ${milliseconds(start)}`
    return `${'  '.repeat(level + 1)}${quote(titleOfWait(wait))}${lineOf(wait)}: ${span}${awaited ? `, for ${awaited}` : ''}${hasFallback ? '' : ', with no fallback'}`
  })
  return [
    `${plural(total, 'Suspense wait')}:`,
    ...lines,
    ...(total > lines.length ? [`  … and ${total - lines.length} more`] : []),
  ]
}

async function locate(log: CommitLog): Promise<boolean> {
  let hasNew = false
  for (const { waiter, serverItem } of log.sections.waits?.list ?? []) {
    const item = waiter?.source ? undefined : serverItem?.deref()
    const { file, line, column, url } = (item && originOf(item)) ?? {}
    if (!file) continue
    waiter!.source = { file, line, column, url }
    hasNew = true
  }
  return hasNew
}

export const WAITS_ANALYSIS: Analysis = { findings: waterfalls, print, locate }
