import { cp } from 'node:fs/promises'
import { expect, test, type Page } from '@playwright/test'
import { checkHydration, recordRenders } from '../../src/integrations/playwright/index.ts'
import { FixtureServer } from '../harness/fixture-server.ts'
import { projectPath } from '../harness/project-path.ts'
import { PanelDriver } from '../panel/panel-driver.ts'
import { DEV_SERVERS } from './dev-servers.ts'
import { Project } from './project.ts'

const NEXT = 'node_modules/next/dist/bin/next'
const STACKS = {
  next: { build: `${NEXT} build`, start: `${NEXT} start --hostname 127.0.0.1 --port PORT` },
  'react-router': {
    build: 'node_modules/@react-router/dev/bin.js build --sourcemapClient',
    start: 'serve.js PORT',
  },
}
const options = { sourceNames: true, timeout: 90_000 }

for (const [name, { build, start }] of Object.entries(STACKS)) {
  for (const isDevelopment of [true, false]) {
    test(`${name} explains its page load in ${isDevelopment ? 'development' : 'production'}`, async ({
      page,
    }) => {
      const project = await Project.create(name)
      await cp(projectPath('test/stacks/loading/shared'), project.path('src'), { recursive: true })
      await cp(projectPath('test/stacks/loading', name), project.folder, { recursive: true })
      const env = isDevelopment ? {} : { SOURCE_MAPS: '1', NODE_ENV: 'production' }
      if (!isDevelopment) await project.node(build, env)
      const api = await FixtureServer.start()
      const server = await project.serve(isDevelopment ? DEV_SERVERS[name].command : start, {
        ...env,
        API: api.origin,
      })
      try {
        await checkDepartures(page, server.origin, project, isDevelopment)
        if (name === 'next') await checkStream(page, server.origin, api, isDevelopment)
        if (name === 'next' && isDevelopment) await checkPagesRouter(page, server.origin)
      } finally {
        await server.stop()
        await api.close()
      }
    })
  }
}

function recordLoad(page: Page, url: string, lastText: string, meanwhile = async () => {}) {
  async function load() {
    await page.goto(url, { timeout: 0, waitUntil: 'commit' })
    await meanwhile()
    await page.getByText(lastText).waitFor()
  }
  async function check() {
    const mismatches = await checkHydration(page, load, { timeout: options.timeout })
    if (!url.endsWith('loading?mistakes')) expect(mismatches).toEqual([])
  }
  // Reading the source maps takes most of the time.
  return recordRenders(page, check, { sourceNames: url.endsWith('?mistakes') })
}

async function checkDepartures(page: Page, origin: string, project: Project, isDevelopment: boolean) {
  const file = 'src/Departures.tsx'
  const lines = (await project.read(file)).split('\n')
  const lineOf = (text: string) => lines.findIndex((line) => line.includes(text)) + 1
  /** A development build knows the line of the JSX. */
  const at = (name: string, jsx: string) => ({
    name,
    source: { file, line: lineOf(isDevelopment ? jsx : `function ${name}(`) },
  })
  const url = `${origin}/loading`

  await test.step('without the mistakes it reports nothing', async () => {
    const recording = await recordLoad(page, url, 'Two trains')
    expect(recording.waits()).toContainEqual(expect.objectContaining({ waiter: expect.any(String) }))
    expect(recording.findings().filter(({ kind }) => kind === 'waterfall')).toEqual([])
  })

  await test.step('each mismatch is traced to its component', async () => {
    expect(await checkHydration(page, () => page.goto(`${url}?mistakes`), options)).toMatchObject([
      { ...at('Theme', '<h1'), attribute: 'class', server: 'light', client: 'dark' },
      { ...at('Today', '<time'), attribute: null, server: expect.stringMatching(/^20\d\d-/) },
      { ...at('InstallHint', '<aside'), server: '', client: '<aside>Install the app</aside>' },
      { ...at('Notice', '<div>Platform'), cause: expect.stringContaining('<div> cannot be inside <p>') },
    ])
    if (!isDevelopment) return
    await page.reload()
    await page.getByText('Two trains').waitFor()
    await page.keyboard.press('Alt+Shift+F')
    await new PanelDriver(page).search(':mismatch', 4)
    await page.keyboard.press('Alt+Shift+F')
  })

  await test.step('the waterfall is found', async () => {
    const recording = await recordLoad(page, `${url}?mistakes`, 'Two trains')
    expect(recording.findings().filter(({ kind }) => kind === 'waterfall')).toMatchObject([
      {
        name: 'Trains',
        source: { file, line: lineOf('function Trains') },
        text: expect.stringContaining(`\`Station\` (${file}:${lineOf('function Station')})`),
      },
    ])
  })
}

/** Only a development build names a Server Component. */
function checkStream(page: Page, origin: string, api: FixtureServer, isDevelopment: boolean) {
  return test.step('a waterfall of streamed Server Components is found', async () => {
    /** Returns a function that answers, once the page has shown the fallback for a while. */
    function holdBack(name: string, body: string) {
      let answer = () => {}
      const reply = new Promise<void>((resolve) => (answer = resolve)).then(() => ({ body }))
      api.route(`/${name}`, () => reply)
      return async () => {
        await page.locator('main').getByText(`Loading the ${name}`).waitFor()
        await page.waitForTimeout(100)
        answer()
      }
    }
    api.route('/books', { body: 'Three books' })
    const correct = await recordLoad(page, `${origin}/streamed`, 'Three books', holdBack('author', 'Author'))
    expect(correct.findings().filter(({ kind }) => kind === 'waterfall')).toEqual([])

    const [author, books] = [holdBack('author', 'Author'), holdBack('books', 'Three books')]
    const recording = await recordLoad(page, `${origin}/streamed?mistakes`, 'Three books', () =>
      author().then(books),
    )
    expect(recording.waits('#author, #books')).toMatchObject([
      { id: 'author', waiter: isDevelopment ? 'Author' : null },
      { id: 'books', waiter: isDevelopment ? 'Books' : null },
    ])
    expect(recording.findings().filter(({ kind }) => kind === 'waterfall')).toMatchObject([
      isDevelopment ? { name: 'Books', source: { file: 'app/streamed/page.tsx' } } : { name: 'Suspense' },
    ])
  })
}

function checkPagesRouter(page: Page, origin: string) {
  return test.step('the Pages Router has marks, editing and forcing', async () => {
    await page.goto(`${origin}/porch`, { timeout: 0 })
    await page.getByRole('button', { name: /Fiberscope/ }).click()
    const panel = new PanelDriver(page)
    await panel.select('Porch:warning')
    await panel.button('Edit guests').click()
    await page.keyboard.type('5')
    await page.keyboard.press('Enter')
    await expect(page.getByText('5 guests')).toBeVisible()
    await panel.switch('Force the Suspense fallback').click()
    await expect(page.getByText('Opening the door').first()).toBeVisible()
  })
}
