import { readFileSync } from 'node:fs'
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client'
import { Client as EarlierClient } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport as EarlierTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { startVite, type DevServer } from './dev-server.ts'

const INFO = { name: 'test', version: '1' }

function caller(client: Client | EarlierClient) {
  return async function call(name: string, input: Record<string, unknown> = {}): Promise<string> {
    const { content } = (await client.callTool({ name, arguments: input })) as any
    // A page on a busy machine is taken for a paused one, and then nothing was done.
    return content[0].text.startsWith('The page does not respond') ? call(name, input) : content[0].text
  }
}

let vite: DevServer

// Vite allows one dev server for a project, so the tests on the demo's take turns.
test.describe.configure({ mode: 'default' })

test.beforeAll(async () => {
  const { scripts } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'))
  const [command, ...parameters] = scripts.start.split(' ')
  expect(command).toBe('vite')
  // Whoever runs the tests may have the demo running too.
  vite = await startVite(projectPath('node_modules/vite'), projectPath(), [...parameters, '--bypass-lock'])
})

test.afterAll(() => vite?.stop())

test('npm start serves the demo with the panel open beside it', async ({ page }) => {
  await page.goto(vite.url)
  const panel = page.getByRole('region', { name: 'Fiberscope' })
  await expect(panel.getByRole('treeitem').first()).toContainText('App', { timeout: 60_000 })
  const [app, dock] = [await page.locator('#root').boundingBox(), await panel.boundingBox()]
  expect(app!.x + app!.width).toBeLessThanOrEqual(dock!.x)

  await page.getByRole('button', { name: 'Find by prop' }).click()
  await expect(panel.getByRole('searchbox')).toHaveValue('OrderRow[status=pending]')
  await panel.getByRole('button', { name: /^Hide/ }).first().click()
  await expect(page.getByLabel('Refund order 1043')).toBeHidden()
})

test('both majors of the official MCP client drive the demo', async ({ page, context }) => {
  const url = new URL('__fiberscope/mcp', vite.url)
  const [current, earlier] = [
    new Client(INFO, { versionNegotiation: { mode: 'auto' } }),
    new EarlierClient(INFO),
  ]
  try {
    await current.connect(new StreamableHTTPClientTransport(url))
    await earlier.connect(new EarlierTransport(url))
    await page.goto(vite.url)
    const panel = page.getByRole('region', { name: 'Fiberscope' })
    await expect(panel.getByRole('treeitem').first()).toBeVisible({ timeout: 60_000 })

    for (const client of [current, earlier]) {
      const call = caller(client)
      const { tools } = await client.listTools()
      expect(tools.map(({ name }) => name).join(' ')).toBe(
        'find tree inspect selection problems record rule edit',
      )
      const found = await call('find', { query: 'OrderRow[status=pending]' })
      expect(found).toMatch(
        /^3 matches\.(\nOrderRow#\d+ {2}status="pending" {2}orders\/OrdersTable\.tsx:\d+){3}$/,
      )
      expect(await call('inspect', { query: 'OrdersTable' })).toMatch(
        /^ {2}refunding = useState: null.* orders\/OrdersTable\.tsx:\d+$/m,
      )

      await call('record', { action: 'start' })
      await page.getByLabel('Refund order 1042').click()
      await expect(page.getByRole('dialog')).toBeVisible()
      expect(await call('record', { action: 'stop', query: 'OrdersTable' })).toMatch(
        /1× .*refunding.*null.*1042/,
      )
      expect(await call('edit', { query: 'OrdersTable', path: 'state.refunding', value: 'null' })).toBe(
        'Set on 1 component.',
      )
      await expect(page.getByRole('dialog')).toBeHidden()

      expect(await call('rule', { action: 'hide', query: 'OrderRow#1042' })).toContain('It has 1 match now.')
      await expect(page.getByLabel('Refund order 1042')).toBeHidden()
      await panel.getByRole('button', { name: /^Undo/ }).first().click()
      await expect(page.getByLabel('Refund order 1042')).toBeVisible()
    }

    const call = caller(current)
    await panel.getByRole('searchbox').fill('OrderRow#1042')
    await panel.getByRole('searchbox').press('Enter')
    await expect
      .poll(() => call('selection'))
      .toMatch(/^OrderRow#1042 \(OrderRow, memo\)\nDefined at orders\/OrderRow\.tsx:\d+/)
    await context.grantPermissions(['clipboard-read', 'clipboard-write'])
    await panel.getByRole('button', { name: 'More actions' }).click()
    await panel.getByRole('button', { name: 'Copy for an agent' }).click()
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(await call('selection'))

    const offered = await page.evaluate(() => {
      let group: any
      dispatchEvent(
        Object.assign(new CustomEvent('devtoolstooldiscovery'), {
          respondWith: (each: unknown) => (group = each),
        }),
      )
      return group.tools
        .find(({ name }: any) => name === 'fiberscope_find')
        .execute({ query: 'OrderRow#1042' })
    })
    expect(offered).toBe(await call('find', { query: 'OrderRow#1042' }))

    await page.close()
    await expect.poll(() => call('problems')).toContain('No tab has the app open.')
  } finally {
    await Promise.all([current.close(), earlier.close()])
  }
})
