import { CircleCheck, Lightbulb, TriangleAlert } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { FindingLine, RenderRef } from '../../bridge/recording.ts'
import { plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { duration } from './amounts.ts'
import { Sentence } from './Sentence.tsx'
import { SourceLink } from './SourceLink.tsx'

const SHOWN_AT_FIRST = 5

interface Props {
  findings: readonly FindingLine[]
  /** The baseline's findings that this recording no longer has. */
  gone: readonly string[]
  onShow: (position: RenderRef, from: HTMLElement) => void
}

export function Findings({ findings, gone, onShow }: Props): ReactNode {
  const { copy } = usePageLink()
  const [showsAll, setShowsAll] = useState(false)
  if (findings.length + gone.length === 0) return null
  return (
    <div className="findings">
      <ol aria-label="Findings">
        {findings.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map((finding, position) => {
          const { isMistake, isNew, text, advice, agentText, source, example } = finding
          return (
            <li key={position} data-mistake={isMistake || undefined}>
              {isMistake ? <TriangleAlert aria-hidden /> : <Lightbulb aria-hidden />}
              <p className="finding-text">
                {isNew !== null && (
                  <span className={isNew ? 'waste-tag' : 'plain-tag'}>{isNew ? 'new' : 'remains'}</span>
                )}
                <Sentence text={text} />
              </p>
              <span className="finding-cost" title="What the change would save, under the search and My code">
                {savingOf(finding)}
              </span>
              <p className="finding-advice">
                <Sentence text={advice} /> <SourceLink source={source} />{' '}
                {example && (
                  <button
                    type="button"
                    className="link"
                    onClick={(event) => onShow(example, event.currentTarget)}
                  >
                    Show why
                  </button>
                )}{' '}
                <button type="button" className="link" onClick={() => void copy(agentText, 'the finding')}>
                  Copy for an agent
                </button>
              </p>
            </li>
          )
        })}
      </ol>
      {findings.length > SHOWN_AT_FIRST && (
        <button
          type="button"
          className="link more-findings"
          aria-expanded={showsAll}
          onClick={() => setShowsAll(!showsAll)}
        >
          {showsAll ? 'Fewer findings' : plural(findings.length - SHOWN_AT_FIRST, 'more finding')}
        </button>
      )}
      {gone.length > 0 && (
        <ul className="gone-findings" aria-label="Gone since the baseline">
          {gone.map((text, position) => (
            <li key={position}>
              <CircleCheck aria-hidden />
              <p>
                <span className="plain-tag">gone</span>
                <Sentence text={text} />
              </p>
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}

function savingOf({ renders, remounts, time }: FindingLine): string {
  const parts = [
    remounts > 0 && plural(remounts, 'remount'),
    renders > 0 && plural(renders, 'render'),
    time !== null && time >= 0.05 && duration(time),
  ].filter(Boolean)
  return parts.length > 0 ? `${renders + remounts > 0 ? 'saves' : 'up to'}\n${parts.join('\n')}` : ''
}
