import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { guarded } from '../../src/fiber/guarded.ts'
import { growResourceTimingBuffer } from '../../src/sources/index.ts'
import { KEPT_RULES_KEY, TAB_RULES_KEY } from '../page-keys.ts'
import { frameState } from './frame-state.ts'

// All that runs in a frame which has no rules and which nobody inspects. A test holds it to 8 kB.

/** If the rules never come, the page is shown without them. */
const MAX_HIDDEN_MS = 2000

let hasSavedRules = false

function has(storage: () => Storage, key: string): boolean {
  try {
    return storage().getItem(key) !== null
  } catch {
    // Where storage is blocked, nothing was saved.
    return false
  }
}

/** A site with rules normally has its scripts preloaded. This is the fallback for when they were not registered in time. */
function loadRules(shouldHidePage: boolean): void {
  hasSavedRules = true
  // An animation changes neither the DOM nor the layout, and ends by itself.
  if (shouldHidePage)
    frameState.hidingAnimation = document.documentElement?.animate({ opacity: [0, 0] }, MAX_HIDDEN_MS)
  setTimeout(() => guarded(requestInjection))
}

/** Only a page of the extension, or a content script, can reach its background script. */
function requestInjection(): void {
  if (!frameState.hasOnlyHook) return
  const origin = /chrome-extension:\/\/\w+/.exec(`${new Error().stack}`)?.[0]
  if (!origin) return void performance.dispatchEvent(new Event('fiberscope:request-injection'))
  // Hydration tolerates an unknown element at the end of the head, but not in the middle of the server's HTML.
  if (!document.body && document.readyState === 'loading')
    return void setTimeout(() => guarded(requestInjection), 10)
  const iframe = document.createElement('iframe')
  iframe.style.setProperty('display', 'none', 'important')
  iframe.src = `${origin}/request.html`
  frameState.requestFrame = (document.head ?? document.documentElement).appendChild(iframe)
  setTimeout(() => iframe.remove(), 10_000)
}

/** Rules may have been made while this document waited, prerendered or in the back-forward cache. */
function checkForNewRules(): void {
  if (frameState.hasOnlyHook && (hasTabRules() || has(() => localStorage, KEPT_RULES_KEY))) loadRules(true)
}

const hasTabRules = (): boolean => has(() => sessionStorage, TAB_RULES_KEY)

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
