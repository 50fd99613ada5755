import { findMissedRoots } from '../../fiber/commits/commits.ts'
import { installHook } from '../../fiber/commits/global-hook.ts'
import { blamedFor } from '../../fiber/hydration/blame.ts'
import { hydrationCoverage, type Coverage } from '../../fiber/hydration/coverage.ts'
import { hydrationLog } from '../../fiber/hydration/mismatches.ts'
import { watchHydration } from '../../fiber/hydration/watch.ts'
import { causeOf } from '../../fiber/hydration/wording.ts'
import { createScope } from '../../fiber/tree/scope.ts'
import { followOrigins, readMismatchSources, recoverOrigins } from '../../sources/index.ts'
import type { HydrationMismatch } from './check-hydration.ts'

/** By call id, how to stop. An init script cannot be removed, so an ended check is remembered. */
const checks = new Map<number, (() => void)[]>()

export function startHydrationCheck(id: number, sourceNames: boolean): void {
  if (window !== window.top || checks.has(id)) return
  installHook()
  // Origins are read from the start, since a component with a mismatch may unmount at once.
  checks.set(id, [watchHydration(), ...(sourceNames ? [followOrigins(createScope())] : [])])
}

export function dropHydrationCheck(id: number): void {
  for (const stop of checks.get(id) ?? []) stop()
  checks.set(id, [])
}

export function hydrationProgress(): {
  coverage: Coverage | undefined
  isLoaded: boolean
  timeOrigin: number
} {
  findMissedRoots()
  return {
    coverage: hydrationCoverage(),
    isLoaded: document.readyState === 'complete',
    timeOrigin: performance.timeOrigin,
  }
}

export async function readMismatches(sourceNames: boolean): Promise<[HydrationMismatch[], total: number]> {
  const { mismatches, total } = hydrationLog()
  if (sourceNames && total > 0) await recoverOrigins(createScope())
  const sources = sourceNames ? await readMismatchSources(mismatches) : []
  const found = mismatches.map((mismatch, index): HydrationMismatch => {
    const { attribute, server, client } = mismatch
    const [place, cause] = [sources[index], causeOf(mismatch)]
    const source = place ? { file: place.file, line: place.line, column: place.column } : null
    return { name: blamedFor(mismatch).name, source, attribute, server, client, ...(cause && { cause }) }
  })
  return [found, total]
}
