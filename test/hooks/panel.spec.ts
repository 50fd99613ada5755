import { expect, test } from '../harness/test.ts'
import { openOverlay, scripts } from '../panel/panel-driver.ts'

test.use({ hasMaps: true, permissions: ['clipboard-read', 'clipboard-write'] })

test('hooks in the panel', async ({ page, server }) => {
  const panel = await openOverlay(page, server.app('hooks', { scripts, csp: true }))
  const hooks = panel.group('hooks')
  const lines = hooks.locator('.hook')

  await test.step("the user's hooks are named and open, and a library's folded", async () => {
    await panel.select('"Orders"')
    await expect(lines).toHaveText([
      /^useContext currency: "GBP"\s+CurrencyContext/,
      /^useState page: 1/,
      /^useToggle compact: false\s+Off/,
      /^useState on: false/,
      /^useForm form/,
      /^useRef nextButton: <button>/,
      /^useMemo firstRow: 1/,
      /^useEffect page, currency: /,
    ])
    await panel.button('Hooks inside useForm').click()
    await expect(hooks).toContainText('useState formState: ')
    await panel.button('Hooks inside useForm').click()
  })

  await test.step('a render marks what it changed, under the same names as its cause', async () => {
    await page.getByRole('button', { name: 'Next', exact: true }).click()
    await expect(hooks.locator('.hook-change')).toHaveText([
      'was 1',
      'was 1, ran for page: 1 → 2',
      'ran for page: 1 → 2',
    ])
    await expect(panel.group('Renders')).toContainText(/1 time.*page/)
  })

  await test.step('a hook leads to its line, and a state is edited through the hook that returns it', async () => {
    await panel.button('useToggle').click()
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toMatch(/apps\/hooks.tsx:\d+/)
    await panel.button('Edit compact').click()
    await page.keyboard.type('true')
    await page.keyboard.press('Enter')
    await expect(lines.nth(2)).toHaveText(/compact: true\s+On/)
    await expect(page.getByText('From row')).toBeHidden()
  })

  await test.step('a search is completed from hooks that it has read', async () => {
    await panel.searchbox.fill('Drawer:state(op')
    await panel.root.getByRole('option', { name: /^open/ }).click()
    await expect(panel.searchbox).toHaveValue('Drawer:state(open')
    await panel.search('Drawer:state(open=false)', 1)
    await page.getByRole('button', { name: 'Close Filters' }).click()
    await expect(panel.count).toHaveText(/2/)
  })

  await test.step('a provider leads to its readers', async () => {
    await panel.select('CurrencyContext.Provider')
    await panel.group('Readers').getByRole('button', { name: 'Orders' }).click()
    await expect(hooks).toContainText('useState page: 2')
  })
})
