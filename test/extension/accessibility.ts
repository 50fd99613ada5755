import { expect, type Frame } from '@playwright/test'
import axe from 'axe-core'

export async function expectAccessible(frame: Frame): Promise<void> {
  await frame.evaluate(axe.source)
  const violations = await frame.evaluate(async () => {
    const { violations } = await (window as any).axe.run()
    return (violations as axe.Result[]).map(
      ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join()}`,
    )
  })
  expect(violations).toEqual([])
}
