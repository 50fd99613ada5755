import { chmod } from 'node:fs/promises'
import { expect, test, type Frame, type Page } from '@playwright/test'
import { PanelDriver } from '../panel/panel-driver.ts'
import { declaredIn } from './declared.ts'
import { DEV_SERVERS, type DevServer } from './dev-servers.ts'
import { Project } from './project.ts'

/** A file, a text in it, what that becomes, and what the page then shows. Each file also moves down two lines. */
const CHANGES = [
  ['src/Counter.tsx', '{label}:', '{label} sent:', 'sent: 0'],
  ['src/Banner.tsx', 'Half price', 'A third off', 'A third off'],
  ['src/Row.tsx', '€', 'euros', '84 euros'],
  // A second change of a file has to replace the first. A watcher would drop it if it came right after.
  ['src/Counter.tsx', 'sent:', 'lost:', 'lost: 0'],
]
const ON_SERVER = [
  ['app/(shop)/page.tsx', "'Orders')", "'Open')\n    .then((word) => `${word} orders`)", 'Open orders'],
]

/** These reach their JSX under another name. */
const HANDED_ON = /^(?:Spine|(?:Language|Currency)?Context\.Provider)$/

for (const [name, stack] of Object.entries(DEV_SERVERS)) {
  test(`${name} has the overlay, edits, names and locations`, async ({ page }, testInfo) => {
    const project = await Project.create(stack.project)
    const editor = project.path('editor')
    await project.write('editor', '#!/bin/sh\nprintf "%s\\n" "$@" >> "$0.log"\n')
    await project.write('editor.log', '')
    await chmod(editor, 0o755)
    const env = { ...stack.env, LAUNCH_EDITOR: editor, REACT_EDITOR: editor }
    const server = await project.serve(stack.command, env)
    try {
      await check(page, server.origin, project, stack)
      expect(server.output(), 'warnings').not.toMatch(/plugin:? "?fiberscope/i)
    } finally {
      await testInfo.attach('server output', { body: server.output() })
      await server.stop()
    }
  })
}

async function check(page: Page, origin: string, project: Project, stack: DevServer): Promise<void> {
  if (stack.isUncached) {
    const session = await page.context().newCDPSession(page)
    await session.send('Network.enable')
    await session.send('Network.setCacheDisabled', { cacheDisabled: true })
  }
  await page.goto(origin + (stack.page ?? '/'), { timeout: 0 })
  const holder = stack.frame && (await page.locator(stack.frame).elementHandle())
  const frame = holder ? (await holder.contentFrame())! : page.mainFrame()
  await expect(frame.locator('body[data-ready]')).toBeAttached()
  await frame.evaluate(`window.errors = []; addEventListener('error', ({ message }) => errors.push(message))`)
  const panel = new PanelDriver(frame)
  const location = panel.group('Source').getByRole('button').first()

  await test.step('the overlay opens, and edits a prop on the first load', async () => {
    await frame.getByRole('button', { name: /Fiberscope/ }).click()
    await expect(panel.row('Counter')).toBeVisible()
    // My code is on by default, and leaves out the framework and its dev overlay.
    const { places } = await declaredIn(project)
    const others = async () => {
      const names = await panel.tree.locator('.name, .wrapper').allTextContents()
      return names.filter((name) => !(name in places))
    }
    if (stack.project === 'next') await expect.poll(others).toEqual([])
    await panel.select('Counter')
    await expect(location).toHaveText('src/Counter.tsx:3')
    await panel.button('Edit label').click()
    await page.keyboard.type('Boxes')
    await page.keyboard.press('Enter')
    await expect(frame.getByText('Boxes: 0')).toBeAttached()
  })

  if (stack.opensEditor) {
    await test.step('a location opens in the editor', async () => {
      await location.click()
      await expect.poll(() => project.read('editor.log')).toContain(project.path('src/Counter.tsx'))
    })
  }

  await test.step('every component has its name, location and hooks', () =>
    checkComponents(frame, project, stack))

  await test.step('the open panel follows hot updates', async () => {
    await panel.select('Price', 2)
    await expect(panel.group('Source')).toContainText('Used at src/Row.tsx:14')
    await panel.select('Counter')
    for (const [file, before, after, shown] of [...CHANGES, ...(stack.project === 'next' ? ON_SERVER : [])]) {
      await project.write(file, `// Moved.\n\n${(await project.read(file)).replace(before, after)}`)
      await expect(frame.getByText(shown).first()).toBeAttached()
    }
    await expect(location).toHaveText('src/Counter.tsx:7')
    await panel.select('Price', 2)
    await expect(panel.group('Source')).toContainText('Used at src/Row.tsx:16')
  })

  await test.step('an inspector that starts after them has it all too', () =>
    checkComponents(frame, project, stack))

  // The list would be gone had the page reloaded.
  expect(await frame.evaluate('window.errors')).toEqual([])
}

async function checkComponents(frame: Frame, project: Project, stack: DevServer): Promise<void> {
  // A fresh copy each time, which knows nothing yet. It comes too late to lend the stack its hook.
  await frame.evaluate(await project.read('node_modules/fiberscope/dist/global.js'))
  const { places, hooks, unplaced, uses } = await frame.evaluate(async () => {
    const app = fiberscope.createInspector()
    await app.recoverNames()
    const nodes = app.findAll(':not(:kind(element))')
    const own = nodes.filter(({ source }) => source && !source.file.includes('node_modules/'))
    const mine = new Set(app.findAll(':mine'))
    await app.readHooks()
    const callsOf = ({ hooks }: (typeof own)[0]) =>
      hooks.map(({ name, variable }) => (variable ? `${variable} = ${name}` : name))
    const found = {
      hooks: Object.fromEntries(
        own.filter(({ hooks }) => hooks.length > 0).map((node) => [node.name, callsOf(node)]),
      ),
      places: Object.fromEntries(own.map(({ name, source }) => [name, `${source!.file}:${source!.line}`])),
      uses: app.findAll('*').map((node) => ({
        name: node.name,
        usedAt: node.usedAt,
        isWrittenByUser: own.includes(node.owner!) && mine.has(node),
      })),
      unplaced: nodes
        .filter(({ kind, source }) => !source && ['function', 'class', 'memo', 'forwardRef'].includes(kind))
        .map(({ name }) => name),
    }
    app.dispose()
    return found
  })
  const declared = await declaredIn(project)
  if (stack.lacksNotes)
    for (const name of ['LanguageContext', 'CurrencyContext']) delete declared.places[`${name}.Provider`]
  expect.soft(places).toEqual(declared.places)
  expect.soft(hooks).toMatchObject(declared.hooks)
  for (const { name, usedAt, isWrittenByUser } of uses) {
    expect.soft(usedAt?.file ?? '', name).not.toContain('react-server-dom')
    if (!isWrittenByUser || HANDED_ON.test(name)) continue
    const line = usedAt ? (await project.read(usedAt.file)).split('\n')[usedAt.line - 1] : ''
    // `TabsList` is written as `<Tabs.List>`.
    expect
      .soft(line.replaceAll('.', ''), `${name} at ${JSON.stringify(usedAt)}`)
      .toContain(`<${name.split('.')[0]}`)
  }
  // My code would keep a library's component that has no file. Next's own boundaries are bound functions.
  expect.soft(unplaced.filter((name) => !name.startsWith('__next_'))).toEqual([])
}
