import { selectors } from '@playwright/test'
import { applyRules, registerReactSelector } from '../../src/integrations/playwright/index.ts'
import { expect, test } from '../harness/test.ts'

test.use({ hasMaps: true })

test.beforeAll(() => registerReactSelector(selectors))

test('locators and rules read the hooks that they need, in a minified build with no hook', async ({
  page,
  server,
}) => {
  await page.goto(server.app('hooks', { build: 'production', minify: true }))

  await page.locator('react=:hook(useToggle):not(:state(open)):not(:state(page))').click()
  await expect(page.locator('react=:state(open=true)')).toHaveText(['Close Filters', 'Close Help'])
  await expect(page.locator('react=:context(Currency):hook(useForm)')).toContainText('From row 1')

  await applyRules(page, { hide: ':state(page>1)' })
  await page.reload()
  await page.getByText('Next').click()
  await expect(page.getByText('From row 26')).toBeHidden()
  await expect(page.getByText('From row 26')).toBeAttached()
})

test('hooks are read beside React DevTools, and under the observer of MobX', async ({ page, server }) => {
  const scripts = [server.appScript('devtools-backend'), server.appScript('hooks')]
  await page.goto(
    server.page(
      `<div id="root"></div>${scripts.map((src) => `<script type="module" src="${src}"></script>`).join('')}`,
    ),
  )
  await page.getByText('Next').waitFor()
  await page.evaluate('connectDevTools()')
  await page.addScriptTag({ url: '/dist/global.js' })

  const hooks = await page.evaluate(async () => {
    const app = (globalThis as any).fiberscope.createInspector()
    // React DevTools swaps in a dispatcher of its own to inspect a component, here while ours is listening.
    const devTools = (globalThis as any).__REACT_DEVTOOLS_GLOBAL_HOOK__
    const [renderer] = devTools.rendererInterfaces.values()
    const inspect = () => {
      const id = renderer.getElementIDForHostInstance(document.querySelector('p'))
      const { owners } = renderer.inspectElement(0, id, null, true).value
      return renderer.inspectElement(0, owners[0]?.id ?? id, null, true)
    }
    const { onCommitFiberRoot } = devTools
    let inspections = 0
    devTools.onCommitFiberRoot = (...parameters: unknown[]) => (
      inspect() && inspections++,
      onCommitFiberRoot.apply(devTools, parameters)
    )
    await app.readHooks()
    const found = app.find(':state(unit=items)').hooks.map(({ name, variable }: any) => `${name} ${variable}`)
    return { found, inspections }
  })
  expect(hooks).toEqual({
    found: ['useObserver null', 'useLocalObservable basket', 'useState unit'],
    inspections: 1,
  })
  await page.getByText('Next').click()
  await expect(page.getByText('From row 26')).toBeVisible()
})
