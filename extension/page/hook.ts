import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { guarded } from '../../src/fiber/guarded.ts'
import { growResourceTimingBuffer } from '../../src/sources/index.ts'
import { KEPT_RULES_KEY, TAB_RULES_KEY } from '../page-keys.ts'
import { sleeper } from './sleeper.ts'

// All that runs in a frame which has no rules and which nobody inspects. A test holds it to 8 kB.

/** If the rules never come, the page is shown without them. */
const LONGEST_HOLD_MS = 2000

let wantsRules = false

function has(storage: () => Storage, key: string): boolean {
  try {
    return storage().getItem(key) !== null
  } catch {
    // Where storage is blocked, nothing was saved.
    return false
  }
}

/** As a rule the browser gives a site with rules the rest at once. This is for when it was not told in time. */
function askForRules(mayHoldPaint: boolean): void {
  wantsRules = true
  // An animation changes neither the DOM nor the layout, and ends by itself.
  if (mayHoldPaint)
    sleeper.paintHold = document.documentElement?.animate({ opacity: [0, 0] }, LONGEST_HOLD_MS)
  setTimeout(() => guarded(ring))
}

/** Only a page of the extension, or a content script, can reach its background script. */
function ring(): void {
  if (!sleeper.isAsleep) return
  const origin = /chrome-extension:\/\/\w+/.exec(String(new Error().stack))?.[0]
  if (!origin) return void performance.dispatchEvent(new Event('fiberscope:ring'))
  // React passes over a stranger at the end of the head as it hydrates the document, but not one amid its HTML.
  if (!document.body && document.readyState === 'loading') return void setTimeout(() => guarded(ring), 10)
  const bell = document.createElement('iframe')
  bell.style.setProperty('display', 'none', 'important')
  bell.src = `${origin}/bell.html`
  sleeper.bell = (document.head ?? document.documentElement).appendChild(bell)
  setTimeout(() => bell.remove(), 10_000)
}

/** Rules may have been made while this document waited, prerendered or in the back-forward cache. */
function catchUp(): void {
  if (sleeper.isAsleep && (hasTabRules() || has(() => localStorage, KEPT_RULES_KEY))) askForRules(true)
}

const hasTabRules = (): boolean => has(() => sessionStorage, TAB_RULES_KEY)

installHook()
growResourceTimingBuffer()
// Firefox runs this again in open pages when the extension is updated, and the old content script is then gone.
if (document.readyState !== 'loading') sleeper.isAsleep = true

performance.addEventListener('fiberscope:knock', (event) => {
  if (sleeper.isAsleep && (wantsRules || (event as CustomEvent).detail === 'anyone')) event.preventDefault()
})
addEventListener('pageshow', ({ persisted }) => persisted && guarded(catchUp))
if ((document as { prerendering?: boolean }).prerendering)
  document.addEventListener('prerenderingchange', () => guarded(catchUp))
if (sleeper.isAsleep && hasTabRules()) guarded(() => askForRules(document.readyState === 'loading'))
