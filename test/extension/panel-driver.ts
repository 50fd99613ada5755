import { expect, type Frame, type Locator } from '@playwright/test'

/** The controls of the panel that most tests use. */
export function drive(panel: Frame) {
  const searchbox = panel.getByRole('searchbox', { name: 'Search components' })
  const button = (name: string | RegExp): Locator => panel.getByRole('button', { name, exact: true })
  const showTab = (name: string) => panel.getByRole('tab', { name }).click()
  return {
    searchbox,
    button,
    showTab,
    /** The rows whose name, or name and id, is this. */
    rows: (title: string): Locator =>
      panel.getByRole('treeitem').and(panel.locator(`[aria-label^="${title},"], [aria-label^="${title} "]`)),
    selected: panel.getByRole('treeitem', { selected: true }),
    frameChooser: panel.getByRole('combobox', { name: 'Frame' }),
    keepSwitch: panel.getByRole('switch', { name: 'Keep for this site' }),
    /** Searches, and acts on the matches once there are as many as expected. */
    async apply(effect: string, query: string, matches: number) {
      await searchbox.fill('')
      await expect(panel.locator('.match-count')).toBeEmpty()
      await searchbox.fill(query)
      await button(`${effect} ${matches} ${matches === 1 ? 'match' : 'matches'}`).click()
    },
    async keep(isOn: boolean) {
      await showTab('Rules')
      await this.keepSwitch.click()
      await expect(this.keepSwitch).toBeChecked({ checked: isOn })
    },
  }
}
