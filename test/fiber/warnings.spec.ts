import { expect, test } from '../harness/test.ts'

test("React's warnings are told from the app's errors in one bundle, behind a later wrapper of the console", async ({
  page,
  server,
}) => {
  await page.goto(server.app('misused', { scripts: ['/dist/global.js'] }))
  await page.waitForFunction('window.start')
  const found = await page.evaluate(async () => {
    console.error = () => {}
    const app = fiberscope.createInspector({ watchConsole: true })
    const { error } = console
    console.error = (...values) => error(...values)
    ;(globalThis as any).start()
    while (!app.find('Mimic:error')) await new Promise((resolve) => setTimeout(resolve, 20))
    return [':warning', ':error'].map((query) => app.findAll(query).map(({ name }) => name))
  })
  expect(found).toEqual([['Field', 'Picture'], ['Mimic']])
})
