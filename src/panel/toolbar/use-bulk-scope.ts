import { useState } from 'react'
import type { Status } from '../../bridge/replies.ts'

type Scope = 'matches' | 'selection'

export interface BulkScope {
  /** What the buttons and their keys act on. */
  scope: Scope
  /** Set while there are both matches and selected rows. */
  switchScope: (() => void) | undefined
}

export function useBulkScope(status: Status | undefined): BulkScope {
  const { query = '', matches = null, selected = 0 } = status ?? {}
  // A choice holds for one search.
  const [choice, setChoice] = useState<{ query: string; scope: Scope } | null>(null)
  // Stepping through matches selects one at a time, and that is no wish to act on it alone.
  const [selectedAtSearch, setSelectedAtSearch] = useState({ query, selected })
  if (selectedAtSearch.query !== query) setSelectedAtSearch({ query, selected })
  const hasSelectedSince = selected > 1 && selected !== selectedAtSearch.selected
  const isSameNode = matches === 1 && selected === 1 && status?.matchPosition === 1
  const hasChoice = matches !== null && selected > 0 && !isSameNode
  const preferred = choice?.query === query ? choice.scope : hasSelectedSince ? 'selection' : 'matches'
  const scope = matches === null ? 'selection' : hasChoice ? preferred : 'matches'
  const other = scope === 'matches' ? 'selection' : 'matches'
  return { scope, switchScope: hasChoice ? () => setChoice({ query, scope: other }) : undefined }
}
