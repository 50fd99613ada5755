import { BUILDS, expect, REACT_VERSIONS, test } from '../harness/test.ts'

for (const build of BUILDS) {
  test(`the demo works in its ${build} build`, async ({ page, server }) => {
    await page.goto(server.demo({ build }))

    await page.getByLabel('Company').fill('Acme Holdings')
    await page.locator('#save').click()
    await expect(page.getByRole('status')).toHaveText('Saved')

    await page.getByLabel('Refund order 1042').click()
    await page.locator('#confirm-refund').click()
    await expect(page.locator('[data-order="1042"]')).toContainText('refunded')

    await page.locator('#chat').click()
    await page.getByLabel('Message').fill('Where is my order?')
    await page.keyboard.press('Enter')
    await expect(page.getByRole('log')).toContainText('Where is my order?')

    await page.getByLabel('Live orders').check()
    await expect(page.locator('[data-order="1046"]')).toBeVisible()

    const chunk = page.waitForResponse(/Reports-\w+\.js$/)
    await page.getByLabel('Reports').click()
    await chunk
    await expect(page.getByRole('heading', { name: 'Revenue by customer' })).toBeVisible()
  })
}

test('an example query is announced to the overlay', async ({ page, server }) => {
  await page.goto(server.demo({ build: 'production' }))
  const queries = await page.evaluateHandle(() => {
    const heard: string[] = []
    addEventListener('fiberscope:search', (event) => heard.push((event as CustomEvent).detail))
    return heard
  })

  await page.getByRole('button', { name: 'Hide a type' }).click()

  expect(await queries.jsonValue()).toEqual(['Banner'])
})

// Were an alias to fail, the suites for older Reacts would all pass on the newest one.
test('a test app runs on the React and the build asked for', async ({ page, server }) => {
  for (const react of REACT_VERSIONS) {
    for (const build of BUILDS) {
      await page.goto(server.app('counter', { react, build, csp: true }))
      await expect(page.getByRole('heading')).toHaveText(new RegExp(`^React ${react}\\..*, ${build}$`))
    }
  }
})
