import type { BrowserContext } from '@playwright/test'

/** Collects uncaught exceptions and console errors, any of which fails the test unless allowed. */
export class PageErrors {
  readonly messages: string[] = []
  readonly #allowed: RegExp[] = []

  allow(pattern: RegExp): void {
    this.#allowed.push(pattern)
  }

  get unexpected(): string[] {
    return this.messages.filter((message) => !this.#allowed.some((pattern) => message.search(pattern) >= 0))
  }

  watch(context: BrowserContext): void {
    // DevTools logs errors of its own, which say nothing about the extension.
    context.on('weberror', (webError) => {
      const { stack, message } = webError.error()
      if (!/^\s+at .*devtools:\/\//.test(stack?.split('\n')[1] ?? '')) this.messages.push(stack || message)
    })
    context.on('console', (message) => {
      const { url } = message.location()
      if (message.type() === 'error' && !url.startsWith('devtools://')) {
        this.messages.push(`${message.text()} (${url})`)
      }
    })
  }
}
