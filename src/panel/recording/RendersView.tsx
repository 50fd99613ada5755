import { Info } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import type { RenderRef, RecordingState, RecordingSummary } from '../../bridge/recording.ts'
import { grouped } from '../../core/plural.ts'
import { Interactions } from '../effects/Interactions.tsx'
import { usePageLink } from '../page-link.ts'
import { panelWindow } from '../panel-window.ts'
import { useRemote } from '../remote.ts'
import { duration } from './amounts.ts'
import { Before } from './Before.tsx'
import { CommitPane, type Choice } from './CommitPane.tsx'
import { CommitStrip } from './CommitStrip.tsx'
import { Findings } from './Findings.tsx'
import { RecordBar } from './RecordBar.tsx'
import { Sentence } from './Sentence.tsx'
import { TypeTable } from './TypeTable.tsx'
import { useWidth } from './use-width.ts'
import { Waits } from './Waits.tsx'

const TWO_COLUMNS_WIDTH = 860

/** The Renders tab. */
export function RendersView({ recording }: { recording: RecordingState | undefined }): ReactNode {
  const summary = useRemote(usePageLink(), 'recordingSummary', {})
  const [element, width] = useWidth(20)
  const state = recording?.state ?? 'none'
  return (
    <div className="renders" ref={element}>
      <RecordBar recording={recording} />
      {recording && state === 'none' && (
        <div className="empty">
          <strong>Find out what renders, and why</strong>
          Press Record and use the app.{' '}
          {recording.hasBaseline
            ? 'The recording will be shown against the baseline.'
            : "You get each render's cause, and the changes that would save renders."}
        </div>
      )}
      {recording && state !== 'none' && summary && (
        <Recorded key={recording.id} state={state} summary={summary} isWide={width >= TWO_COLUMNS_WIDTH} />
      )}
    </div>
  )
}

interface Props {
  state: RecordingState['state']
  summary: RecordingSummary
  isWide: boolean
}

/** Where there is room, a commit is beside the overview. Otherwise it takes its place once one is chosen. */
function Recorded({ state, summary, isWide }: Props): ReactNode {
  const link = usePageLink()
  const [choice, setChoice] = useState<Choice | null>(null)
  const [flameElement, flameWidth] = useWidth(50)
  const opener = useRef<HTMLElement | null>(null)
  const showsCommit = isWide || choice !== null
  const { commit = null, focus = null, selected = null } = choice ?? {}
  const chart = useRemote(
    link,
    'flameChart',
    showsCommit ? { commit, focus, selected, width: flameWidth } : null,
  )

  function show({ commit: number, index }: RenderRef, from: HTMLElement): void {
    opener.current = from
    link.run('outline', { subject: null })
    setChoice({ commit: number, focus: null, selected: index })
  }

  function goBack(): void {
    setChoice(null)
    const strip = flameElement.current?.querySelector<HTMLElement>('[role=slider]')
    panelWindow().requestAnimationFrame(() => (opener.current?.isConnected ? opener.current : strip)?.focus())
  }

  const notes = [summary.coverage ?? [], summary.notes].flat().map((note) => (
    <p className="render-note" key={note}>
      <Info aria-hidden />
      <span>
        <Sentence text={note} />
      </span>
    </p>
  ))

  return (
    <div className="recorded" data-wide={isWide || undefined} data-commit={showsCommit || undefined}>
      <div className="commit-side" ref={flameElement} hidden={summary.renders === 0}>
        <CommitStrip
          chart={showsCommit ? chart : null}
          onChoose={(number) => {
            opener.current = null
            setChoice({ commit: number, focus: null, selected: null })
          }}
        />
        {showsCommit && chart && (
          <CommitPane
            chart={chart}
            selected={chart.commit === commit ? selected : null}
            onChange={setChoice}
            findings={summary.findings.length}
            onBack={isWide ? undefined : goBack}
          />
        )}
      </div>
      {summary.renders === 0 && summary.findings.length === 0 && !summary.baseline ? (
        <div className="overview">
          {notes}
          <Waits />
          <Interactions onShow={show} />
          <div className="empty">{emptyText(state, summary)}</div>
        </div>
      ) : (
        <div className="overview" hidden={showsCommit && !isWide}>
          <Figures summary={summary} />
          <Findings findings={summary.findings} gone={summary.baseline?.gone ?? []} onShow={show} />
          <Waits />
          {notes}
          <Interactions onShow={show} />
          <TypeTable
            hasBaseline={summary.baseline !== null}
            hasTimes={summary.time !== null}
            isLive={state !== 'imported'}
            onShow={show}
          />
        </div>
      )}
    </div>
  )
}

function Figures({ summary }: { summary: RecordingSummary }): ReactNode {
  const { baseline, fileName } = summary
  const figures = [
    ['Renders', 'renders', grouped],
    ['Avoidable', 'avoidable', grouped],
    ['Remounts', 'remounts', grouped],
    ['Own time', 'time', duration],
  ] as const
  return (
    <dl className="figures">
      {figures.map(([label, field, format]) => {
        const [value, before] = [summary[field], baseline?.[field] ?? null]
        const isWaste = (field === 'avoidable' || field === 'remounts') && value! > 0
        return (
          value !== null && (
            <div key={label}>
              <dt>{label}</dt>
              <dd className={isWaste ? 'waste' : undefined}>
                <Before value={before === null ? undefined : format(before)} />
                {format(value)}
              </dd>
            </div>
          )
        )
      })}
      {(fileName || baseline) && (
        <div className="figures-source">
          <dt>Showing</dt>
          <dd className="clipped">{`${baseline ? 'baseline → ' : ''}${fileName ?? 'this recording'}`}</dd>
        </div>
      )}
    </dl>
  )
}

function emptyText(state: RecordingState['state'], { hasCommits }: RecordingSummary): string {
  if (hasCommits) return 'No renders match the filters.'
  return state === 'recording' ? 'Nothing has rendered yet. Use the app.' : 'Nothing rendered.'
}
