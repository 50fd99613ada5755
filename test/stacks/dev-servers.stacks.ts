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
  await page.goto(origin + (stack.page ?? '/'), { timeout: 0 })
  const holder = stack.frame && (await page.locator(stack.frame).elementHandle())
  const frame = holder ? (await holder.contentFrame())! : page.mainFrame()
  await expect(frame.locator('body[data-ready]')).toBeAttached()
  await frame.evaluate(`window.errors = []; addEventListener('error', ({ message }) => errors.push(message))`)
  const panel = new PanelDriver(frame)
  const location = panel.group('Source').getByRole('button').first()

  await test.step('the overlay opens, and edits a prop on the first load', async () => {
    await frame.getByRole('button', { name: /Fiberscope/ }).click()
    await panel.select('Counter')
    await expect(location).toHaveText('src/Counter.tsx:3')
    await panel.button('Edit label').click()
    await page.keyboard.type('"Boxes"')
    await page.keyboard.press('Enter')
    await expect(frame.getByText('Boxes: 0')).toBeAttached()
  })

  if (stack.opensEditor) {
    await test.step('a location opens in the editor', async () => {
      await location.click()
      await expect.poll(() => project.read('editor.log')).toContain(project.path('src/Counter.tsx'))
    })
  }

  await test.step('every component has its name, location and hooks', () => checkComponents(frame, project))

  await test.step('the open panel follows hot updates', async () => {
    for (const [file, before, after, shown] of CHANGES) {
      await project.write(file, `// Moved.\n\n${(await project.read(file)).replace(before, after)}`)
      await expect(frame.getByText(shown)).toBeAttached()
    }
    await expect(location).toHaveText('src/Counter.tsx:7')
  })

  await test.step('an inspector that starts after them has it all too', () => checkComponents(frame, project))

  // The list would be gone had the page reloaded.
  expect(await frame.evaluate('window.errors')).toEqual([])
}

async function checkComponents(frame: Frame, project: Project): Promise<void> {
  // A fresh copy each time, which knows nothing yet. It comes too late to lend the stack its hook.
  await frame.evaluate(await project.read('node_modules/fiberscope/dist/global.js'))
  const { places, hooks, unplaced } = await frame.evaluate(async () => {
    const app = fiberscope.createInspector()
    await app.recoverNames()
    const nodes = app.findAll(':not(:kind(element))')
    const own = nodes.filter(({ source }) => source && !source.file.includes('node_modules/'))
    await app.readHooks()
    const callsOf = ({ hooks }: (typeof own)[0]) =>
      hooks.map(({ name, variable }) => (variable ? `${variable} = ${name}` : name))
    const found = {
      hooks: Object.fromEntries(
        own.filter(({ hooks }) => hooks.length > 0).map((node) => [node.name, callsOf(node)]),
      ),
      places: Object.fromEntries(own.map(({ name, source }) => [name, `${source!.file}:${source!.line}`])),
      unplaced: nodes
        .filter(({ kind, source }) => !source && ['function', 'class', 'memo', 'forwardRef'].includes(kind))
        .map(({ name }) => name),
    }
    app.dispose()
    return found
  })
  const declared = await declaredIn(project)
  expect.soft(places).toEqual(declared.places)
  expect.soft(hooks).toMatchObject(declared.hooks)
  // My code would keep a library's component that has no file. Next's own boundaries are bound functions.
  expect.soft(unplaced.filter((name) => !name.startsWith('__next_'))).toEqual([])
}
