// A development build lets a tool ask for a render. With no new props or state, React calls the component
// and then bails out: no child renders, no effect runs, and the fiber is not flagged as having rendered.
import type { Commit } from '../../commits/commits.ts'
import { sharedState } from '../../shared-state.ts'

/** Shared, since one copy of this code may record while another reads hooks. */
function asked(): { underWay: number } {
  return sharedState('asked-renders.1', () => ({ underWay: 0 }))
}

/** Whether a commit holds nothing but renders that were asked for. It belongs in no figure. */
export function isAskedCommit(commit: Commit): boolean {
  if (asked().underWay === 0) return false
  const { structural, updated } = commit.diff()
  return !structural && updated.length === 0
}
