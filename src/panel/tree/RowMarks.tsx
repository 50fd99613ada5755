import { CircleX, EyeOff, Lock } from 'lucide-react'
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
export function ariaMarksOf(row: Row): string[] {
  const { marks, folded } = row
  return [
    ...(marks ? [...wordsFor(marks.own), ...wordsFor(marks.inside, ' inside')] : []),
    marks?.isCompiled ? 'compiled' : '',
    ...(folded?.rules ?? []),
    ...row.ruledInside.map((state) => `something ${state} inside`),
    ...otherRendersOf(row).map(renderCountText),
  ]
}

type Folded = NonNullable<Row['folded']>

/** Wrappers mostly render together, so only the counts that say more than the row's own are shown. */
function otherRendersOf({ folded, renders }: Row): Folded['renders'] {
  return (folded?.renders ?? []).filter(
    ({ count, avoidable }) => count !== renders?.count || avoidable > renders.avoidable,
  )
}

function renderCountText({ name, count, avoidable }: Folded['renders'][number]): string {
  return `${name}: ${plural(count, 'render')}${avoidable > 0 ? `, ${grouped(avoidable)} avoidable` : ''}`
}

/** The rules and render counts of the other nodes in a row. */
export function FoldedMarks({ row, folded }: { row: Row; folded: Folded }): ReactNode {
  const [most] = otherRendersOf(row)
  return (
    <>
      {folded.rules.map((rule, index) => (
        <span key={index} className="mark" title="A rule on a node that renders no DOM">
          {' '}
          {rule}
        </span>
      ))}
      {most && (
        <span
          className={most.avoidable > 0 ? 'row-counts waste-tag' : 'row-counts'}
          title={folded.renders.map(renderCountText).join('\n')}
        >
          {most.name} ×{grouped(most.count)}
        </span>
      )}
    </>
  )
}

export function RuledInside({ states }: { states: Row['ruledInside'] }): ReactNode {
  return states.map((state) => (
    <span key={state} className="mark" title={`Something inside is ${state} by a rule`} data-count="inside">
      {state === 'hidden' ? <EyeOff aria-hidden /> : <Lock aria-hidden />}
    </span>
  ))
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
