import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable, Writable } from 'node:stream'
import { expect } from '@playwright/test'
import { chromiumLaunchOptions } from './chromium-launch.ts'

/** Chromium prerenders nothing for a tab that Playwright watches. This one is driven through the extension alone. */
export async function launchUnwatched(extensionDir: string, keptProfile?: string) {
  const profile = keptProfile ?? (await mkdtemp(join(tmpdir(), 'fiberscope-chromium-')))
  const flags = ['--headless', '--no-sandbox', '--no-first-run', '--remote-debugging-pipe']
  const child = spawn(
    chromiumLaunchOptions.executablePath,
    [
      // Or a busy machine would cancel the prerendering.
      ...chromiumLaunchOptions.args.map((flag) =>
        flag.replace('--disable-features=', '$&Prerender2MemoryControls,'),
      ),
      ...flags,
      `--user-data-dir=${profile}`,
      `--load-extension=${extensionDir}`,
      'about:blank',
    ],
    { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'] },
  )
  const exited = once(child, 'exit')
  const waiting: ((result: any) => void)[] = []
  let received = ''
  ;(child.stdio[4] as Readable).setEncoding('utf8').on('data', (chunk: string) => {
    const messages = (received + chunk).split('\0')
    received = messages.pop()!
    for (const { id, result } of messages.map((text) => JSON.parse(text))) waiting[id]?.(result)
  })
  const send = (method: string, params = {}, sessionId?: string) =>
    new Promise<any>((resolve) => {
      const id = waiting.push(resolve) - 1
      ;(child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`)
    })

  let sessionId: string | undefined
  return {
    /** Runs a function in the extension's service worker. Undefined if it threw. */
    async evaluate<Arg, Result>(fn: (arg: Arg) => Result, arg?: Arg): Promise<Awaited<Result>> {
      await expect(async () => {
        const { targetInfos } = await send('Target.getTargets')
        const { targetId } = targetInfos.find(({ url }: { url: string }) =>
          /\/background[\w-]*\.js$/.test(url),
        )
        sessionId ??= (await send('Target.attachToTarget', { targetId, flatten: true })).sessionId
        expect(
          (await send('Runtime.evaluate', { expression: '!!chrome.tabs' }, sessionId)).result.value,
        ).toBe(true)
      }).toPass({ timeout: 60_000 })
      const expression = `(${fn.toString()})(${JSON.stringify(arg)})`
      return (
        await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }, sessionId)
      ).result.value
    },
    async close() {
      void send('Browser.close')
      await exited
      if (!keptProfile) await rm(profile, { recursive: true, force: true, maxRetries: 5 })
    },
  }
}
