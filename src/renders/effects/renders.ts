// From this section's commits to the renders that the log has of them.
import type { LogView } from '../analysis/log-view.ts'
import type { RecordedNode, RenderPosition } from '../model.ts'
import type { ActivityCommit } from './model.ts'

/** The renders in some commits of some nodes, and of what they rendered in turn, that a view shows. */
export function costOf(
  { log, shows }: LogView,
  commits: readonly ActivityCommit[],
  tops: ReadonlySet<RecordedNode>,
): { renders: number; time: number | null } {
  let [renders, time] = [0, 0]
  for (const { number } of commits) {
    const { nodes = [], above = [], selfTimes = [] } = log.commit(number ?? 0) ?? {}
    const isCounted: boolean[] = []
    for (const [index, node] of nodes.entries()) {
      if (!(isCounted[index] = tops.has(node) || isCounted[above[index]!] === true)) continue
      if (!shows(node)) continue
      renders++
      time += selfTimes[index]! || 0
    }
  }
  return { renders, time: log.hasTimes ? time : null }
}

export function renderOf(
  { log }: LogView,
  commit: ActivityCommit | undefined,
  node: RecordedNode,
): RenderPosition | null {
  const index = log.commit(commit?.number ?? 0)?.nodes.indexOf(node) ?? -1
  return index < 0 ? null : { commit: commit!.number!, index }
}
