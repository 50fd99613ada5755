import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { chromiumLaunchOptions } from '../harness/chromium-launch.ts'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'

test('npm run start:extension opens the demo with the extension', async () => {
  const { scripts } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'))
  const [runner, script] = scripts['start:extension'].split(' ')
  expect(runner).toBe('tsx')
  const flags = ['--headless', '--no-sandbox', '--remote-debugging-port=0', ...chromiumLaunchOptions.args]
  const child = spawn(process.execPath, ['--import', 'tsx', script, ...flags], { cwd: projectPath() })
  const exited = once(child, 'exit')
  let output = ''
  child.stderr.on('data', (chunk) => (output += chunk))
  try {
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(/ws:\S+\s/)
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(output)![0])
    const demo = () =>
      browser
        .contexts()[0]!
        .pages()
        .find((page) => page.url().startsWith('http:'))
    await expect.poll(demo).toBeDefined()
    await expect(demo()!).toHaveTitle(/Fiberscope demo/)
    expect(await demo()!.evaluate(() => Symbol.for('fiberscope.extension-frame.1') in window)).toBe(true)
    await browser.close()
  } finally {
    child.kill('SIGINT')
    await exited
  }
})
