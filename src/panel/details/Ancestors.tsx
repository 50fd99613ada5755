import { useState, type ReactNode } from 'react'
import type { NodeLink } from '../../bridge/replies.ts'
import { NodeButton } from './NodeButton.tsx'

const SHOWN_AT_FIRST = 4

/** The nearest few of the nodes above, and the rest on request. */
export function Ancestors({ links }: { links: readonly NodeLink[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false)
  const shown = showsAll || links.length <= SHOWN_AT_FIRST + 1 ? links : links.slice(-SHOWN_AT_FIRST)
  return (
    <ol className="breadcrumb" aria-label="Ancestors">
      {shown.length < links.length && (
        <li>
          <button type="button" className="link" onClick={() => setShowsAll(true)}>
            {links.length - shown.length} more
          </button>
        </li>
      )}
      {shown.map((link, index) => (
        <li key={index}>
          <NodeButton link={link} />
        </li>
      ))}
    </ol>
  )
}
