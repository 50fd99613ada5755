import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { LineLink } from './LineLink.tsx'

const MAX_VIA = 2

/** Where a node is defined, and the JSX that made it. */
export function Source({ details: { source, usedAt, owners } }: { details: Details }): ReactNode {
  const { builtName, note, file } = source
  // The line that the user looks for is often further out: the one that used their own `Button`, or a library's.
  const via = (owners ?? []).slice(1).flatMap((owner) => (owner.isLibrary ? [] : (owner.source ?? [])))
  if (!builtName && !note && !file && !usedAt) return null
  return (
    <div className="section places" role="group" aria-label="Source">
      {file && (
        <p>
          <span className="section-title">Defined in</span> <LineLink source={source} />
        </p>
      )}
      {usedAt && (
        <p>
          <span className="section-title">Used at</span> <LineLink source={usedAt} />
        </p>
      )}
      {via.length > 0 && (
        <p>
          <span className="section-title">Through</span>
          {via.slice(0, MAX_VIA).map((line, index) => (
            <LineLink key={index} source={line} isInStack />
          ))}
        </p>
      )}
      {builtName && (
        <p>
          <span className="section-title">Built as</span> <code>{builtName}</code>
        </p>
      )}
      {note && <div className="muted">{note}</div>}
    </div>
  )
}
