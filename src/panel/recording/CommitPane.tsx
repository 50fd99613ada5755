import { ArrowLeft, ChevronLeft, ChevronRight, ZoomOut } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import type { FlameChart } from '../../bridge/recording.ts'
import { plural } from '../../core/plural.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { duration } from './amounts.ts'
import { CauseChain } from './CauseChain.tsx'
import { Flame, toneOf } from './Flame.tsx'

/** A commit, the render that fills its chart, and the render whose causes are shown. */
export interface Choice {
  commit: number
  focus: number | null
  selected: number | null
}

/** A store's update may start dozens, whose names would take the chart's room. */
const MAX_STARTERS = 4
const TONES = [
  ['mount', 'mount'],
  ['update', 'update'],
  ['needless', 'avoidable or remount'],
  ['slow', '16 ms or more'],
]

interface Props {
  chart: FlameChart
  selected: number | null
  onChange: (choice: Choice) => void
  findings: number
  /** Given where the commit replaces the overview. */
  onBack: (() => void) | undefined
}

export function CommitPane({ chart, selected, onChange, findings, onBack }: Props): ReactNode {
  const { commit, ordinal, previous, next, focus, event, startedBy, bars } = chart
  const back = useRef<HTMLButtonElement>(null)
  // The button that led here has gone out of sight, and the focus with it.
  useEffect(() => {
    const active = (back.current?.getRootNode() as Document | undefined)?.activeElement
    if (!active?.closest('.commit-side')) back.current?.focus()
  }, [])

  // A selection ends when a filter takes its bar away. One that had none came from a link, and stays.
  const drawn = useRef<number | null>(null)
  useEffect(() => {
    const hasBar = bars.some(({ index }) => index === selected)
    if (selected !== null && drawn.current === selected && !hasBar)
      onChange({ commit, focus, selected: null })
    drawn.current = hasBar ? selected : null
  }, [bars, commit, focus, selected, onChange])

  const goTo = (number: number | null): void => onChange({ commit: number!, focus: null, selected: null })
  const shown = selected ?? bars[0]?.index
  const facts = [
    `at ${duration(chart.time)}`,
    plural(chart.renders, 'render'),
    ...(chart.duration === null ? [] : [duration(chart.duration)]),
  ]
  return (
    <div className="commit-pane" role="group" aria-label={`Commit ${ordinal}`}>
      <div className="bar commit-heading">
        {onBack && (
          <button ref={back} type="button" className="text-button" onClick={onBack}>
            <ArrowLeft aria-hidden /> {findings > 0 ? plural(findings, 'finding') : 'Overview'}
          </button>
        )}
        <span className="commit-title clipped">
          <strong>Commit {ordinal}</strong> <span className="muted">{facts.join(' · ')}</span>
        </span>
        {focus !== null && (
          <IconButton icon={ZoomOut} label="Show the whole commit" onClick={() => goTo(commit)} />
        )}
        <IconButton
          icon={ChevronLeft}
          label="Previous commit"
          isOff={previous === null}
          onClick={() => goTo(previous)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next commit"
          isOff={next === null}
          onClick={() => goTo(next)}
        />
      </div>
      <div className="commit-body">
        <div className="flame-holder">
          <p className="commit-origin muted">
            {startedBy.length > 0 && (
              <>
                Started by{' '}
                <span className="name" title={startedBy.join(', ')}>
                  {startedBy.slice(0, MAX_STARTERS).join(', ')}
                </span>
                {startedBy.length > MAX_STARTERS && ` and ${startedBy.length - MAX_STARTERS} more`} ·{' '}
              </>
            )}
            {event && `${event} · `}
            widths by {chart.byTime ? 'time' : 'count'}
            <span className="flame-legend">
              {TONES.filter(([tone]) => bars.some((bar) => toneOf(bar) === tone)).map(([tone, label]) => (
                <span key={tone} data-tone={tone}>
                  {label}
                </span>
              ))}
            </span>
          </p>
          <Flame chart={chart} selected={shown} onChange={onChange} />
        </div>
        {shown !== undefined && (
          <CauseChain
            position={{ commit, index: shown }}
            onSelect={(index) => onChange({ commit, focus, selected: index })}
          />
        )}
      </div>
    </div>
  )
}
