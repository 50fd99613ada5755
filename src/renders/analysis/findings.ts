import type { Finding } from './finding.ts'
import { sentencesOf, type Evidence, type FindingKind } from '../text/finding-sentences.ts'
import { nameOfChange, type RecordedType } from '../model.ts'
import type { Tally } from './totals.ts'
import { identityOfType } from './type-totals.ts'

const KINDS = {
  'defeated-memo': 'defeated-memo',
  'new-context': 'unstable-context',
  'new-type': 'nested-definition',
  slow: 'slow-render',
  'new-key': 'unstable-key',
  'equal-state': 'equal-state',
  'no-memo': 'missing-memo',
} as const

type RenderFinding = Finding & { isMistake: boolean; culprit: RecordedType }

const MISTAKES = new Set<FindingKind>(['defeated-memo', 'new-context', 'new-type', 'slow'])
const WORTH_RENDERS = 10
const WORTH_MS = 4
/** Among enough renders, the browser pauses one. Slow ones count only if they are one in this many. */
const RAREST_SLOW = 100

/** Mistakes first, then the rest, each by what it cost. What lies wholly within libraries is left out. */
export function findingsOf(tallies: readonly Tally[]): RenderFinding[] {
  const groups = new Map<string, Evidence>()
  function add(kind: FindingKind, culprit: RecordedType, about: string, tally: Tally): void {
    const key = `${kind}\n${identityOfType(culprit)}\n${about}`
    const evidence = groups.get(key) ?? { kind, culprit, tallies: [] }
    groups.set(key, evidence)
    evidence.tallies.push(tally)
  }

  const slowShareOf = slowShares(tallies)
  for (const tally of tallies) {
    const { type, reason, needless, slowRenders } = tally
    const subject = identityOfType(type)
    if (slowRenders > 0 && slowShareOf(tally) * RAREST_SLOW >= 1) add('slow', type, '', tally)
    if (needless === 0) continue
    if (reason.remount) add(`new-${reason.remount.by}`, reason.remount.maker ?? type, subject, tally)
    if (!reason.avoidable) continue
    const changeOf = (wanted: string) => reason.changes.find(({ kind }) => kind === wanted)
    const [context, state, first] = [changeOf('context'), changeOf('state'), reason.changes[0]!]
    if (context) add('new-context', context.maker ?? type, nameOfChange(context), tally)
    else if (state) add('equal-state', type, '', tally)
    else if (first.kind === 'props' && type.isMemoized)
      add('defeated-memo', first.maker ?? type, subject, tally)
    else if (first.maker && !type.isLibrary) add('no-memo', first.maker, subject, tally)
  }

  const rankOf = ({ kind, isMistake, culprit }: RenderFinding): number =>
    isMistake ? 0 : culprit.isLibrary || kind === 'slow-render' ? 2 : 1
  return [...groups.values()]
    .filter(
      ({ kind, culprit, tallies: all }) =>
        kind === 'slow' || !culprit.isLibrary || all.some(({ type }) => !type.isLibrary),
    )
    .map((evidence) => findingFrom(evidence, slowShareOf))
    .filter(
      ({ kind, renders, time }) =>
        ['defeated-memo', 'unstable-context', 'nested-definition', 'slow-render'].includes(kind) ||
        renders >= WORTH_RENDERS ||
        (time ?? 0) >= WORTH_MS,
    )
    .sort((a, b) => rankOf(a) - rankOf(b) || (b.time ?? 0) - (a.time ?? 0) || b.renders - a.renders)
}

/** The share of slow ones among a type's mounts, or among its updates, whatever their causes. */
function slowShares(tallies: readonly Tally[]): (tally: Tally) => number {
  const keyOf = ({ type, reason }: Tally): string => `${identityOfType(type)}\n${reason.phase}`
  const sums = new Map<string, { slow: number; all: number }>()
  for (const tally of tallies) {
    const { slow = 0, all = 0 } = sums.get(keyOf(tally)) ?? {}
    sums.set(keyOf(tally), { slow: slow + tally.slowRenders, all: all + tally.renders })
  }
  return (tally) => {
    const { slow, all } = sums.get(keyOf(tally))!
    return slow / all
  }
}

function findingFrom(evidence: Evidence, slowShareOf: (tally: Tally) => number): RenderFinding {
  const { kind, culprit, tallies } = evidence
  const isSlow = kind === 'slow'
  tallies.sort((a, b) => (isSlow ? b.slowest - a.slowest : b.needless - a.needless))
  const { type: subject, example, reason } = tallies[0]!
  const blamedKind = kind === 'defeated-memo' ? 'props' : kind === 'new-context' ? 'context' : null
  const blamed = reason.changes.find((change) => change.kind === blamedKind)
  // It is to be wrapped in `memo`, or moved.
  const isSubjectToChange =
    kind === 'no-memo' || (kind === 'new-type' && !!subject.source && !subject.isLibrary)
  const sum = (part: (tally: Tally) => number): number =>
    tallies.reduce((total, tally) => total + part(tally), 0)
  const isOccasional = isSlow && tallies.every((tally) => slowShareOf(tally) < 1 / 4)
  const isTimed = tallies.some(({ time }) => time !== null)
  const target = isSubjectToChange ? subject : culprit
  return {
    kind: KINDS[kind],
    name: target.name,
    source: blamed?.line?.source ?? target.source,
    isMistake: MISTAKES.has(kind) && !culprit.isLibrary && !isOccasional,
    ...sentencesOf(evidence),
    subjects: [...new Set([target, ...tallies.map(({ type }) => type)])],
    culprit: target,
    lines: blamed?.line ? [blamed.line] : [],
    renders: sum((tally) => (isSlow ? tally.slowRenders : tally.needless + tally.consequences)),
    time: isTimed ? sum((tally) => (isSlow ? tally.slowTime : tally.wastedTime)) : null,
    example: { ...example },
  }
}
