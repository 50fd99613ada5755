import type { Page } from '@playwright/test'
import type { Inspector } from '../../src/index.ts'

declare global {
  const fiberscope: { createInspector(): Inspector; mountOverlay(options: object): unknown }
  /** The inspector that `open` leaves in the page. */
  const app: Inspector
}

export const GLOBAL = { scripts: ['/dist/global.js'] }

export async function open(page: Page, url: string): Promise<void> {
  await page.goto(url)
  await page.waitForFunction(() => {
    Object.assign(window, { app: fiberscope.createInspector() })
    return app.find('main, [className^=opblock]')
  })
}

export function recover(page: Page): Promise<readonly string[]> {
  return page.evaluate(async () => (await app.recoverNames()).problems)
}

/** The name of each component, in tree order. */
export function namesIn(page: Page): Promise<string[]> {
  return page.evaluate(() => app.findAll(':not(:kind(element))').map((node) => node.name))
}

export function sourceOf(page: Page, query: string) {
  return page.evaluate((text) => app.find(text)?.source, query)
}

/** The paths that script code fetches from now on. */
export function watchFetches(page: Page): string[] {
  const paths: string[] = []
  page.on('request', (request) => {
    if (request.resourceType() === 'fetch') paths.push(new URL(request.url()).pathname)
  })
  return paths
}
