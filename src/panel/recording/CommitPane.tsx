import { ArrowLeft, ChevronLeft, ChevronRight, ZoomOut } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import type { FlameChart } from '../../bridge/recording.ts'
import { plural } from '../../core/plural.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { duration } from './amounts.ts'
import { CauseChain } from './CauseChain.tsx'
import { Flame } from './Flame.tsx'

/** A commit, the render that fills its chart, and the render whose causes are shown. */
export interface Choice {
  commit: number
  focus: number | null
  selected: number | null
}

/** A store's update may start dozens, whose names would take the chart's room. */
const MAX_STARTERS = 4

interface Props {
  chart: FlameChart
  selected: number | null
  onChange: (choice: Choice) => void
  /** Given where the commit has taken the overview's place. */
  onBack: (() => void) | undefined
}

export function CommitPane({ chart, selected, onChange, onBack }: Props): ReactNode {
  const { commit, previous, next, focus, event, startedBy, bars } = chart
  const back = useRef<HTMLButtonElement>(null)
  // The button that led here has gone out of sight, and the focus with it.
  useEffect(() => {
    const active = (back.current?.getRootNode() as Document | undefined)?.activeElement
    if (!active?.closest('.commit-side')) back.current?.focus()
  }, [])

  const goTo = (number: number | null): void => onChange({ commit: number!, focus: null, selected: null })
  const shown = selected ?? bars[0]?.index
  const facts = [
    `at ${duration(chart.time)}`,
    plural(chart.renders, 'render'),
    ...(chart.duration === null ? [] : [duration(chart.duration)]),
  ]
  return (
    <div className="commit-pane" role="group" aria-label={`Commit ${commit}`}>
      <div className="bar">
        {onBack && <IconButton ref={back} icon={ArrowLeft} label="Back to the overview" onClick={onBack} />}
        <span className="commit-title clipped">
          <strong>Commit {commit}</strong> <span className="muted">{facts.join(' · ')}</span>
        </span>
        <IconButton
          icon={ZoomOut}
          label="Show the whole commit"
          isOff={focus === null}
          onClick={() => goTo(commit)}
        />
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
          </p>
          <Flame chart={chart} selected={shown} onChange={onChange} />
        </div>
        {shown !== undefined && (
          <CauseChain
            place={{ commit, index: shown }}
            onSelect={(index) => onChange({ commit, focus, selected: index })}
          />
        )}
      </div>
    </div>
  )
}
