import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type BrowserContext, chromium, expect, type Frame, type Page, type Worker } from '@playwright/test'
import { chromiumLaunchOptions, SHORT_LIVED_PAGES } from './chromium-launch.ts'

const PANEL_TITLE = 'Fiberscope'

// Without this, Playwright does not offer a DevTools window as a page.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1'

export interface DevTools {
  /** The DevTools window, for its keyboard, its other tabs and screenshots. */
  window: Page
  panel: Frame
  /** Brings a tab of DevTools to the front, such as "Elements". */
  selectTab(title: string): Promise<void>
  close(): Promise<void>
}

/** Work of DevTools' own at each page load, which no test looks at. */
const IDLE_DEVTOOLS = {
  'css-source-maps-enabled': 'false',
  'disable-async-stack-traces': 'true',
  'network-log.record-log': 'false',
  'help.show-release-note': 'false',
}

async function createProfile(): Promise<string> {
  const profile = await mkdtemp(join(tmpdir(), 'fiberscope-chromium-'))
  // Undocked, DevTools has a window of its own that can be sized apart from the page.
  const preferences = {
    devtools: { preferences: { currentDockState: '"undocked"', ...IDLE_DEVTOOLS } },
    // Otherwise an unpacked extension is switched off when it is reloaded.
    extensions: { ui: { developer_mode: true } },
  }
  await mkdir(join(profile, 'Default'))
  await writeFile(join(profile, 'Default/Preferences'), JSON.stringify(preferences))
  return profile
}

function removeProfile(profile: string): Promise<void> {
  return rm(profile, { recursive: true, force: true, maxRetries: 5 })
}

/** The extension has two frames in DevTools: the panel, and the invisible page that created it. */
async function findPanel(window: Page): Promise<Frame> {
  let panel: Frame | null = null
  await expect(async () => {
    const element = await window.locator('iframe[src^="chrome-extension:"]:visible').elementHandle()
    panel = await element.contentFrame()
    expect(panel?.url()).toMatch(/^chrome-extension:/)
  }).toPass({ timeout: 30_000, intervals: [50] })
  await panel!.waitForLoadState()
  return panel!
}

/** The panel has a process of its own, and for a moment after it is shown the mouse still goes past it. */
async function waitForPointer(panel: Frame): Promise<void> {
  const heard = await panel.evaluateHandle(() => {
    const moves: Event[] = []
    addEventListener('mousemove', (event) => moves.push(event), { once: true })
    return moves
  })
  await expect(async () => {
    await panel.locator('html').hover({ position: { x: 1, y: 1 } })
    expect(await heard.evaluate((moves) => moves.length)).toBe(1)
  }).toPass({ timeout: 30_000, intervals: [50] })
}

/** Headless Chromium with an unpacked extension, in a profile that is thrown away. */
export class ChromiumWithExtension {
  readonly context: BrowserContext
  /** The tab that the browser started with. */
  readonly page: Page
  readonly #profile: string
  /** The DevTools of `page`, if it was ever opened. */
  #devTools: DevTools | undefined

  private constructor(context: BrowserContext, page: Page, profile: string) {
    this.context = context
    this.page = page
    this.#profile = profile
  }

  static async launch(extensionDir: string, { measuresSpeed = false } = {}): Promise<ChromiumWithExtension> {
    const profile = await createProfile()
    try {
      const context = await chromium.launchPersistentContext(profile, {
        executablePath: chromiumLaunchOptions.executablePath,
        args: [
          ...chromiumLaunchOptions.args,
          ...(measuresSpeed ? [] : [SHORT_LIVED_PAGES]),
          `--load-extension=${extensionDir}`,
          '--window-size=1400,900',
          '--force-prefers-reduced-motion',
        ],
        ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
        viewport: null,
      })
      return new ChromiumWithExtension(context, context.pages()[0] ?? (await context.newPage()), profile)
    } catch (error) {
      await removeProfile(profile)
      throw error
    }
  }

  /** Opens the real DevTools on the Fiberscope tab. After `close()`, call it again to reopen. */
  async openDevTools(page: Page = this.page): Promise<DevTools> {
    if (page === this.page && this.#devTools?.window.isClosed() === false)
      return this.#restartPanel(this.#devTools)
    const window = await this.#openWindow(page)
    // In a narrow window the extension's tab is tucked away in a menu.
    await window.setViewportSize({ width: 1400, height: 800 })
    async function selectTab(title: string): Promise<void> {
      await window.locator(`[role=tab][aria-label="${title}"]`).click()
      if (title === PANEL_TITLE) await waitForPointer(await findPanel(window))
    }
    await selectTab(PANEL_TITLE)
    const devTools = { window, panel: await findPanel(window), selectTab, close: () => window.close() }
    if (page === this.page) this.#devTools = devTools
    return devTools
  }

  /** Makes the browser fit for another test. DevTools stays open, which saves seconds, but the panel is unloaded. */
  async reset(): Promise<void> {
    const devTools = this.#devTools?.window.isClosed() === false ? this.#devTools : undefined
    await this.page.goto('about:blank', { timeout: 30_000 })
    await devTools?.panel.evaluate(() => localStorage.clear())
    await devTools?.panel.goto(new URL('/icons/16.png', devTools.panel.url()).href)
    for (const page of this.context.pages())
      if (page !== this.page && !page.url().startsWith('devtools:')) await page.close()
    await this.page.bringToFront()
    const background = await this.background()
    await background.evaluate(() =>
      Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]),
    )
  }

  async #restartPanel(devTools: DevTools): Promise<DevTools> {
    await devTools.panel.goto(new URL('/panel.html', devTools.panel.url()).href)
    await devTools.selectTab(PANEL_TITLE)
    return devTools
  }

  /** The extension's service worker, which must be running. */
  async background(): Promise<Worker> {
    const isExtensions = (worker: Worker) => worker.url().startsWith('chrome-extension:')
    return (
      this.context.serviceWorkers().find(isExtensions) ??
      this.context.waitForEvent('serviceworker', isExtensions)
    )
  }

  /** Stops the service worker, as the browser does after half a minute of idleness. */
  async stopBackground(): Promise<void> {
    const session = await this.context.newCDPSession(this.page)
    const stopped = new Promise<void>((resolve) =>
      session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
        if (versions.some(({ runningStatus }) => runningStatus === 'stopped')) resolve()
      }),
    )
    await session.send('ServiceWorker.enable')
    await session.send('ServiceWorker.stopAllWorkers')
    await stopped
    await session.detach()
  }

  /** Opens the toolbar icon's real popup over a tab. */
  async openPopup(page: Page = this.page): Promise<Page> {
    await page.bringToFront()
    const background = await this.background()
    const [popup] = await Promise.all([
      this.context.waitForEvent('page'),
      background.evaluate(async () => {
        // DevTools' window may be the last to have had the focus.
        const { id } = await chrome.windows.getLastFocused({ windowTypes: ['normal'] })
        await chrome.windows.update(id!, { focused: true })
        await chrome.action.openPopup({ windowId: id! })
      }),
    ])
    return popup
  }

  async close(): Promise<void> {
    await this.context.close()
    await removeProfile(this.#profile)
  }

  async #openWindow(page: Page): Promise<Page> {
    const pageSession = await this.context.newCDPSession(page)
    const { targetInfo } = await pageSession.send('Target.getTargetInfo')
    await pageSession.detach()

    const browserSession = await this.context.browser()!.newBrowserCDPSession()
    const [window] = await Promise.all([
      this.context.waitForEvent('page'),
      // The Elements panel would follow every document.
      browserSession.send('Target.openDevTools', { targetId: targetInfo.targetId, panelId: 'console' }),
    ])
    await browserSession.detach()
    return window
  }
}
