import { sharedState } from '../../fiber/shared-state.ts'
import { resolveUrl } from '../maps/paths.ts'

/** How many loads a browser remembers, unless the page asks for more. */
const TIMING_BUFFER_SIZE = 250
const IMPORT = /\b(?:from|import)\s*\(?\s*["'`](\.{0,2}\/[^"'`\s$]+\.[cm]?[jt]sx?(?:\?[^"'`\s]*)?)["'`]/g

/** A dev server serves a module under the name of its source. */
const SCRIPT_EXTENSION = /\.(?:[cm]?[jt]sx?|mdx)(?:\?|$)/
export const HOT_UPDATE_URL: RegExp = /\.hot-update\.m?js|hmr_patch/
/** What the Vite plugin and Fast Refresh serve. It holds none of the app's components, but may hold copies of its libraries. */
const OWN_SCRIPT = /virtual:fiberscope|\/__fiberscope\/|\/@react-refresh$/

/** The size in bytes of each script's first load. It is 0 where another origin hides it. */
const observed = new Map<string, number>()
let observer: PerformanceObserver | undefined

/** Remembers the URLs of scripts from now on, even once the browser's own list is full or cleared. */
export function watchScriptLoads(): void {
  if (observer || typeof document === 'undefined' || typeof PerformanceObserver === 'undefined') return
  observer = new PerformanceObserver((list) => remember(list.getEntries()))
  observer.observe({ type: 'resource' })
  remember(resourceEntries())
}

export function stopWatchingScriptLoads(): void {
  remember(observer?.takeRecords() ?? [])
  observer?.disconnect()
  observer = undefined
}

let listed = { key: '', urls: [] as string[] }

/** The scripts that the page has loaded, oldest first. It is the same array until one is added. */
export function loadedScriptUrls(): string[] {
  remember(observer ? observer.takeRecords() : resourceEntries())
  const tagged = taggedUrls()
  const key = `${observed.size} ${tagged.join()}`
  if (key === listed.key) return listed.urls
  // The tag of a hot update stays for a moment after it has run, and is newer than all that has loaded.
  const updates = tagged.filter((url) => HOT_UPDATE_URL.test(url))
  const all = [...tagged.filter((url) => !updates.includes(url)), ...observed.keys(), ...updates]
  // Vite loads a changed module again with a new `t`, and only the latest is of use.
  const latest = new Map(all.map((url) => [url.replace(/[?&]t=\d{13}\b/, ''), url]))
  listed = { key, urls: [...latest.values()].filter((url) => !OWN_SCRIPT.test(url)) }
  return listed.urls
}

/** Whether the browser may have dropped loads from its list. */
export function mayLackScripts(): boolean {
  return resourceEntries().length >= TIMING_BUFFER_SIZE || taggedUrls().some((url) => !observed.has(url))
}

/** A dev server that sends many modules in one response. Every copy of Fiberscope in the page uses it. */
export function batchServer(): { base?: string; route?: string } {
  return sharedState('batch-server.1', () => ({}))
}

export function setBatchServer(base: string, route: string): void {
  Object.assign(batchServer(), { base, route })
}

export function loadedSizeOf(url: string): number | undefined {
  return observed.get(url) || undefined
}

export function inlineScriptTexts(): string[] {
  return runnableScripts().flatMap(({ src, text }) => (src ? [] : text))
}

/** The modules that a script imports by path. */
export function importedUrls(text: string, base: string): string[] {
  return [...text.matchAll(IMPORT)].flatMap(([, path]) => resolveUrl(path!, base) ?? [])
}

export function isFetchable(url: string): boolean {
  return /^(?:https?|blob):/.test(url)
}

/** Whether it is safe to ask for. The stack frame of an inline script has the URL of the page. */
export function isScriptUrl(url: string): boolean {
  return !OWN_SCRIPT.test(url) && (observed.has(url) || (isFetchable(url) && SCRIPT_EXTENSION.test(url)))
}

/** jsdom keeps no such list. */
function resourceEntries(): PerformanceEntry[] {
  return performance.getEntriesByType?.('resource') ?? []
}

function taggedUrls(): string[] {
  return runnableScripts().flatMap(({ src }) => (isFetchable(src) ? src : []))
}

function runnableScripts(): HTMLScriptElement[] {
  if (typeof document === 'undefined') return []
  return [...document.scripts].filter(({ type, noModule }) => !noModule && /^$|^module$|script$/i.test(type))
}

function remember(entries: PerformanceEntry[]): void {
  for (const entry of entries as (PerformanceResourceTiming & { contentType?: string })[]) {
    const { name, initiatorType, contentType, decodedBodySize } = entry
    const isScript = contentType?.endsWith('script') || SCRIPT_EXTENSION.test(name)
    // A preloaded script is listed under what preloaded it.
    const isPreloaded = /^(?:link|other|early-hints)$/.test(initiatorType) && isScript
    if ((initiatorType === 'script' || isPreloaded) && isFetchable(name) && !observed.get(name))
      observed.set(name, decodedBodySize)
  }
}

const LARGEST_BUFFER = 10_000

/**
 * A browser lists only a page's first 250 loads, and a dev server serves more modules than that. This makes
 * the list longer when it fills, which needs no observer while nobody inspects.
 */
export function growResourceTimingBuffer(): void {
  if (typeof document !== 'undefined') performance.addEventListener?.('resourcetimingbufferfull', makeRoom)
}

function makeRoom(): void {
  if (resourceEntries().length < LARGEST_BUFFER) performance.setResourceTimingBufferSize(LARGEST_BUFFER)
}
