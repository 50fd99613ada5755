import { guarded } from '../../src/fiber/guarded.ts'
import { frameState } from '../page/frame-state.ts'
import { startHook } from './start.ts'

/** Only a page of the extension can reach its background script, so one is loaded in a hidden iframe. */
function requestInjection(): void {
  const origin = /chrome-extension:\/\/\w+/.exec(`${new Error().stack}`)?.[0]
  if (!frameState.hasOnlyHook || !origin) return
  // Hydration tolerates an unknown element at the end of the head, but not in the middle of the server's HTML.
  if (!document.body && document.readyState === 'loading')
    return void setTimeout(() => guarded(requestInjection), 10)
  const iframe = document.createElement('iframe')
  iframe.style.setProperty('display', 'none', 'important')
  iframe.src = `${origin}/request.html`
  frameState.requestFrame = (document.head ?? document.documentElement).appendChild(iframe)
  setTimeout(() => iframe.remove(), 10_000)
}

startHook(requestInjection)
