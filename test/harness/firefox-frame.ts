import { writeFile } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'

/** Runs the body of an async function in the browser's own window, with `args` in scope. */
export type RunPrivileged = (body: string, ...args: unknown[]) => Promise<any>

/** A CSS selector, alone or with the start of the element's aria-label or text. */
export type ElementQuery = string | { css: string; name: string }

/** WebDriver's codes for keys, to put in the text given to `type`. */
export const Keys = {
  Backspace: '\uE003',
  Enter: '\uE007',
  Escape: '\uE00C',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
}

const TIMEOUT = 20_000

// Runs in the frame. It looks into open shadow roots, where the overlay lives.
function findElement(css: string, name: string): Element | null {
  const roots: ParentNode[] = [document]
  for (const root of roots) {
    for (const element of root.querySelectorAll('*')) {
      if (element.shadowRoot) roots.push(element.shadowRoot)
      if (
        !element.matches(css) ||
        element.matches(':disabled, [aria-disabled=true]') ||
        !element.checkVisibility()
      )
        continue
      if ((element.getAttribute('aria-label') ?? element.textContent).trim().startsWith(name)) return element
    }
  }
  return null
}

/**
 * A page, an iframe or the DevTools panel. WebDriver cannot switch to a panel, so all three are driven
 * through the actor that WebDriver's own commands use.
 */
export class FirefoxFrame {
  readonly #run: RunPrivileged
  readonly #browsingContext: string

  /** `browsingContext` is a privileged expression. It is read at each use, and so follows navigations. */
  constructor(run: RunPrivileged, browsingContext: string) {
    this.#run = run
    this.#browsingContext = browsingContext
  }

  /** The first frame below this one, of any origin, whose URL contains the text. */
  frame(urlPart: string): FirefoxFrame {
    return new FirefoxFrame(
      this.#run,
      `${this.#browsingContext}?.getAllBrowsingContextsInSubtree().slice(1)
        .find((context) => context.currentURI?.spec.includes(${JSON.stringify(urlPart)}))`,
    )
  }

  /** Runs a function among the frame's own globals. Arguments and result travel as JSON. */
  evaluate<Args extends unknown[], Result>(
    fn: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const script = `return (${fn.toString()})(...arguments)`
    return this.#withActor(`actor.executeScript(args[0], args[1], { timeout: ${TIMEOUT} })`, script, args)
  }

  /** Waits for the element to be shown and enabled, and clicks it with trusted events. */
  async click(query: ElementQuery): Promise<void> {
    await this.#withActor('actor.clickElement(args[0], capabilities)', await this.#waitFor(query))
  }

  /** Presses keys in the element, after any text it already holds. */
  async type(query: ElementQuery, text: string): Promise<void> {
    const element = await this.#waitFor(query)
    await this.#withActor('actor.sendKeysToElement(args[0], args[1], capabilities)', element, text)
  }

  /** Types over the text of an input. */
  async fill(query: ElementQuery, text: string): Promise<void> {
    const input = (await this.#waitFor(query)) as HTMLInputElement
    // Marionette moves the caret to the end unless the input already has the focus.
    await this.evaluate((element) => {
      element.focus()
      element.select()
    }, input)
    await this.type(query, text || Keys.Backspace)
  }

  /** A PNG of the viewport. */
  async screenshot(path?: string): Promise<Buffer> {
    const base64 = await this.#withActor('actor.takeScreenshot(null, 0, false, false)')
    const png = Buffer.from(base64, 'base64')
    if (path) await writeFile(path, png)
    return png
  }

  /** Gives a reference that turns back into the element when it is passed to the frame. */
  async #waitFor(query: ElementQuery): Promise<Element> {
    const { css, name } = typeof query === 'string' ? { css: query, name: '' } : query
    for (const deadline = Date.now() + TIMEOUT; Date.now() < deadline; await sleep(50)) {
      const element = await this.evaluate(findElement, css, name)
      if (element) return element
    }
    throw new Error(`No shown and enabled element matches ${JSON.stringify(query)}`)
  }

  // As JSON text, or Marionette would look for the frame's elements in the browser's window.
  async #withActor(expression: string, ...args: unknown[]): Promise<any> {
    const result = await this.#run(
      `args = JSON.parse(args[0])
      const frame = await waitFor('the frame', () => ${this.#browsingContext}?.currentWindowGlobal)
      const actor = frame.getActor('MarionetteCommands')
      const capabilities = { toJSON: () => ({}) }
      return JSON.stringify((await ${expression}) ?? null)`,
      JSON.stringify(args),
    )
    return JSON.parse(result)
  }
}
