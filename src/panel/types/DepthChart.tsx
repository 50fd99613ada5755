import type { ReactNode } from 'react'
import { plural } from '../../core/plural.ts'

const MAX_BARS = 60

/** Nodes by depth. In a deep tree a bar stands for several depths. */
export function DepthChart({
  counts,
  onChoose,
}: {
  counts: readonly number[]
  onChoose: (depths: string) => void
}): ReactNode {
  if (counts.length === 0) return null
  const span = Math.ceil(counts.length / MAX_BARS)
  const bars = Array.from({ length: Math.ceil(counts.length / span) }, (_, index) => ({
    depths: span === 1 ? `${index}` : `${index * span}..${(index + 1) * span - 1}`,
    count: counts.slice(index * span, (index + 1) * span).reduce((sum, count) => sum + count),
  }))
  const tallest = bars.reduce((most, bar) => (bar.count > most.count ? bar : most))
  const total = plural(
    bars.reduce((sum, { count }) => sum + count, 0),
    'node',
  )

  return (
    <div className="chart">
      <div
        className="bars"
        role="img"
        aria-label={`${total} by depth, from 0 to ${counts.length - 1}. Most are at depth ${tallest.depths}.`}
      >
        {bars.map(({ depths, count }) => (
          <span
            key={depths}
            title={`Depth ${depths}: ${plural(count, 'node')}`}
            onClick={() => onChoose(depths)}
          >
            <span style={{ height: count === 0 ? 0 : `max(1px, ${(100 * count) / tallest.count}%)` }} />
          </span>
        ))}
      </div>
      <div className="axis" aria-hidden>
        <span>0</span>
        <span>{total} by depth</span>
        <span>{counts.length - 1}</span>
      </div>
    </div>
  )
}
