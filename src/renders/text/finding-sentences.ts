import { nameOfChange, type CauseKind, type Change, type RecordedType } from '../model.ts'
import type { Tally } from '../analysis/totals.ts'
import { listed, milliseconds, times } from './wording.ts'

export type FindingKind =
  | 'defeated-memo'
  | 'new-context'
  | 'new-type'
  | 'slow'
  | 'new-key'
  | 'equal-state'
  | 'no-memo'

/** The tallies that have one thing to blame. The one that tells most comes first. */
export interface Evidence {
  kind: FindingKind
  culprit: RecordedType
  tallies: Tally[]
}

/** What happened, and what to do about it. */
export function sentencesOf({ kind, culprit, tallies }: Evidence): { text: string; advice: string } {
  const subject = listed([...new Set(tallies.map(({ type }) => type.name))])
  const count = tallies.reduce(
    (sum, tally) => sum + (kind === 'slow' ? tally.slowRenders : tally.needless),
    0,
  )
  const wasted = `${subject} rendered ${times(count)} for nothing`
  const remounted = `${subject} was remounted ${times(count)}`
  const changesOf = (wanted: CauseKind): Change[] => {
    const all = tallies.flatMap(({ reason }) => reason.changes.filter((change) => change.kind === wanted))
    return [...new Map(all.map((change) => [nameOfChange(change), change])).values()]
  }
  const props = changesOf('props')

  switch (kind) {
    case 'defeated-memo':
      return {
        text: `${wasted}: ${areNew(props)} at each render of ${culprit.name}.`,
        advice: `That defeats its memo. ${cureFor(props)}`,
      }
    case 'new-context': {
      const change = tallies[0]!.reason.changes.find((each) => each.kind === 'context')!
      const name = nameOfChange(change)
      const value = name === 'Context' ? "a context's value" : `the value of \`${name}\``
      return {
        text: `${wasted}: ${value} is a new ${change.lookalike} at each render of ${culprit.name}.`,
        advice: 'Keep the value in useMemo, and the functions in it in useCallback.',
      }
    }
    case 'new-type':
      return {
        text: `${remounted}: it is defined anew at each render of ${culprit.name}.`,
        advice: `Each time it loses its state and its DOM. Define it outside ${culprit.name}.`,
      }
    case 'new-key':
      return {
        text: `${remounted} with the same props: ${culprit.name} gives it a new key.`,
        advice: 'Each time it loses its state and its DOM. Take the key from the data.',
      }
    case 'equal-state':
      return {
        text: `${wasted}: ${codeList(changesOf('state'))} got a new value that equals the old one.`,
        advice: 'Keep the old value when nothing has changed, or select less from the store.',
      }
    case 'no-memo':
      return {
        text: `${subject} rendered ${times(count)} only because ${culprit.name} did.`,
        advice:
          props.length === 0
            ? 'Its props were the same, so memo would skip it.'
            : `With stable props, memo would skip it. Now ${areNew(props)} each time.`,
      }
    case 'slow': {
      const slowest = milliseconds(tallies[0]!.slowest)
      return {
        text:
          count === 1
            ? `${subject} took ${slowest} to render.`
            : `${subject} was slow ${times(count)}, and took up to ${slowest} to render.`,
        advice: 'That is its own code, without its children. Do less there, or keep the result in useMemo.',
      }
    }
  }
}

function codeList(changes: readonly Change[]): string {
  return listed(changes.map((change) => `\`${nameOfChange(change)}\``))
}

function areNew(changes: readonly Change[]): string {
  if (changes.length === 1) return `${codeList(changes)} is a new ${changes[0]!.lookalike}`
  const sorts = new Set(changes.map(({ lookalike }) => lookalike))
  return `${codeList(changes)} are new ${sorts.size === 1 ? `${changes[0]!.lookalike}s` : 'values'}`
}

function cureFor(changes: readonly Change[]): string {
  const functions = changes.filter(({ lookalike }) => lookalike === 'function').length
  const them = changes.length === 1 ? 'the value' : 'the values'
  if (functions === changes.length)
    return `Keep ${changes.length === 1 ? 'the function' : 'the functions'} in useCallback.`
  return functions > 0
    ? 'Keep them in useCallback and useMemo.'
    : `Move ${them} out of the component, or into useMemo.`
}
