import { chromiumLaunchOptions } from '../harness/chromium-launch.ts'
import { expect, test } from '../harness/test.ts'

test.use({
  launchOptions: {
    ...chromiumLaunchOptions,
    args: [...chromiumLaunchOptions.args, '--enable-features=WebMCP'],
  },
})

test("Chromium's WebMCP marks answers as untrusted, and reports a failed call as failed", async ({
  page,
  server,
  pageErrors,
}) => {
  // Chromium logs each failed call.
  pageErrors.allow(/^WebMCP tool execution failed/)
  await page.goto(server.app('counter', { scripts: ['/dist/global.js'] }))
  await expect(page.getByText('Apples: 0')).toBeVisible()
  await page.evaluate(() => void (globalThis as any).fiberscope.mountOverlay())
  const session = await page.context().newCDPSession(page)
  const tools: any[] = []
  session.on('WebMCP.toolsAdded', (added) => tools.push(...added.tools))
  await session.send('WebMCP.enable')
  await expect.poll(() => tools.length).toBe(8)
  expect(tools.filter(({ annotations }) => !annotations.untrustedContent)).toEqual([])

  async function invoke(name: string, input: Record<string, string>) {
    const response = new Promise<any>((resolve) => session.once('WebMCP.toolResponded', resolve))
    await session.send('WebMCP.invokeTool', {
      frameId: tools[0].frameId,
      toolName: `fiberscope_${name}`,
      input,
    })
    const { status, output, exception } = await response
    return `${status}: ${output ?? exception.description}`
  }

  const edit = (query: string) => invoke('edit', { query, path: 'props.label', value: '"Plums"' })
  expect(await edit('Nope')).toMatch(/^Error: .*No match\./)
  expect(await edit('Counter')).toMatch(/^Error: .*The query has 2 matches\./)
  expect(await invoke('find', { query: 'Counter[' })).toMatch(/^Error: .*Expected a prop name/)
  expect(await invoke('find', { query: 'Nope' })).toBe('Completed: No match.')
  expect(await edit('Counter#apples')).toMatch(/^Completed: Set on 1 component\./)
  await expect(page.getByText('Plums: 0')).toBeVisible()
})
