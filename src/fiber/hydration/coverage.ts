import { registry } from '../commits/global-hook.ts'
import { knownRoots } from '../commits/roots.ts'
import { isDomNode } from '../dom/dom-links.ts'
import type { FiberRoot } from '../internals.ts'
import { isLegacyRoot } from '../versions.ts'
import { hydrationLog } from './mismatches.ts'

/** Worst first. An `unknown` or a `legacy` root may have hydrated unseen. */
export const COVERAGES = ['missed', 'unknown', 'legacy', 'pending', 'seen', 'client'] as const

export type Coverage = (typeof COVERAGES)[number]

/** How much of the page's hydration was seen. Undefined while it has no root. */
export function hydrationCoverage(): Coverage | undefined {
  const all = new Set(knownRoots().map(coverageOf))
  for (const root of hydrationLog().unstarted) if (root.deref()) all.add('pending')
  return COVERAGES.find((each) => all.has(each))
}

function coverageOf(root: FiberRoot): Coverage {
  if (!isDomNode(root.containerInfo)) return 'client'
  const status = hydrationLog().roots.get(root)
  if (status) return status === 'client' ? status : status.pending > 0 ? 'pending' : 'seen'
  const wasHydrated = registry().hydrated?.get(root)
  if (wasHydrated === false) return 'client'
  return isLegacyRoot(root) ? 'legacy' : wasHydrated ? 'missed' : 'unknown'
}
