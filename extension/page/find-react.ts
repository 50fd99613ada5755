import { composedParent, fiberOfDom } from '../../src/fiber/dom/dom-links.ts'
import { isDevelopmentRoot } from '../../src/fiber/versions.ts'
import { discoverRoots, knownRoots } from '../../src/fiber/commits/roots.ts'
import type { ReactBuild } from '../tab/messages.ts'

/** Scanning the DOM for roots takes at most 1% of the page's time. */
const SCAN_INTERVAL_FACTOR = 100

let nextScanAt = 0

/** The build of React that has rendered in this frame, if any has. */
export function findReact(): ReactBuild | null {
  const began = performance.now()
  if (began >= nextScanAt) {
    discoverRoots()
    nextScanAt = began + Math.min(3000, (performance.now() - began) * SCAN_INTERVAL_FACTOR)
  }
  const roots = knownRoots()
  if (roots.length === 0) return null
  return roots.some(isDevelopmentRoot) ? 'development' : 'production'
}

export function isRenderedByReact(start: Node): boolean {
  for (let node: Node | null = start; node; node = composedParent(node)) if (fiberOfDom(node)) return true
  return false
}
