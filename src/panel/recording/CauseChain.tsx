import { MousePointerClick } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RenderRef } from '../../bridge/recording.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { duration } from './amounts.ts'
import { Sentence } from './Sentence.tsx'
import { SourceLink } from './SourceLink.tsx'

/** Why a component rendered, and why each behind it did, back to the state change and the user's event. */
export function CauseChain({
  position,
  onSelect,
}: {
  position: RenderRef
  onSelect: (index: number) => void
}): ReactNode {
  const chain = useRemote(usePageLink(), 'causeChain', position)
  if (!chain) return null
  return (
    <ol className="cause-chain" aria-label="Why it rendered" tabIndex={0}>
      {chain.links.map(({ index, name, id, avoidable, selfTime, source, causes }) => (
        <li key={index} data-avoidable={avoidable || undefined}>
          <p className="chain-head">
            <button type="button" className="link name clipped" onClick={() => onSelect(index)}>
              {name}
            </button>
            {id !== null && <span className="id clipped">#{id}</span>}
            {avoidable && <span className="waste-tag">avoidable</span>}
            {selfTime !== null && <span className="muted">{duration(selfTime)}</span>}
            <SourceLink source={source} />
          </p>
          {causes.map(({ text, before, after }, position) => (
            <p className="chain-cause" key={position}>
              <Sentence text={text} />
              {after !== null && ': '}
              {before !== null && (
                <>
                  <samp className="muted">{before}</samp> →{' '}
                </>
              )}
              {after !== null && <samp>{after}</samp>}
            </p>
          ))}
        </li>
      ))}
      {chain.event && (
        <li className="chain-event">
          <MousePointerClick aria-hidden /> {chain.event}
        </li>
      )}
    </ol>
  )
}
