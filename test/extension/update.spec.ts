import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { launchUnwatched } from '../harness/unwatched-chromium.ts'
import { LIGHT, VERSION_1 } from './counter-page.ts'

test('kept rules hold after the files are replaced and the browser is restarted', async ({ server }) => {
  const folder = await mkdtemp(join(tmpdir(), 'fiberscope-update-'))
  const [extension, profile] = [join(folder, 'extension'), join(folder, 'profile')]
  const install = () => cp(projectPath('dist/chrome'), extension, { recursive: true })
  // An earlier build: the same package version, and a service worker that does not serve today's scripts.
  await install()
  const manifest = JSON.parse(await readFile(join(extension, 'manifest.json'), 'utf8'))
  await writeFile(
    join(extension, 'manifest.json'),
    JSON.stringify({
      ...manifest,
      version: manifest.version_name,
      background: { service_worker: 'background.js' },
    }),
  )
  await writeFile(join(extension, 'background.js'), 'chrome.runtime.onStartup.addListener(() => {})')

  let browser = await launchUnwatched(extension, profile)
  try {
    await browser.evaluate((fields) => chrome.storage.local.set(fields), {
      [`site:${server.origin}`]: JSON.parse(VERSION_1),
    })
    await browser.close()
    await install()
    browser = await launchUnwatched(extension, profile)
    await browser.evaluate((url) => chrome.tabs.update({ url }), server.app('counter', LIGHT))
    const shown = () =>
      browser.evaluate(async () => {
        const [frame] = await chrome.scripting.executeScript({
          target: { tabId: (await chrome.tabs.query({}))[0]!.id! },
          func: () =>
            [...document.querySelectorAll('button')]
              .filter((each) => each.checkVisibility())
              .map((each) => each.textContent),
        })
        return frame!.result
      })
    await expect.poll(shown).toEqual(['Pears: 0'])
  } finally {
    await browser.close()
    await rm(folder, { recursive: true, force: true, maxRetries: 5 })
  }
})
