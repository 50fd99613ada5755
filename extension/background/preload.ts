import { keptOrigins } from '../site-store.ts'
import { injectFrames } from '../tab/inject-frames.ts'
import { updatePreloadReasons, type FrameNeeds } from './preload-reasons.ts'
import { CONTENT_SCRIPT, PAGE_SCRIPT } from './inject.ts'

// Only a registered script runs before the page's own, so the sites that need ours are registered ahead of time.

const SCRIPTS = [
  { id: 'content', js: [CONTENT_SCRIPT], world: 'ISOLATED' },
  { id: 'page', js: [PAGE_SCRIPT], world: 'MAIN' },
] as const

const IS_FIREFOX = location.protocol === 'moz-extension:'

let queue = Promise.resolve()

/** Registers the scripts for the origins that have kept rules or another reason to preload them. */
export function updatePreloads(needs?: FrameNeeds): Promise<void> {
  return (queue = queue
    .then(() => update(needs))
    .catch((error: unknown) => console.warn('Fiberscope failed to register its scripts.', error)))
}

const onTabClosed = (): void => void updatePreloads()

/** Only a listener that is added at startup restarts the background script. `update` removes it if it is not needed. */
export function watchTabs(): void {
  chrome.tabs.onRemoved.addListener(onTabClosed)
}

async function update(needs?: FrameNeeds): Promise<void> {
  const [needed, kept, registered] = await Promise.all([
    updatePreloadReasons(needs),
    keptOrigins(),
    chrome.scripting.getRegisteredContentScripts(),
  ])
  if (needed.length > 0) watchTabs()
  else chrome.tabs.onRemoved.removeListener(onTabClosed)

  const matches = [...new Set([...needed, ...kept].flatMap(patternOf))].sort()
  const before = registered[0]?.matches?.toSorted() ?? []
  if (matches.join() === before.join()) return
  if (matches.length === 0) return chrome.scripting.unregisterContentScripts()
  const scripts = SCRIPTS.map((script) => ({
    ...script,
    js: [...script.js],
    matches,
    allFrames: true,
    matchOriginAsFallback: true,
    runAt: 'document_start' as const,
  }))
  if (registered.length === 0) await chrome.scripting.registerContentScripts(scripts)
  else await chrome.scripting.updateContentScripts(scripts)
  await injectOpenTabs(
    kept.filter((origin) => patternOf(origin).some((pattern) => !before.includes(pattern))),
  )
}

/** An update of the extension clears the registered scripts, and a page may have loaded without them. */
async function injectOpenTabs(origins: string[]): Promise<void> {
  if (origins.length === 0) return
  const url = origins.map((origin) => `*://${new URL(origin).hostname}/*`)
  for (const { id } of await chrome.tabs.query({ url })) void injectFrames(id!, origins)
}

/** Without a port a pattern matches every port, and Firefox takes none. */
function patternOf(origin: string): string[] {
  if (!/^https?:\/\/[^*/]+$/.test(origin)) return []
  const { protocol, hostname, port } = new URL(origin)
  const portPart = IS_FIREFOX ? '' : `:${port || (protocol === 'https:' ? 443 : 80)}`
  return [`${protocol}//${hostname}${portPart}/*`]
}
