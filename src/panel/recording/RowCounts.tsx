import type { ReactNode } from 'react'
import type { Row } from '../../bridge/replies.ts'
import { grouped, plural } from '../../core/plural.ts'

/** How often a row's node rendered in the latest recording. */
export function RowCounts({ row }: { row: Row }): ReactNode {
  if (!row.renders) return null
  const { count, avoidable } = row.renders
  return (
    <span className={avoidable > 0 ? 'row-counts waste-tag' : 'row-counts'} title={spokenCountsOf(row)}>
      ×{grouped(count)}
    </span>
  )
}

export function spokenCountsOf({ renders }: Row): string {
  if (!renders) return ''
  return (
    plural(renders.count, 'render') +
    (renders.avoidable > 0 ? `, ${grouped(renders.avoidable)} avoidable` : '')
  )
}
