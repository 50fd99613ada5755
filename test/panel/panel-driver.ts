import type { Frame, Locator, Page } from '@playwright/test'
import { expect } from '../harness/test.ts'

export const scripts = ['/dist/global.js']

/** The panel's controls, by the names that a user or a screen reader meets. */
export class PanelDriver {
  readonly root: Locator

  constructor(holder: Page | Frame) {
    this.root = holder.locator('.panel')
  }

  get searchbox() {
    return this.root.getByRole('searchbox')
  }

  get count() {
    return this.root.locator('.match-count')
  }

  get tree() {
    return this.root.getByRole('tree')
  }

  get selected() {
    return this.root.getByRole('treeitem', { selected: true })
  }

  get toast() {
    return this.root.locator('.toast')
  }

  /** By the start of its name, such as "Banner #promo". */
  row(title: string) {
    return this.root.getByRole('treeitem', { name: new RegExp(`^${title.replace(/[().[\]]/g, '\\$&')}[, ]`) })
  }

  button(name: string | RegExp) {
    return this.root.getByRole('button', { name, exact: true })
  }

  switch(name: string) {
    return this.root.getByRole('switch', { name, exact: true })
  }

  group(name: string) {
    return this.root.getByRole('group', { name, exact: true })
  }

  async choose(menu: string, item: string | RegExp) {
    await this.button(menu).click()
    await this.button(item).click()
  }

  async dock(side: 'right' | 'bottom') {
    await this.choose('View options', `Dock to the ${side}`)
    await this.root.page().keyboard.press('Escape')
  }

  showTab(name: 'Tree' | 'Types' | 'Details' | 'Rules') {
    return this.root.getByRole('tab', { name }).click()
  }

  async search(query: string, matches: number) {
    await this.searchbox.fill(query)
    await expect(this.count).toHaveText(
      new RegExp(`^(${matches.toLocaleString('en')} match(es)?|\\d+ of ${matches})$`),
    )
  }

  /** Searches, and selects the first match. */
  async select(query: string, matches = 1) {
    await this.search(query, matches)
    if (!(await this.count.innerText()).startsWith('1 of')) await this.searchbox.press('Enter')
    await expect(this.count).toHaveText(`1 of ${matches}`)
  }

  /** Clicks a button and returns the text of the file that it saves. */
  async download(name: string) {
    const [download] = await Promise.all([
      this.root.page().waitForEvent('download'),
      this.button(name).click(),
    ])
    return Buffer.concat(await (await download.createReadStream()).toArray()).toString()
  }
}

/** Settings under which each node has a row, and all rows start open. */
export const EVERY_NODE = { listsEveryNode: true, onlyOwnCode: false }

/** Goes to a page that loads the global script, and opens the overlay beside the app. */
export async function openOverlay(
  page: Page,
  url: string,
  place: object = {},
  settings?: object,
): Promise<PanelDriver> {
  await page.goto(url)
  await page.locator('#root > *').first().waitFor({ state: 'attached' })
  if (settings)
    await page.evaluate((json) => localStorage.setItem('fiberscope.panel', json), JSON.stringify(settings))
  await page.evaluate((fields) => {
    localStorage.setItem('fiberscope.overlay', JSON.stringify({ makesRoom: true, ...fields }))
    ;(globalThis as any).fiberscope.mountOverlay({ open: true })
  }, place)
  const panel = new PanelDriver(page)
  await expect(panel.tree).toBeVisible()
  // The toolbars come a frame after the rows.
  await expect(panel.root.locator('.view-tools')).toBeAttached()
  return panel
}

export function marksOn(page: Page, sort: 'outline' | 'label' | 'flash') {
  return page.locator(`[data-fiberscope-mark=${sort}]`)
}

/** Real mouse input at an element's middle, whatever lies over it. */
export async function pointAt(target: Locator) {
  await target.scrollIntoViewIfNeeded()
  const { x, y, width, height } = (await target.boundingBox())!
  const { mouse } = target.page()
  await mouse.move(x + width / 2, y + height / 2)
  return { click: () => mouse.click(x + width / 2, y + height / 2) }
}
