import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { guarded } from '../../src/fiber/guarded.ts'
import { growResourceTimingBuffer } from '../../src/sources/index.ts'
import { KEPT_RULES_KEY, TAB_RULES_KEY } from '../page-keys.ts'
import { frameState } from '../page/frame-state.ts'

// All that runs in a frame which has no rules and which nobody inspects. A test holds it to 8 kB.

/** If the rules never come, the page is shown without them. */
const MAX_HIDDEN_MS = 2000

function has(storage: () => Storage, key: string): boolean {
  try {
    return storage().getItem(key) !== null
  } catch {
    // Where storage is blocked, nothing was saved.
    return false
  }
}

const hasTabRules = (): boolean => has(() => sessionStorage, TAB_RULES_KEY)

/** `requestInjection` asks the background script for the other scripts, which each browser does differently. */
export function startHook(requestInjection: () => unknown): void {
  let hasSavedRules = false

  /** A site with rules normally has its scripts preloaded. This is the fallback for when they were not registered in time. */
  function loadRules(shouldHidePage: boolean): void {
    hasSavedRules = true
    // An animation changes neither the DOM nor the layout, and ends by itself.
    if (shouldHidePage)
      frameState.hidingAnimation = document.documentElement?.animate({ opacity: [0, 0] }, MAX_HIDDEN_MS)
    setTimeout(() => guarded(requestInjection))
  }

  /** Rules may have been made while this document waited, prerendered or in the back-forward cache. */
  function checkForNewRules(): void {
    if (frameState.hasOnlyHook && (hasTabRules() || has(() => localStorage, KEPT_RULES_KEY))) loadRules(true)
  }

  installHook()
  growResourceTimingBuffer()
  // Firefox runs this again in open pages when the extension is updated, and the old content script is then gone.
  if (document.readyState !== 'loading') frameState.hasOnlyHook = true

  performance.addEventListener('fiberscope:probe', (event) => {
    if (frameState.hasOnlyHook && (hasSavedRules || (event as CustomEvent).detail === 'all'))
      event.preventDefault()
  })
  addEventListener('pageshow', ({ persisted }) => persisted && guarded(checkForNewRules))
  if ((document as { prerendering?: boolean }).prerendering)
    document.addEventListener('prerenderingchange', () => guarded(checkForNewRules))
  if (frameState.hasOnlyHook && hasTabRules()) guarded(() => loadRules(document.readyState === 'loading'))
}
