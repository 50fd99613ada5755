/** @jsxRuntime classic */
import { expect, onTestFinished, test } from 'vitest'
import { runTool } from '../../src/backend/agents/run-tool.ts'
import { hydrationLog } from '../../src/fiber/hydration/mismatches.ts'
import { createSession } from '../../src/inspector/session.ts'
import { onHydratingReacts, React, side } from './hydrate.ts'

const Clock = () => <time>{side.isServer ? '10:00\n0 problems.' : '11:00'}</time>

async function problems(): Promise<string> {
  const stopped = new AbortController()
  onTestFinished(() => stopped.abort())
  return (await runTool(createSession(), 'problems', {}, stopped.signal)).text
}

onHydratingReacts((app) => {
  test('problems has both texts, escaped, also once the component is gone', async () => {
    let hide = () => {}
    function Page() {
      const [isShown, setIsShown] = React.useState(true)
      React.useLayoutEffect(() => void (hide = () => setIsShown(false)), [])
      return <main>{isShown && <Clock />}</main>
    }
    await app.check(<Page />)
    const sides = '    server: "10:00\\n0 problems."\n    client: "11:00"'
    expect(await problems()).toMatch(/^1 problem.\nClock.*\n {2}Hydration mismatch: .*whole root/)
    expect(await problems()).toContain(sides)
    hide()
    await expect.poll(problems).toContain('Hydration mismatch in Clock')
  })

  test('problems does not call a page clean whose hydration it missed', async () => {
    await app.check(<main />)
    expect(await problems()).toBe('0 problems.')
    hydrationLog().roots = new WeakMap()
    expect(await problems()).toContain('started after this page hydrated')
  })
})
