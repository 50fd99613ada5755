import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { LineLink } from './LineLink.tsx'

/** Where a node is defined, and the JSX that made it. */
export function Source({ details: { source, usedAt, owners } }: { details: Details }): ReactNode {
  const { builtName, note, file } = source
  // Inside a library, what the user looks for is their own line that led there.
  const via = owners?.[0]?.isLibrary ? owners.find((owner) => !owner.isLibrary)?.source : null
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
      {via && (
        <p>
          <span className="section-title">Your line</span> <LineLink source={via} />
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
