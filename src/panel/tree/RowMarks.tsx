import { CircleX } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Row } from '../../bridge/replies.ts'
import type { ProblemCounts } from '../../bridge/tree-replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { LEVELS } from '../toolbar/problem-levels.ts'

function wordsFor(counts: ProblemCounts, suffix = ''): string[] {
  return LEVELS.flatMap(({ level, field }) =>
    counts[field] > 0 ? plural(counts[field], level) + suffix : [],
  )
}

/** The icons as text, for screen readers. */
export function ariaMarksOf({ marks }: Row): string[] {
  if (!marks) return []
  return [...wordsFor(marks.own), ...wordsFor(marks.inside, ' inside'), marks.isCompiled ? 'compiled' : '']
}

export function RowMarks({ marks }: { marks: NonNullable<Row['marks']> }): ReactNode {
  const { own, inside, labels } = marks
  // A boundary's label has the icon of its error.
  const counted = { ...own, errors: own.errors - labels.filter(({ isError }) => isError).length }
  const badges = (counts: ProblemCounts, suffix: string): ReactNode =>
    LEVELS.filter(({ field }) => counts[field] > 0).map(({ level, field, icon: Icon }) => (
      <span
        key={level}
        className={`mark${suffix}`}
        title={plural(counts[field], level) + suffix}
        data-level={level}
        data-count={grouped(counts[field]) + suffix}
      >
        <Icon aria-hidden />
      </span>
    ))

  return (
    <>
      {labels.map(({ text, isError }, index) => (
        <span key={index} className="mark" data-level={isError ? 'error' : undefined}>
          {isError && <CircleX aria-hidden />} {text}
        </span>
      ))}
      {badges(counted, '')}
      {badges(inside, ' inside')}
    </>
  )
}
