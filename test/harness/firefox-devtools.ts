import { writeFile } from 'node:fs/promises'
import { FirefoxFrame, type RunPrivileged } from './firefox-frame.ts'
import { Marionette } from './firefox-marionette.ts'
import { type FirefoxProcess, type Preferences, startFirefox } from './firefox-process.ts'

const PANEL_TITLE = 'Fiberscope'

/** In scope for every privileged script. */
const PRELUDE = `
  const tab = window.gBrowser.selectedTab
  const devTools = () => {
    const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
    return require('devtools/client/framework/devtools').gDevTools
  }
  const extension = () => WebExtensionPolicy.getActiveExtensions().find(({ name }) => name === '${PANEL_TITLE}').extension
  const waitFor = async (what, find) => {
    for (const deadline = Date.now() + 20000; Date.now() < deadline; ) {
      const found = find()
      if (found) return found
      await new Promise((resolve) => window.setTimeout(resolve, 50))
    }
    throw new Error('Timed out waiting for ' + what)
  }`

const OPEN_PANEL = `
  const toolbox = await devTools().showToolboxForTab(tab, { toolId: 'options', hostType: 'bottom' })
  const tool = await waitFor('a tool titled ' + args[0], () =>
    toolbox.getAdditionalTools().find(({ label }) => label === args[0]))
  await toolbox.selectTool(tool.id)
  const panelDocument = toolbox.doc.getElementById('toolbox-panel-iframe-' + tool.id).contentDocument
  const browser = await waitFor('the panel to load', () => {
    const browser = panelDocument.querySelector('browser')
    return browser?.currentURI?.scheme === 'moz-extension' && !browser.webProgress.isLoadingDocument && browser
  })
  return browser.browsingContext.id`

// Firefox also logs each call to an extension API whose page left before the answer came, which is no fault.
const UNCAUGHT_ERRORS = `
  return Services.console.getMessageArray()
    .filter((entry) => entry instanceof Ci.nsIScriptError && entry.flags === Ci.nsIScriptError.errorFlag)
    .filter(({ sourceName }) => /^(moz-extension|http):/.test(sourceName))
    .filter(({ errorMessage }) => !/^Promise \\w+ (after context unloaded|while context is inactive)/.test(errorMessage))
    .map(({ errorMessage, sourceName, lineNumber }) => errorMessage + ' (' + sourceName + ':' + lineNumber + ')')`

/** Headless Firefox with a temporary add-on. Await each call before making the next. */
export class FirefoxWithExtension {
  readonly marionette: Marionette
  /** The top frame of the selected tab. */
  readonly page: FirefoxFrame
  readonly #process: FirefoxProcess
  readonly #extensionDir: string

  private constructor(marionette: Marionette, process: FirefoxProcess, extensionDir: string) {
    this.marionette = marionette
    this.#process = process
    this.#extensionDir = extensionDir
    this.page = new FirefoxFrame(this.runPrivileged, 'tab.linkedBrowser.browsingContext')
  }

  static async launch(extensionDir: string, preferences?: Preferences): Promise<FirefoxWithExtension> {
    const process = await startFirefox(preferences)
    try {
      const marionette = await Marionette.connect(process.marionettePort)
      await marionette.send('WebDriver:NewSession', { timeouts: { script: 60_000 } })
      await marionette.send('Addon:Install', { path: extensionDir, temporary: true })
      await marionette.send('Marionette:SetContext', { value: 'chrome' })
      return new FirefoxWithExtension(marionette, process, extensionDir)
    } catch (error) {
      await process.stop()
      throw error
    }
  }

  runPrivileged: RunPrivileged = async (body, ...args) => {
    const script = `return (async (args) => {${PRELUDE}\n${body}\n})([...arguments])`
    const { value } = await this.marionette.send('WebDriver:ExecuteScript', {
      script,
      args,
      sandbox: 'system',
    })
    return value
  }

  goto(url: string): Promise<void> {
    return this.#navigate('WebDriver:Navigate', { url })
  }

  reload(): Promise<void> {
    return this.#navigate('WebDriver:Refresh')
  }

  goBack(): Promise<void> {
    return this.#navigate('WebDriver:Back')
  }

  goForward(): Promise<void> {
    return this.#navigate('WebDriver:Forward')
  }

  /** Opens the real toolbox on the Fiberscope tool, and gives its panel. */
  async openDevTools(): Promise<FirefoxFrame> {
    const id: number = await this.runPrivileged(OPEN_PANEL, PANEL_TITLE)
    return new FirefoxFrame(this.runPrivileged, `BrowsingContext.get(${id})`)
  }

  async closeDevTools(): Promise<void> {
    await this.runPrivileged('await devTools().closeToolboxForTab(tab)')
  }

  /** Selects an element of the top frame in the toolbox's own inspector. */
  async inspectElement(selector: string): Promise<void> {
    await this.runPrivileged(
      `const { walker, selection } = await devTools().getToolboxForTab(tab).selectTool('inspector')
      selection.setNodeFront(await walker.querySelector(await walker.getRootNode(), args[0]))`,
      selector,
    )
  }

  /** The tag of the element that is selected in the toolbox. */
  inspectedTag(): Promise<string> {
    return this.runPrivileged('return devTools().getToolboxForTab(tab).selection.nodeFront?.tagName')
  }

  /** The text on the toolbar icon, for the selected tab. */
  badgeText(): Promise<string> {
    return this.runPrivileged(
      `return extension().apiManager.global.browserActionFor(extension()).action.getProperty(tab, 'badgeText')`,
    )
  }

  /** Shortens the idle timeout until Firefox has stopped the running background script once. */
  async idleOutBackground(): Promise<void> {
    await this.runPrivileged(
      `const stopped = new Promise((resolve) => extension().once('shutdown-background-script', resolve))
      Services.prefs.setIntPref('extensions.background.idle.timeout', 100)
      await stopped
      Services.prefs.clearUserPref('extensions.background.idle.timeout')`,
    )
  }

  /** Installs the add-on over itself, as an update does. */
  async reinstall(): Promise<void> {
    await this.marionette.send('Addon:Install', { path: this.#extensionDir, temporary: true })
  }

  /** A PNG of the whole window: the page with the toolbox under it. */
  async screenshot(path?: string): Promise<Buffer> {
    const { value } = await this.marionette.send('WebDriver:TakeScreenshot', { full: false })
    const png = Buffer.from(value, 'base64')
    if (path) await writeFile(path, png)
    return png
  }

  /** Exceptions that pages and the add-on left uncaught. Calls of console.error are not among them. */
  uncaughtErrors(): Promise<string[]> {
    return this.runPrivileged(UNCAUGHT_ERRORS)
  }

  async close(): Promise<void> {
    this.marionette.close()
    await this.#process.stop()
  }

  async #navigate(command: string, parameters?: object): Promise<void> {
    await this.marionette.send('Marionette:SetContext', { value: 'content' })
    try {
      await this.marionette.send(command, parameters)
    } finally {
      await this.marionette.send('Marionette:SetContext', { value: 'chrome' })
    }
  }
}
