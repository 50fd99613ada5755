import { IN_PAGE, inPage, withInitScript, type Page } from './in-page.ts'

export interface HydrationMismatch {
  /** The nearest component of yours. */
  name: string
  source: { file: string; line: number; column: number } | null
  /** Null for a text or markup. */
  attribute: string | null
  server: string
  client: string
  /** Set if the browser's parser or a script changed the server's HTML. */
  cause?: string
}

export interface HydrationOptions {
  /** Reads the page's source maps, so that a minified build has original names, and mismatches have lines. */
  sourceNames?: boolean
  /** How long to wait for hydration after the action, in milliseconds. The default is 15,000. */
  timeout?: number
}

const POLL_MS = 50
/** How long a loaded page must stay without a new root. One with only client roots may have its real one to come. */
const QUIET_MS = { seen: 100, client: 1000 }

const FAILURES = {
  none: 'no React root rendered',
  pending: 'part of the page did not hydrate',
  missed: 'the page had hydrated already. The action must load a new document, as page.goto does',
  legacy: 'the page has a legacy root. It needs hydrateRoot, from React 18 on',
}

let lastId = 0

/**
 * Loads a page through an action, waits until all of it has hydrated, and returns up to 100 mismatches, with
 * `total` as their count. It rejects if it could not see the whole hydration and has found none.
 */
export async function checkHydration(
  page: Page,
  action: () => unknown,
  options: HydrationOptions = {},
): Promise<HydrationMismatch[] & { readonly total: number }> {
  if (
    typeof page?.addInitScript !== 'function' ||
    typeof page.evaluate !== 'function' ||
    typeof action !== 'function'
  )
    throw new TypeError('checkHydration takes a Playwright page, and then a function that loads it.')
  const { sourceNames, timeout = 15_000 } = options
  if (typeof timeout !== 'number' || !(timeout >= 0))
    throw new TypeError('timeout must be a number of milliseconds.')

  const id = ++lastId
  const start = `${inPage()}.startHydrationCheck(${id}, ${sourceNames === true})`
  return withInitScript(page, start, `${inPage()}.dropHydrationCheck(${id})`, async () => {
    // The mismatches of the document that is there already are not this action's.
    const before = await progressOf(page)
    await action()
    const failure = await waitForHydration(page, timeout, before.coverage ? before.timeOrigin : null)
    const read = `${inPage()}.readMismatches(${sourceNames === true})`
    const [found, total] = (await page.evaluate(read)) as [HydrationMismatch[], number]
    if (failure === 'missed' || (failure && total === 0))
      throw new Error(`Hydration could not be checked: ${FAILURES[failure]}.`)
    return Object.defineProperty(found, 'total', { value: total }) as typeof found & { total: number }
  })
}

interface Progress {
  coverage?: 'missed' | 'unknown' | 'legacy' | 'pending' | 'seen' | 'client'
  isLoaded: boolean
  timeOrigin: number
}

/** It does not send the bundle again, which each new document has from the init script. */
function progressOf(page: Page): Promise<Progress> {
  return page.evaluate(`${IN_PAGE}?.hydrationProgress() ?? {}`) as Promise<Progress>
}

async function waitForHydration(
  page: Page,
  timeout: number,
  oldDocument: number | null,
): Promise<keyof typeof FAILURES | null> {
  const began = Date.now()
  for (let quietSince = began; ; await new Promise((resolve) => setTimeout(resolve, POLL_MS))) {
    const { coverage, isLoaded, timeOrigin } = await progressOf(page).catch((error: unknown) => {
      if (!/context was destroyed|navigat/i.test(String(error))) throw error
      return {} as Progress
    })
    const now = Date.now()
    const isOld = timeOrigin === oldDocument
    if (!isOld && (coverage === 'missed' || coverage === 'unknown')) return 'missed'
    const isDone =
      !isOld && isLoaded && (coverage === 'seen' || coverage === 'client' || coverage === 'legacy')
    if (!isDone) quietSince = now
    else if (now - quietSince >= QUIET_MS[coverage === 'seen' ? coverage : 'client'])
      return coverage === 'legacy' ? coverage : null
    // A click may take a moment to begin its navigation.
    if (isOld && now - began >= Math.min(timeout, 3000)) return 'missed'
    if (!isDone && now - began >= timeout) return coverage ? 'pending' : 'none'
  }
}
