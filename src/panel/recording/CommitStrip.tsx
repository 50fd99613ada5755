import type { CSSProperties, KeyboardEvent, ReactNode } from 'react'
import { MAX_STRIP_BARS, type FlameChart, type StripBar } from '../../bridge/recording.ts'
import { plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { duration } from './amounts.ts'
import { useWidth } from './use-width.ts'

const BAR_PX = 4

interface Props {
  /** The commit that is shown, if one is. */
  chart: FlameChart | null | undefined
  onChoose: (commit: number) => void
}

/** A bar for each commit, as tall as it was costly. Its needless part is marked. */
export function CommitStrip({ chart, onChoose }: Props): ReactNode {
  const [element, width] = useWidth(40)
  const room = Math.max(1, Math.min(MAX_STRIP_BARS, width / BAR_PX))
  const { commits = 0, bars = [] } =
    useRemote(usePageLink(), 'commitStrip', width > 0 ? { bars: room } : null) ?? {}
  const costOf = ({ time, renders }: StripBar): number => time ?? renders
  const highest = Math.max(...bars.map(costOf), Number.MIN_VALUE)
  const [first = 0, last = 0] = [bars[0]?.first, bars.at(-1)?.last]
  const at = bars.findIndex((bar) => !!chart && bar.first <= chart.commit && chart.commit <= bar.last)

  function onKeyDown(event: KeyboardEvent): void {
    const [previous, next] = chart ? [chart.previous, chart.next] : [last, first]
    const targets: Record<string, number | null | undefined> = {
      ArrowLeft: previous,
      ArrowDown: previous,
      ArrowRight: next,
      ArrowUp: next,
      PageDown: bars[Math.max(0, at - 10)]?.commit,
      PageUp: bars[Math.min(bars.length - 1, at + 10)]?.commit,
      Home: first,
      End: last,
    }
    if (!Object.hasOwn(targets, event.key) || event.altKey) return
    event.preventDefault()
    if (targets[event.key]) onChoose(targets[event.key]!)
  }

  return (
    <div className="commit-strip">
      <div
        className="commit-bars"
        ref={element}
        role="slider"
        tabIndex={0}
        aria-label="Commits"
        aria-valuemin={first}
        aria-valuemax={last}
        aria-valuenow={chart?.commit ?? first}
        aria-valuetext={chart ? `Commit ${chart.ordinal}, ${plural(chart.renders, 'render')}` : 'None chosen'}
        onKeyDown={onKeyDown}
      >
        {bars.map((bar, position) => (
          <span
            key={bar.first}
            data-current={position === at || undefined}
            title={`Commit ${bar.ordinal}: ${plural(bar.renders, 'render')}${bar.time === null ? '' : `, ${duration(bar.time)}`}`}
            style={
              {
                '--height': costOf(bar) / highest,
                '--needless': bar.needless / (bar.renders || 1),
              } as CSSProperties
            }
            onClick={() => onChoose(bar.commit)}
          />
        ))}
      </div>
      <span className="muted">{plural(commits, 'commit')}</span>
    </div>
  )
}
