import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import type { WordOptions } from '../../bridge/requests.ts'
import { grouped, plural } from '../../core/plural.ts'

interface Props {
  word: NonNullable<Status['word']>
  matches: number
  options: WordOptions
  onChange: (change: Partial<WordOptions>) => void
}

/** Says how a lone word was read, and offers the other readings with their counts. */
export function WordNote({ word, matches, options, onChange }: Props): ReactNode {
  const { isExact, otherCount, leftOut } = word
  const { ignoresFilters } = options
  const other = isExact ? 'loose' : 'exact'
  const hasOther = otherCount !== null && (!isExact || otherCount > matches)
  if (isExact && !hasOther && leftOut === 0 && !ignoresFilters) return null
  return (
    <p className="word-note">
      <span title={isExact ? undefined : 'Any part of a name or id, in any letter case'}>
        {isExact ? 'Exact name or id.' : 'Loose match.'}
      </span>{' '}
      {hasOther && (
        <button type="button" className="link" title="Alt+L" onClick={() => onChange({ isLoose: isExact })}>
          {plural(otherCount, `${other} match`, `${other} matches`)}
        </button>
      )}{' '}
      {(leftOut > 0 || ignoresFilters) && (
        <button
          type="button"
          className="link"
          title={
            ignoresFilters ? undefined : 'My code, DOM or Filter out leaves these out. Click to include them.'
          }
          onClick={() => onChange({ ignoresFilters: !ignoresFilters })}
        >
          {ignoresFilters ? 'Apply the filters' : `${grouped(leftOut)} more filtered out`}
        </button>
      )}
    </p>
  )
}
