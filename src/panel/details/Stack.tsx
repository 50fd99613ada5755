import { useState, type ReactNode } from 'react'
import type { SourceLine } from '../../bridge/reply-parts.ts'
import { LineLink } from './LineLink.tsx'

const SHOWN_AT_FIRST = 6

export interface StackEntry {
  name: ReactNode
  source: SourceLine | null
  isLibrary: boolean
}

/** Names with their lines, innermost first. Libraries' entries, but for the first, come on request. */
export function Stack({ label, entries }: { label: string; entries: readonly StackEntry[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false)
  const first = entries.filter(({ isLibrary }, index) => index === 0 || !isLibrary).slice(0, SHOWN_AT_FIRST)
  const shown = showsAll ? entries : first
  return (
    <ol className="stack" aria-label={label}>
      {shown.map(({ name, source }, index) => (
        <li key={index}>
          {name} {source && <LineLink source={source} isInStack />}
        </li>
      ))}
      {shown.length < entries.length && (
        <li>
          <button type="button" className="link" onClick={() => setShowsAll(true)}>
            {entries.length - shown.length} more
          </button>
        </li>
      )}
    </ol>
  )
}
