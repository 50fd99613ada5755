import { expect, type Frame, type FrameLocator, type Page } from '@playwright/test'

/** Waits until test/apps/counter.tsx has rendered, with just these of its two counters in sight. */
export async function expectCounters(page: Page | Frame | FrameLocator, labels: string[]): Promise<void> {
  await expect(page.locator('#root h1')).toBeVisible()
  await expect(page.locator('#root button:visible')).toHaveText(
    labels.map((label) => new RegExp(`^${label}`)),
  )
}

export const BOTH = ['Apples', 'Pears']
