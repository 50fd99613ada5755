import type { ReactNode } from 'react'
import { grouped } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { duration } from './amounts.ts'
import { SourceLink } from './SourceLink.tsx'

const INDENT = 12
const MAX_LEVEL = 6
/** A wait that has not ended runs this far past the last known time. */
const OPEN_END = 1.15

/** Each Suspense wait on one time axis, nested as the boundaries are. */
export function Waits(): ReactNode {
  const link = usePageLink()
  const { rows = [], total = 0 } = useRemote(link, 'recordedWaits', {}) ?? {}
  if (rows.length === 0) return null
  const from = Math.min(...rows.map(({ start }) => start))
  const last = Math.max(...rows.map(({ start, end }) => end ?? start))
  const span = Math.max(1, last - from) * (rows.some(({ end }) => end === null) ? OPEN_END : 1)
  const percent = (time: number): string => `${(time / span) * 100}%`
  const outline = (handle: number | null): void =>
    link.run('outline', { subject: handle === null ? null : { of: 'node', handle } })

  return (
    <section className="waits" aria-label="Suspense waits">
      <header>
        <strong>Suspense waits</strong>
        <span className="wait-axis muted">
          <span>{duration(from)}</span>
          <span>{duration(from + span)}</span>
        </span>
      </header>
      <ol onPointerLeave={() => outline(null)} onBlur={() => outline(null)}>
        {rows.map(
          ({ title, awaited, source, level, start, end, hasFallback, isWaterfall, handle }, index) => {
            const what = [awaited, !hasFallback && 'no fallback'].filter(Boolean).join(', ')
            return (
              <li key={index} onPointerEnter={() => outline(handle)} onFocus={() => outline(handle)}>
                <div style={{ paddingLeft: Math.min(level, MAX_LEVEL) * INDENT }}>
                  <p className="clipped" title={title}>
                    <code>{title}</code> <SourceLink source={source} />
                  </p>
                  <p className="clipped muted" title={what}>
                    {what}
                  </p>
                </div>
                <div
                  className="wait-track"
                  title={`From ${duration(start)}${isWaterfall ? ', when another wait ended' : ''}`}
                >
                  <span
                    data-waterfall={isWaterfall || undefined}
                    data-open={end === null || undefined}
                    style={{ left: percent(start - from), width: percent((end ?? from + span) - start) }}
                  />
                </div>
                <span className="wait-time">{end === null ? 'waiting' : duration(end - start)}</span>
              </li>
            )
          },
        )}
      </ol>
      {total > rows.length && (
        <p className="muted">
          The first {rows.length} of {grouped(total)}.
        </p>
      )}
    </section>
  )
}
