import { ChevronRight } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { InteractionLine } from '../../bridge/effects.ts'
import type { RenderRef } from '../../bridge/recording.ts'
import { grouped, plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { duration } from '../recording/amounts.ts'
import { useRemote } from '../remote.ts'
import { ChainSteps } from './ChainSteps.tsx'

const SHOWN_AT_FIRST = 3
const PARTS = ['handlers', 'rendering', 'effects', 'rest'] as const

interface Props {
  onShow: (render: RenderRef, from: HTMLElement) => void
}

/** A recording by click and keystroke, and what it unmounted. */
export function Interactions({ onShow }: Props): ReactNode {
  const [showsAll, setShowsAll] = useState(false)
  const [open, setOpen] = useState<{ id: number | null } | null>(null)
  const link = usePageLink()
  const reply = useRemote(link, 'interactions', { order: showsAll ? 'time' : 'slowest' })
  if (!reply) return null
  const { total, interactions, unmounts } = reply
  const shown = interactions.filter(
    ({ id }, position) => showsAll || id === null || position < SHOWN_AT_FIRST,
  )
  const longest = Math.max(...interactions.map(({ times }) => times?.total ?? 0))
  return (
    <>
      {shown.length > 0 && (
        <section className="interactions" aria-label="Interactions">
          <h2>
            {showsAll || total < 2 ? 'Interactions' : 'Slowest interactions'}{' '}
            {total > 1 && (
              <button type="button" className="link" onClick={() => setShowsAll(!showsAll)}>
                {showsAll
                  ? 'Slowest first'
                  : total > interactions.length
                    ? 'The latest, in order'
                    : `All ${grouped(total)} in order`}
              </button>
            )}
          </h2>
          <ol>
            {shown.map((interaction) => {
              const isOpen = open?.id === interaction.id
              return (
                <li key={interaction.id ?? 'none'}>
                  <button
                    type="button"
                    className="interaction"
                    aria-expanded={isOpen}
                    onClick={() => setOpen(isOpen ? null : { id: interaction.id })}
                  >
                    <ChevronRight aria-hidden />
                    <span className="interaction-label">{interaction.label}</span>
                    <span className="muted">{plural(interaction.commits, 'commit')}</span>
                    <TimeBar times={interaction.times} longest={longest} />
                  </button>
                  {isOpen && <Chain interaction={interaction} onShow={onShow} />}
                </li>
              )
            })}
          </ol>
        </section>
      )}
      {unmounts.total > 0 && <Unmounts {...unmounts} />}
    </>
  )
}

function TimeBar({ times, longest }: { times: InteractionLine['times']; longest: number }): ReactNode {
  return (
    <>
      <span className="time-bar" aria-hidden>
        {times &&
          PARTS.map((part) => (
            <i key={part} data-part={part} style={{ width: `${(times[part] / longest) * 100}%` }} />
          ))}
      </span>
      <span className="interaction-time">{times && duration(times.total)}</span>
    </>
  )
}

function Chain({
  interaction: { id, label, times },
  onShow,
}: Props & { interaction: InteractionLine }): ReactNode {
  const steps = useRemote(usePageLink(), 'interactionChain', { id })
  return (
    <div className="interaction-chain">
      {times && (
        <p className="time-split">
          Until the next paint:{' '}
          {PARTS.map((part) => (
            <span key={part}>
              <i data-part={part} /> {part === 'rest' ? 'the rest' : part} {duration(times[part])}{' '}
            </span>
          ))}
        </p>
      )}
      {steps?.length === 0 && <p className="muted">No commit followed from it.</p>}
      {steps && steps.length > 0 && (
        <ChainSteps label={`What followed from ${label}`} steps={steps} onShow={onShow} />
      )}
    </div>
  )
}

function Unmounts({
  total,
  steps,
}: {
  total: number
  steps: Parameters<typeof ChainSteps>[0]['steps']
}): ReactNode {
  const [showsAll, setShowsAll] = useState(false)
  return (
    <section className="interactions" aria-label="Unmounts">
      <h2>
        Latest unmounts{' '}
        {steps.length > SHOWN_AT_FIRST && (
          <button
            type="button"
            className="link"
            aria-expanded={showsAll}
            onClick={() => setShowsAll(!showsAll)}
          >
            {showsAll ? 'Fewer' : `Show ${steps.length} of ${grouped(total)}`}
          </button>
        )}
      </h2>
      <ChainSteps
        label="Unmounted components"
        steps={steps.slice(0, showsAll ? undefined : SHOWN_AT_FIRST)}
      />
    </section>
  )
}
