import { useState, type ReactNode } from 'react'
import type { Readers as ReaderList } from '../../bridge/hook-replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { NodeButton } from '../details/NodeButton.tsx'

const SHOWN_AT_FIRST = 12

/** The components that get a context's value from the selected provider. */
export function Readers({ readers: { total, nodes } }: { readers: ReaderList }): ReactNode {
  const [showsAll, setShowsAll] = useState(false)
  const shown = showsAll ? nodes : nodes.slice(0, SHOWN_AT_FIRST)
  return (
    <div className="section readers" role="group" aria-label="Readers">
      <div className="section-title">
        {total > 0 ? `Read by ${plural(total, 'component')}` : 'No component reads it'}
      </div>
      <ol>
        {shown.map(({ handle, name, id }) => (
          <li key={handle}>
            <NodeButton link={{ handle, name: id === null ? name : `${name}#${id}` }} />
          </li>
        ))}
        {shown.length < nodes.length && (
          <li>
            <button type="button" className="link" onClick={() => setShowsAll(true)}>
              {grouped(total - shown.length)} more
            </button>
          </li>
        )}
      </ol>
      {showsAll && total > nodes.length && (
        <p className="muted">The first {grouped(nodes.length)} are listed.</p>
      )}
    </div>
  )
}
