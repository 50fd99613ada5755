import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'
import { launchUnwatched } from '../harness/unwatched-chromium.ts'

const hiding = (query: string) =>
  JSON.stringify({ format: 'fiberscope-rules', version: 1, rules: [{ effect: 'hide', query }] })

test('a prerendered page takes up the rules that were made while it waited', async ({ server }) => {
  const waiting = new Set<string | null>()
  server.route('/waiting', ({ searchParams }) => (waiting.add(searchParams.get('path')), { body: '' }))
  for (const step of [0, 1, 2]) {
    server.route(`/${step}`, {
      body: `<div id="root"></div><script type="module" src="${server.appScript('counter', { build: 'production' })}"></script>
        <script>onload = () => document.prerendering && fetch('/waiting?path=/${step}')</script>`,
    })
  }
  const browser = await launchUnwatched(projectPath('dist/chrome'))
  const seen = () =>
    browser.evaluate(async () => {
      const tabId = (await chrome.tabs.query({}))[0]!.id!
      const [frame] = await chrome.scripting.executeScript({
        target: { tabId },
        func: () => ({
          wasPrerendered: (performance.getEntriesByType('navigation')[0] as any).activationStart > 0,
          shown: [...document.querySelectorAll('button')].flatMap((each) =>
            each.checkVisibility() ? each.textContent : [],
          ),
        }),
      })
      return { ...frame!.result, badge: await chrome.action.getBadgeText({ tabId }) }
    })

  try {
    await browser.evaluate((url) => chrome.tabs.update({ url }), `${server.origin}/0`)
    // The first waits with the hook alone. The second, on what is by then a site with rules, has the old ones.
    for (const [path, query, shown] of [
      ['/1', '#apples', 'Pears: 0'],
      ['/2', '#pears', 'Apples: 0'],
    ] as const) {
      await expect(async () => {
        await browser.evaluate(
          async (args) =>
            chrome.scripting.executeScript({
              target: { tabId: (await chrome.tabs.query({}))[0]!.id! },
              world: 'MAIN',
              func: (next: string) => {
                const text = JSON.stringify({ prerender: [{ urls: [next] }] })
                document.head.append(
                  Object.assign(document.createElement('script'), { type: 'speculationrules', text }),
                )
              },
              args,
            }),
          [path] as [string],
        )
        expect([...waiting]).toContain(path)
      }).toPass({ timeout: 30_000 })
      await browser.evaluate(
        async (args) =>
          chrome.scripting.executeScript({
            target: { tabId: (await chrome.tabs.query({}))[0]!.id! },
            func: (rules: string, next: string) => {
              sessionStorage.setItem('fiberscope.extension.rules', rules)
              location.href = next
            },
            args,
          }),
        [hiding(query), path] as [string, string],
      )
      await expect.poll(seen).toEqual({ wasPrerendered: true, shown: [shown], badge: 'ON' })
    }
  } finally {
    await browser.close()
  }
})
