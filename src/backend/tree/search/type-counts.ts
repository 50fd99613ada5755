import { clip } from '../../../core/clip.ts'
import { kindOf, nameOf } from '../../../fiber/components/names.ts'
import type { Reply, TypeLine } from '../../../bridge/replies.ts'
import { visitListed, type ViewSpec } from './view-walk.ts'

const MAX_TYPES = 10_000
const MAX_DEPTHS = 10_000

/** Counts the matches or, with no query, all nodes that the filters let through: by name and by depth. */
export function countTypes(spec: ViewSpec): Reply<'types'> {
  const types = new Map<string, TypeLine>()
  const nodesByDepth: (number | undefined)[] = []
  visitListed(spec, (node, depth) => {
    const name = nameOf(node)
    let line = types.get(name)
    if (!line)
      types.set(
        name,
        (line = { name: clip(name), kind: kindOf(node), count: 0, minDepth: depth, maxDepth: depth }),
      )
    line.count++
    line.minDepth = Math.min(line.minDepth, depth)
    line.maxDepth = Math.max(line.maxDepth, depth)
    const bar = Math.min(depth, MAX_DEPTHS - 1)
    nodesByDepth[bar] = (nodesByDepth[bar] ?? 0) + 1
  })
  return {
    types: [...types.values()].sort((a, b) => b.count - a.count).slice(0, MAX_TYPES),
    nodesByDepth: Array.from(nodesByDepth, (count) => count ?? 0),
  }
}
