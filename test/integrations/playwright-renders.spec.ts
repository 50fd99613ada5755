import matchers from '../../src/integrations/matchers.ts'
import { recordRenders } from '../../src/integrations/playwright/index.ts'
import { expect as plainExpect, test } from '../harness/test.ts'

const expect = plainExpect.extend(matchers)

test('recordRenders works on a loaded page, across a navigation, and with a target', async ({
  page,
  server,
}) => {
  server.hasMaps = true
  const url = server.app('counter', { csp: true })
  const click = (name: string) => page.getByRole('button', { name }).click()
  await page.goto(url)

  const clicking = await recordRenders(page, () => click('Apples'))
  expect(clicking).toHaveRendered('App > Counter#apples', 1)
  expect(clicking).toHaveNoAvoidableRenders()
  expect(clicking.commits).toMatchObject([
    { startedBy: ['Counter'], renders: [{ causes: [{ before: '0', after: '1' }] }] },
  ])
  expect(() => expect(clicking).toHaveRendered('Counter', 0)).toThrow(/1× state `.+`: 0 → 1/)
  expect(() => expect(clicking).toHaveRendered('[label=Apples]', 0)).toThrow('{ target }')

  const visit = async () => {
    await page.goto(server.app('counter', { build: 'production' }))
    await click('Apples')
    await click('Pears')
  }
  const loading = await recordRenders(page, visit, { target: '[label=Pears]', sourceNames: true })
  expect(loading.renders()).toMatchObject([
    { name: 'Counter', phase: 'mount', selfTime: null },
    { name: 'Counter', phase: 'update', causes: [{ kind: 'state', name: 'count' }] },
  ])

  await expect(recordRenders(page, () => Promise.reject(new Error('mine')))).rejects.toThrow('mine')
  await page.reload()
  expect(await page.evaluate('typeof __REACT_DEVTOOLS_GLOBAL_HOOK__')).toBe('undefined')
})
